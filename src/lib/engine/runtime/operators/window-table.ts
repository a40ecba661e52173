import type { WindowTableNode } from '../../plan/window-nodes';
import { firstWindowEnd, lastWindowEnd, windowStart } from '../../plan/windows';
import { isAddition, NONE } from '../../trace/entries';
import type { Change } from '../../trace/recorder';
import { WindowOperator } from '../window-operator';

/**
 * TUMBLE, HOP or CUMULATE without an aggregate. It only labels rows: each goes out at once, one copy for
 * each of its windows. It waits for nothing and holds nothing, so no row is too late for it.
 */
export class WindowTableOperator extends WindowOperator<WindowTableNode> {
  /** For the picture alone: each window's pane, by its end. */
  private readonly panes = new Map<number, number>();

  receive(change: Change): void {
    const { window, timeColumn } = this.node;
    const meeting = this.meet(change, 0, this.timeOf(change.row, timeColumn));
    this.record.entered(change, meeting);

    const time = this.time.wallClock(meeting.time);
    const [firstEnd, lastEnd] = [firstWindowEnd(window, time), lastWindowEnd(window, time)];
    for (let offset = 0; offset <= lastEnd - firstEnd; offset += window.step) {
      // Flink lists a HOP's windows from the newest back.
      const end = window.kind === 'hop' ? lastEnd - offset : firstEnd + offset;
      const start = windowStart(window, end);
      const pane = this.paneOf(meeting.key, start, end);
      this.record.added(change.id, pane, null, !isAddition(change.op));
      const row = [...change.row, ...this.windowColumns(start, end)];
      this.send(this.record.emitted(change.op, row, this.resultTime(end), NONE, change.id));
    }
  }

  private paneOf(key: number, start: number, end: number): number {
    let pane = this.panes.get(end);
    if (pane === undefined) {
      pane = this.record.opened('reach', key, start, end);
      this.panes.set(end, pane);
    }
    return pane;
  }
}
