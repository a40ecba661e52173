package tideline;

import java.time.Duration;
import java.util.concurrent.TimeoutException;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ObjectNode;

/** A statement as Flink planned it. `job` is null if there is nothing to run, and `target` for a SELECT. */
record Planned(JobGraph job, Duration watermarkInterval, String target, ObjectNode heading) {
  static Planned without(String outcome, String reason) {
    return new Planned(null, null, null, Judge.JSON.createObjectNode().put(outcome, reason));
  }

  boolean isInsert() {
    return target != null;
  }

  ObjectNode run(Cluster cluster) throws Exception {
    ObjectNode answer = heading.deepCopy();
    if (job == null) return answer;
    ScriptedSink.CHANGES.clear();
    LateRows.COUNTERS.clear();
    Scan.OPENED.clear();
    RunningJob running = cluster.start(job);
    try {
      if (!running.isBatch()) new Conductor(running, watermarkInterval.toMillis()).play();
      // Ending an open stream sends a last watermark, whose results must not count.
      if (Scan.OPENED.stream().noneMatch(Scan::staysOpen)) running.finish();
    } catch (TimeoutException stuck) {
      throw stuck;
    } catch (Exception error) {
      String reason = Judge.reason(error);
      answer.put(reason.contains(Tables.NO_ROWS) ? "skipped" : "failed", reason);
    }
    answer.putArray("changes").addAll(ScriptedSink.CHANGES);
    if (LateRows.areCountedIn(job)) answer.put("dropped", LateRows.count());
    running.stop();
    if (isInsert() && !answer.has("skipped")) Tables.fill(target, answer);
    return answer;
  }
}
