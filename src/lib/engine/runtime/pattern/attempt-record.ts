import type { MatchNode } from '../../plan/match-node';
import type { Recorder } from '../../trace/recorder';
import type { Trace } from '../../trace/trace';
import type { WindowTime } from '../window-time';
import type { Attempt, Event } from './attempt';

/** For the picture alone: records each key's oldest attempt, and its matches, with the variable of each row. */
export class AttemptRecord {
  private readonly shown = new Map<number, { attempt: Attempt; pane: number }>();

  constructor(
    private readonly node: MatchNode,
    private readonly record: Recorder,
    private readonly time: WindowTime,
    private readonly trace: Trace,
  ) {}

  showOldest(key: number, attempt: Attempt | undefined): void {
    const shown = this.shown.get(key);
    if (attempt === shown?.attempt) return;
    if (attempt && shown && attempt.before === shown.attempt) {
      shown.attempt = attempt;
      this.record.resized(shown.pane, ...this.bounds(attempt.first, attempt.event));
      this.add(attempt, shown.pane);
      return;
    }
    if (shown) this.record.freed(shown.pane);
    this.shown.delete(key);
    // Late in a long run an attempt is not written out again row by row, to bound the trace.
    if (attempt)
      this.shown.set(key, { attempt, pane: this.open('reach', key, attempt, this.trace.detailed) });
  }

  /** A row that no attempt takes passes through an empty one, so that its turn is on record. */
  showMisfit(key: number, event: Event): void {
    const pane = this.record.opened('reach', key, ...this.bounds(event, event));
    this.record.added(event.change.id, pane);
    this.record.freed(pane);
  }

  open(role: 'reach' | 'window', key: number, attempt: Attempt, whole: boolean = true): number {
    const pane = this.record.opened(role, key, ...this.bounds(attempt.first, attempt.event));
    const links = [attempt];
    for (let link = attempt.before; link && whole; link = link.before) links.push(link);
    for (const link of links.reverse()) this.add(link, pane);
    return pane;
  }

  private add({ event, term }: Attempt, pane: number): void {
    this.record.added(event.change.id, pane, this.node.terms[term].variable);
  }

  private bounds(first: Event, last: Event): [start: number, end: number] {
    return [this.time.wallClock(first.time), this.time.wallClock(last.time) + 1];
  }
}
