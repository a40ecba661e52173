import type { SinkNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import { toMillis } from '../../values/timestamp';
import { Operator } from '../operator';

/** Where a job ends. Its entries in the trace are the query's result. */
export class SinkOperator extends Operator<SinkNode> {
  changes = 0;
  /** How many different readings of the clock have had a change. */
  moments = 0;
  private lastMoment = NaN;

  receive(change: Change): void {
    if (change.op === '-U' && this.node.target?.omitsUpdateBefore) return;
    this.record.output(change, this.eventTime(change));
    this.changes++;
    if (this.clock !== this.lastMoment) this.moments++;
    this.lastMoment = this.clock;
  }

  private eventTime(change: Change): number {
    const { timeColumn, timed } = this.node;
    if (timeColumn === undefined) return timed ? change.time : NaN;
    const time = change.row[timeColumn];
    return time === null ? NaN : toMillis(time as number | bigint);
  }
}
