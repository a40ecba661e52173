import { compileExpression, type Environment } from '../../plan/expression';
import type { MatchExpression, Reading } from '../../plan/match-node';
import type { Change } from '../../trace/recorder';
import type { Value } from '../../values/value';
import { Aggregation } from '../aggregation';

/** A row in order of time, with its place among its key's rows. */
export interface Event {
  change: Change;
  time: number;
  place: number;
}

/** A match in the making: its latest row, and those before it. Attempts share their beginnings. */
export interface Attempt {
  event: Event;
  /** The term that took the row, and how many it has taken by now. */
  term: number;
  taken: number;
  before?: Attempt;
  first: Event;
}

/** An attempt's rows of one term, or of all, oldest first. */
export function eventsOf(attempt: Attempt, term?: number): Event[] {
  const events: Event[] = [];
  for (let link: Attempt | undefined = attempt; link; link = link.before) {
    if (term === undefined || link.term === term) events.push(link.event);
  }
  return events.reverse();
}

export type AttemptEvaluator = (attempt: Attempt, now: number) => Value;

export function compileOverAttempt(
  { value, readings }: MatchExpression,
  environment: Environment,
): AttemptEvaluator {
  const evaluate = compileExpression(value, environment);
  const readers = readings.map((reading) => compileReading(reading, environment));
  return (attempt, now) => evaluate(readers.map((read) => read(attempt, now)));
}

function compileReading(reading: Reading, environment: Environment): AttemptEvaluator {
  if (reading.kind === 'time') return (_, now) => now;
  if (reading.kind === 'aggregate') {
    const aggregation = new Aggregation([reading.call], false, environment);
    return (attempt) => {
      const totals = aggregation.create();
      for (const { change } of eventsOf(attempt, reading.term)) aggregation.apply(totals, change.row, true);
      return aggregation.resultRow([], totals)[0];
    };
  }
  const evaluate = compileExpression(reading.value, environment);
  const { kind, term, offset } = reading;
  return (attempt) => {
    const event = kind === 'first' ? eventsOf(attempt, term).at(offset) : fromEnd(attempt, term, offset);
    return event ? evaluate(event.change.row) : null;
  };
}

function fromEnd(attempt: Attempt, term: number | undefined, offset: number): Event | undefined {
  let toSkip = offset;
  for (let link: Attempt | undefined = attempt; link; link = link.before) {
    if ((term === undefined || link.term === term) && toSkip-- === 0) return link.event;
  }
  return undefined;
}
