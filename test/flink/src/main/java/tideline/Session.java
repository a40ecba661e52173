package tideline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.dag.Transformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ArrayNode;
import org.apache.flink.shaded.jackson2.com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.api.internal.TableEnvironmentImpl;
import org.apache.flink.table.catalog.Column;
import org.apache.flink.table.catalog.ResolvedSchema;
import org.apache.flink.table.data.RowData;
import org.apache.flink.table.operations.CollectModifyOperation;
import org.apache.flink.table.operations.DescribeTableOperation;
import org.apache.flink.table.operations.ExplainOperation;
import org.apache.flink.table.operations.ModifyOperation;
import org.apache.flink.table.operations.Operation;
import org.apache.flink.table.operations.QueryOperation;
import org.apache.flink.table.operations.ShowOperation;
import org.apache.flink.table.operations.SinkModifyOperation;
import org.apache.flink.table.operations.command.ResetOperation;
import org.apache.flink.table.operations.command.SetOperation;
import org.apache.flink.table.types.logical.RowType;
import org.apache.flink.util.TimeUtils;

/** Carries out definitions and SET as the SQL client does, and has Flink plan each query into a job. */
final class Session {
  private static final String MODE = "execution.runtime-mode";

  private final Map<String, String> options = new HashMap<>();
  private final List<String> definitions = new ArrayList<>();
  private StreamExecutionEnvironment streams;
  private TableEnvironmentImpl tables;

  Planned plan(String sql) {
    try {
      Operation operation = parse(sql);
      if (operation instanceof QueryOperation query) return select(query);
      if (operation instanceof SinkModifyOperation insert) return insert(insert);
      if (operation instanceof ModifyOperation
          || operation instanceof ShowOperation
          || operation instanceof ExplainOperation
          || operation instanceof DescribeTableOperation) {
        return Planned.without("skipped", "only SELECT and INSERT are compared");
      }
      if (operation instanceof SetOperation set) {
        set.getKey().ifPresent(key -> options.put(key.trim(), set.getValue().orElseThrow().trim()));
        tables = null;
      } else if (operation instanceof ResetOperation reset) {
        reset.getKey().ifPresentOrElse(options::remove, options::clear);
        tables = null;
      } else {
        tables.executeInternal(operation);
        definitions.add(sql);
      }
      return new Planned(null, null, null, Judge.JSON.createObjectNode());
    } catch (Exception | AssertionError error) {
      return Planned.without("refused", Judge.reason(error));
    }
  }

  String typeOf(String select) {
    return typeName(((QueryOperation) parse(select)).getResolvedSchema().getColumns().get(0));
  }

  private Operation parse(String sql) {
    if (tables == null) open();
    return tables.getParser().parse(sql).get(0);
  }

  /** The runtime mode is fixed when an environment is made, so a change of options makes a new one. */
  private void open() {
    Configuration configuration = new Configuration();
    configuration.setString("table.local-time-zone", "UTC");
    // A notebook may tune SQL, but not where the job runs, listens or writes.
    options.forEach((key, value) -> {
      if (key.startsWith("table.") || key.equals(MODE) || key.equals("pipeline.auto-watermark-interval")) {
        configuration.setString(key, value);
      }
    });
    configuration.setString("parallelism.default", "1");
    configuration.setString("table.exec.resource.default-parallelism", "1");
    configuration.setString("pipeline.max-parallelism", "1");
    configuration.setString("restart-strategy.type", "none");
    configuration.setString("jobmanager.scheduler", "Default");
    configuration.setString("execution.batch-shuffle-mode", "ALL_EXCHANGES_PIPELINED");
    // Each element is passed on at once, and each mention of a table is a source that can be paced.
    configuration.setString("execution.buffer-timeout.interval", "0 ms");
    configuration.setString("table.optimizer.reuse-source-enabled", "false");
    configuration.setString("table.optimizer.reuse-sub-plan-enabled", "false");
    streams = new StreamExecutionEnvironment(configuration);
    EnvironmentSettings settings = EnvironmentSettings.newInstance().withConfiguration(configuration).build();
    tables = (TableEnvironmentImpl) StreamTableEnvironment.create(streams, settings);
    tables.loadModule("scripted", new ScriptedConnector());
    definitions.forEach(tables::executeSql);
  }

  /** Planned as the SQL client's SELECT is, with our sink in the place of the one that feeds the client. */
  @SuppressWarnings("unchecked")
  private Planned select(QueryOperation query) {
    Transformation<?> collect = translate(new CollectModifyOperation(query));
    ResolvedSchema schema = query.getResolvedSchema();
    RowType type = (RowType) schema.toSourceRowDataType().getLogicalType();
    new DataStream<>(streams, (Transformation<RowData>) collect.getInputs().get(0))
        .addSink(new ScriptedSink.Writer(type, tables.getConfig().getLocalTimeZone()));
    return job(schema.getColumns(), null);
  }

  private Planned insert(SinkModifyOperation insert) {
    streams.addOperator(translate(insert));
    ResolvedSchema schema = insert.getContextResolvedTable().getResolvedSchema();
    List<Column> columns = schema.getColumns().stream().filter(Column::isPersisted).toList();
    Planned planned = job(columns, insert.getContextResolvedTable().getIdentifier().getObjectName());
    ArrayNode key = planned.heading().putArray("key");
    List<String> names = columns.stream().map(Column::getName).toList();
    schema.getPrimaryKey().ifPresent(found -> found.getColumns().forEach(name -> key.add(names.indexOf(name))));
    return planned;
  }

  private Transformation<?> translate(ModifyOperation operation) {
    return tables.getPlanner().translate(List.of(operation)).get(0);
  }

  private Planned job(List<Column> columns, String target) {
    ObjectNode heading = Judge.JSON.createObjectNode();
    ArrayNode list = heading.putArray("columns");
    columns.forEach(column -> list.addArray().add(column.getName()).add(typeName(column)));
    Duration interval = TimeUtils.parseDuration(options.getOrDefault("pipeline.auto-watermark-interval", "200"));
    return new Planned(streams.getStreamGraph().getJobGraph(), interval, target, heading);
  }

  private static String typeName(Column column) {
    return column.getDataType().getLogicalType().asSummaryString();
  }
}
