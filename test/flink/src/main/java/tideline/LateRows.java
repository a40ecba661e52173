package tideline;

import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.JobVertex;

/** A metric reporter that keeps Flink's own counts of late rows. */
public final class LateRows implements MetricReporterFactory, MetricReporter {
  static final List<Counter> COUNTERS = new CopyOnWriteArrayList<>();

  /** A two-phase window aggregate counts late partial results, which says nothing about rows. */
  static boolean areCountedIn(JobGraph job) {
    for (JobVertex vertex : job.getVertices()) {
      if (vertex.getName().contains("LocalWindowAggregate")) return false;
    }
    return !COUNTERS.isEmpty();
  }

  static long count() {
    return COUNTERS.stream().mapToLong(Counter::getCount).sum();
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return this;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    if (name.endsWith("umLateRecordsDropped") && metric instanceof Counter counter) COUNTERS.add(counter);
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {}

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {}
}
