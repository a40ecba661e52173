package tideline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkOutputMultiplexer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;
import org.apache.flink.streaming.api.operators.source.TimestampsAndWatermarksContext;
import org.apache.flink.table.data.RowData;
import org.apache.flink.util.clock.ManualClock;

/** Runs the watermark strategy that Flink pushed down, once for each partition, as its Kafka source does. */
final class Watermarks implements WatermarkOutput {
  private final SourceFunction.SourceContext<RowData> source;
  private final WatermarkOutputMultiplexer partitions = new WatermarkOutputMultiplexer(this);
  private final List<WatermarkGenerator<RowData>> generators = new ArrayList<>();
  private final ManualClock clock = new ManualClock(1);
  private final TimestampAssigner<RowData> assigner;
  private long now;
  private long watermark = Long.MIN_VALUE;
  private boolean idle;
  private boolean sent;

  Watermarks(WatermarkStrategy<RowData> strategy, int count, SourceFunction.SourceContext<RowData> source) {
    this.source = source;
    var context = new TimestampsAndWatermarksContext(new UnregisteredMetricsGroup(), clock);
    assigner = strategy.createTimestampAssigner(context);
    for (int partition = 0; partition < count; partition++) {
      partitions.registerNewOutput(String.valueOf(partition));
      generators.add(strategy.createWatermarkGenerator(context));
    }
  }

  long timeOf(RowData row) {
    return assigner.extractTimestamp(row, TimestampAssigner.NO_TIMESTAMP);
  }

  /** An empty partition counts as quiet from the start, which takes a tick at that moment. */
  void begin(long start) {
    now = start;
    tick(start);
  }

  boolean onRow(RowData row, int partition, long time, boolean atOnce) {
    moveTo(time);
    WatermarkOutput output = partitions.getImmediateOutput(String.valueOf(partition));
    generators.get(partition).onEvent(row, timeOf(row), output);
    if (atOnce) generators.get(partition).onPeriodicEmit(output);
    return sent;
  }

  boolean tick(long time) {
    moveTo(time);
    for (int partition = 0; partition < generators.size(); partition++) {
      generators.get(partition).onPeriodicEmit(partitions.getDeferredOutput(String.valueOf(partition)));
    }
    partitions.onPeriodicEmit();
    return sent;
  }

  private void moveTo(long time) {
    clock.advanceTime(Duration.ofMillis(time - now));
    now = time;
    sent = false;
  }

  @Override
  public void emitWatermark(Watermark offer) {
    if (offer.getTimestamp() <= watermark) return;
    watermark = offer.getTimestamp();
    idle = false;
    sent = true;
    source.emitWatermark(new org.apache.flink.streaming.api.watermark.Watermark(watermark));
  }

  @Override
  public void markIdle() {
    sent |= !idle;
    idle = true;
    source.markAsTemporarilyIdle();
  }

  /** The source's context wakes by itself with the next row or watermark. */
  @Override
  public void markActive() {
    idle = false;
  }
}
