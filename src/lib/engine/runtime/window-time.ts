import { lastInstantAt, toInstant, toWallClock } from '../values/zone';

/** Windows are cut on a zone's wall clock, while watermarks and timers are instants. This converts. */
export class WindowTime {
  private readonly shifted: boolean;

  constructor(private readonly zone: string) {
    this.shifted = zone !== 'UTC';
  }

  wallClock(instant: number): number {
    return this.shifted ? toWallClock(instant, this.zone) : instant;
  }

  /** When the window that ends at `end` fires: at its last millisecond, the second time if that repeats. */
  firingTime(end: number): number {
    return this.shifted ? lastInstantAt(end - 1, this.zone) : end - 1;
  }

  /** The `window_time` of the window that ends at `end`. */
  rowTime(end: number): number {
    return this.shifted ? toInstant(end - 1, this.zone) : end - 1;
  }
}
