import type { SessionAggregateNode, SessionTableNode } from '../../plan/window-nodes';
import type { Change, Meeting } from '../../trace/recorder';
import type { Value } from '../../values/value';
import { Aggregation, type Totals } from '../aggregation';
import { ByKey } from '../by-key';
import type { HeldPane } from '../stateful-operator';
import type { Timer } from '../timers';
import { WindowOperator } from '../window-operator';

interface Session<Contents> {
  pane: number;
  start: number;
  end: number;
  contents: Contents;
}

/** Each row opens a window one gap long, and windows of one key that overlap or touch become one. */
abstract class SessionOperator<
  Node extends SessionAggregateNode | SessionTableNode,
  Contents,
> extends WindowOperator<Node> {
  protected readonly sessionsByKey = new ByKey<Session<Contents>[]>();

  protected abstract emptyContents(): Contents;
  /** These two return the value for the picture. */
  protected abstract add(contents: Contents, change: Change): Value;
  protected abstract merge(into: Contents, from: Contents): Value;
  protected abstract fire(key: number, session: Session<Contents>): void;

  receive(change: Change): void {
    const meeting = this.meet(change, 0, this.timeOf(change.row, this.node.timeColumn));
    const start = this.time.wallClock(meeting.time);
    const end = start + this.node.window.gap;
    const sessions = this.sessionsByKey.get(meeting.key) ?? [];
    const touched = sessions.filter((session) => session.start <= end && start <= session.end);
    // Lateness is judged after merging, so an open session saves a row that would be too late alone.
    if (touched.length === 0 && this.hasFired(end)) {
      this.drop(change, meeting);
      return;
    }
    const session =
      touched.length === 0 ? this.open(meeting, start, end) : this.unite(sessions, touched, start, end);
    this.record.counted(change, meeting, session.pane, this.add(session.contents, change));
  }

  private open({ key }: Meeting, start: number, end: number): Session<Contents> {
    const session = {
      pane: this.record.opened('window', key, start, end),
      start,
      end,
      contents: this.emptyContents(),
    };
    this.sessionsByKey.set(key, [...(this.sessionsByKey.get(key) ?? []), session]);
    this.setTimer(this.time.firingTime(end), key, session.pane);
    return session;
  }

  private unite(
    sessions: Session<Contents>[],
    touched: Session<Contents>[],
    start: number,
    end: number,
  ): Session<Contents> {
    if (touched.length > 1) touched.sort((a, b) => a.start - b.start);
    const kept = touched[0];
    const unitedStart = Math.min(start, kept.start);
    const unitedEnd = Math.max(end, touched[touched.length - 1].end);
    for (const other of touched) {
      if (other === kept) continue;
      this.record.merged(other.pane, kept.pane, this.merge(kept.contents, other.contents));
      this.record.freed(other.pane);
      sessions.splice(sessions.indexOf(other), 1);
    }
    if (unitedStart !== kept.start || unitedEnd !== kept.end)
      this.record.resized(kept.pane, unitedStart, unitedEnd);
    kept.start = unitedStart;
    kept.end = unitedEnd;
    return kept;
  }

  /** A session has one timer. If the session has grown since that was set, it is set again. */
  protected override onTimer({ time, key, tag: pane }: Timer): void {
    const sessions = this.sessionsByKey.get(key) ?? [];
    const session = sessions.find((candidate) => candidate.pane === pane);
    if (!session) return;
    const due = this.time.firingTime(session.end);
    if (due > time) {
      this.setTimer(due, key, pane);
      return;
    }
    this.fire(key, session);
    this.record.freed(pane);
    sessions.splice(sessions.indexOf(session), 1);
    if (sessions.length === 0) this.sessionsByKey.delete(key);
  }
}

export class SessionAggregateOperator extends SessionOperator<SessionAggregateNode, Totals> {
  private readonly aggregation = new Aggregation(this.node.calls, this.node.inputs[0].updating, this);

  protected emptyContents(): Totals {
    return this.aggregation.create();
  }

  protected add(totals: Totals, change: Change): Value {
    return this.aggregation.take(totals, change);
  }

  protected merge(into: Totals, from: Totals): Value {
    this.aggregation.merge(into, from);
    return this.aggregation.partial(into);
  }

  protected fire(key: number, { pane, start, end, contents }: Session<Totals>): void {
    this.record.fired(pane, this.aggregation.partial(contents));
    if (contents.rows <= 0) return;
    const row = this.aggregation.resultRow(
      [...this.windowColumns(start, end), ...this.keys.values[key]],
      contents,
    );
    this.send(this.record.emitted('+I', row, this.resultTime(end), pane));
  }

  override heldPanes(): HeldPane[] {
    const sessions = this.sessionsByKey.values().flat();
    return sessions.map(({ pane, contents }) => this.aggregation.held({ pane, totals: contents }));
  }
}

/** A row cannot be labelled until its session is complete, so a bare SESSION holds rows back. */
export class SessionTableOperator extends SessionOperator<SessionTableNode, Change[]> {
  protected emptyContents(): Change[] {
    return [];
  }

  protected add(rows: Change[], change: Change): Value {
    rows.push(change);
    this.record.holdsRows(1);
    return null;
  }

  protected merge(into: Change[], from: Change[]): Value {
    for (const change of from) into.push(change);
    return null;
  }

  protected fire(_key: number, { pane, start, end, contents }: Session<Change[]>): void {
    this.record.fired(pane);
    this.record.holdsRows(-contents.length);
    // Ids grow with the trace, so this is the order of arrival.
    for (const change of contents.sort((a, b) => a.id - b.id)) {
      const row = [...change.row, ...this.windowColumns(start, end)];
      this.send(this.record.emitted(change.op, row, this.resultTime(end), pane, change.id));
    }
  }
}
