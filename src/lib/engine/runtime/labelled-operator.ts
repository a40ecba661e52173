import type { LabelledNode } from '../plan/window-nodes';
import type { Change } from '../trace/recorder';
import type { Row, Value } from '../values/value';
import type { Timer } from './timers';
import { WindowOperator } from './window-operator';

export interface LabelledWindow<Contents> {
  key: number;
  start: number;
  end: number;
  pane: number;
  contents: Contents;
}

/** An operator whose rows say which window they are in. It keeps each window's rows until that fires. */
export abstract class LabelledOperator<Node extends LabelledNode, Contents> extends WindowOperator<Node> {
  protected readonly windows = new Map<number, LabelledWindow<Contents>>();
  private readonly paneOfWindow = new Map<string, number>();

  protected abstract emptyContents(): Contents;
  /** Returns the value for the picture. */
  protected abstract add(contents: Contents, change: Change, input: number): Value;
  protected abstract fire(window: LabelledWindow<Contents>): void;

  receive(change: Change, input: number): void {
    const { start, end } = this.boundsOf(change.row, input);
    const meeting = this.meet(change, input, this.onEventTime ? this.time.rowTime(end) : this.clock);
    if (this.hasFired(end)) {
      this.drop(change, meeting);
      return;
    }
    const known = this.paneOfWindow.get(`${meeting.key} ${start} ${end}`);
    const window = known === undefined ? this.open(meeting.key, start, end) : this.windowOf(known);
    this.record.counted(change, meeting, window.pane, this.add(window.contents, change, input));
  }

  private boundsOf(row: Row, input: number): { start: number; end: number } {
    const { start, end } = this.node.bounds[input];
    return { start: row[start] as number, end: row[end] as number };
  }

  private windowOf(pane: number): LabelledWindow<Contents> {
    return this.windows.get(pane) as LabelledWindow<Contents>;
  }

  private open(key: number, start: number, end: number): LabelledWindow<Contents> {
    const pane = this.record.opened('window', key, start, end);
    const window = { key, start, end, pane, contents: this.emptyContents() };
    this.windows.set(pane, window);
    this.paneOfWindow.set(`${key} ${start} ${end}`, pane);
    this.setTimer(this.time.firingTime(end), key, pane);
    return window;
  }

  protected override onTimer({ tag: pane }: Timer): void {
    const window = this.windowOf(pane);
    this.fire(window);
    this.windows.delete(pane);
    this.paneOfWindow.delete(`${window.key} ${window.start} ${window.end}`);
    this.record.freed(pane);
  }
}
