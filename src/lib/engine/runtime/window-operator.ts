import type { StatefulNode } from '../plan/node';
import type { Row } from '../values/value';
import { StatefulOperator } from './stateful-operator';

/** What all operators with windows share: when one fires, and how its rows are stamped. */
export abstract class WindowOperator<Node extends StatefulNode> extends StatefulOperator<Node> {
  /** On processing time nothing is late: a row's window is the one that the clock is in. */
  protected hasFired(end: number): boolean {
    return this.onEventTime && this.watermark >= this.time.firingTime(end);
  }

  protected fireLater(key: number, end: number): void {
    this.setTimer(this.time.firingTime(end), key, end);
  }

  /** The event time of a window's results. */
  protected resultTime(end: number): number {
    return this.onEventTime ? this.time.rowTime(end) : NaN;
  }

  /** `window_start`, `window_end` and `window_time`. */
  protected windowColumns(start: number, end: number): Row {
    return [start, end, this.onEventTime ? this.time.rowTime(end) : this.clock];
  }
}
