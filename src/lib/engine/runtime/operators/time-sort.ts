import type { TimeSortNode } from '../../plan/order-nodes';
import { NONE } from '../../trace/entries';
import type { Change } from '../../trace/recorder';
import { rowOrder } from '../row-order';
import { StatefulOperator } from '../stateful-operator';
import type { Timer } from '../timers';
import { WaitingRows } from '../waiting-rows';

/** Puts a stream in order of time, by holding each row until the watermark reaches it. */
export class TimeSortOperator extends StatefulOperator<TimeSortNode> {
  private readonly order = rowOrder(this.node.thenBy, this);
  private readonly waiting = new WaitingRows(this.record);
  private lastTime = -Infinity;

  receive(change: Change): void {
    const meeting = this.meet(change, 0, this.timeOf(change.row, this.node.timeColumn));
    // A row behind the watermark still fits, as long as no later one has gone out.
    if (meeting.time <= this.lastTime) {
      this.drop(change, meeting);
      return;
    }
    this.record.entered(change, meeting);
    if (this.waiting.add(meeting.time, change)) this.setTimer(meeting.time, meeting.key);
  }

  protected override onTimer({ time }: Timer): void {
    this.lastTime = time;
    for (const change of this.waiting.take(time).sort(this.order)) {
      this.send(
        this.record.emitted('+I', change.row, this.onEventTime ? time : change.time, NONE, change.id),
      );
    }
  }
}
