import type { Evaluator } from '../../plan/expression';
import type { SourceNode } from '../../plan/nodes';
import { readerFor } from '../../plan/source-rows';
import { UserError } from '../../problem';
import { toMillis } from '../../values/timestamp';
import type { Row, Value } from '../../values/value';
import { Operator, type OperatorContext } from '../operator';
import { scheduleOf, type Schedule } from '../schedule';
import { WatermarkGenerator } from '../watermark-generator';

/** Lets a table's rows into the job, each followed by the watermark that it causes. */
export class SourceOperator extends Operator<SourceNode> {
  /** The index of the next row. */
  position = 0;
  /** When the next row, or the end of the stream, is due. Infinity if nothing more will come. */
  due = Infinity;

  private readonly read: (index: number, clock: number) => Row;
  private readonly values: Evaluator[];
  private readonly schedule: Schedule;
  private readonly offer?: Evaluator;
  private readonly generator?: WatermarkGenerator;

  constructor(
    override readonly node: SourceNode,
    context: OperatorContext,
  ) {
    super(node, context, node.feed.partitions);
    this.read = readerFor(node, node.values);
    this.values = node.values.map((value) => this.compile(value));
    this.schedule = scheduleOf(node, context.trace.plan, context.clock.start);
    if (node.watermark) {
      this.offer = this.compile(node.watermark.offer);
      const publish = (row: number): void => this.publishWatermark(row);
      this.generator = new WatermarkGenerator(
        node.watermark,
        this.inputs,
        context.clock,
        this.record,
        publish,
      );
    }
    this.planNext(-Infinity);
  }

  get hasEnded(): boolean {
    return this.watermark === Infinity;
  }

  receive(): void {
    throw new Error('a source has no input');
  }

  /** Does what is due. */
  proceed(): void {
    this.context.trace.beginStep();
    if (this.position >= this.node.feed.count) {
      this.end();
      return;
    }
    this.sendRow(this.position);
    this.position++;
    this.planNext(this.due);
  }

  private planNext(previous: number): void {
    const { feed } = this.node;
    if (this.position < feed.count) this.due = Math.max(previous, this.schedule(this.position));
    else this.due = feed.end === 'closed' ? previous : Infinity;
  }

  private sendRow(index: number): void {
    const stored = this.read(index, this.clock);
    const row = this.values.map((evaluate) => evaluate(stored));
    const partition = this.node.feed.partition(index);
    const change = this.record.arrived('+I', row, index, partition, this.eventTime(row));
    this.sendIdleness(false);
    this.send(change);

    if (!this.generator || !this.offer) return;
    this.context.trace.beginStep();
    this.generator.onRow(partition, millisOf(this.offer(row)), change.id);
  }

  private eventTime(row: Row): number {
    const { watermark } = this.node;
    if (!watermark) return NaN;
    const time = millisOf(row[watermark.column]);
    if (time === null && watermark.emit === 'assigner') {
      throw new UserError('The event time is NULL, which fails the job. Use COALESCE in a computed column.');
    }
    return time ?? NaN;
  }

  private publishWatermark(row: number): void {
    if (this.inputs.combine()) {
      this.record.watermark(this.watermark, row);
      this.sendWatermark(this.watermark);
    }
    this.sendIdleness(this.inputs.allIdle);
  }

  /** The end of input is a last watermark, later than any time. */
  private end(): void {
    this.due = Infinity;
    this.generator?.stop();
    this.inputs.value = Infinity;
    this.record.ended();
    this.record.watermark(Infinity);
    this.sendIdleness(false);
    this.sendWatermark(Infinity);
  }
}

function millisOf(time: Value): number | null {
  return time === null ? null : toMillis(time as number | bigint);
}
