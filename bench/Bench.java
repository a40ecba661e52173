import java.io.BufferedReader;
import java.io.InputStreamReader;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.functions.ScalarFunction;

/** Reads a table and a query from each line, runs them on Flink, and prints the job's time and its tally. */
public final class Bench {
  private static long added;
  private static long sum;

  /** Tallies the rows on their way into a sink that does nothing. */
  public static final class Tally extends ScalarFunction {
    public Long eval(Long n) {
      added++;
      sum += n;
      return n;
    }
  }

  public static void main(String[] args) throws Exception {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] statements = line.split(";");
      added = 0;
      sum = 0;
      long millis = run(statements[0], statements[1]);
      System.out.printf("{\"millis\":%d,\"added\":%d,\"sum\":%d}%n", millis, added, sum);
    }
    System.exit(0);
  }

  /** The time is the job's own, without planning or starting the cluster. */
  private static long run(String table, String query) throws Exception {
    Configuration configuration = new Configuration();
    for (String key : new String[] {"rest.address", "rest.bind-address", "jobmanager.rpc.address",
        "jobmanager.bind-host", "taskmanager.host", "taskmanager.bind-host"}) {
      configuration.setString(key, "127.0.0.1");
    }
    configuration.setString("parallelism.default", "1");
    configuration.setString("table.local-time-zone", "UTC");
    TableEnvironment flink =
        TableEnvironment.create(EnvironmentSettings.newInstance().withConfiguration(configuration).build());
    flink.createTemporarySystemFunction("tally", Tally.class);
    flink.executeSql(table);
    flink.executeSql("CREATE TABLE nowhere (k BIGINT, n BIGINT) WITH ('connector' = 'blackhole')");
    TableResult result = flink.executeSql("INSERT INTO nowhere SELECT k, tally(n) FROM (" + query + ")");
    return result.getJobClient().get().getJobExecutionResult().get().getNetRuntime();
  }
}
