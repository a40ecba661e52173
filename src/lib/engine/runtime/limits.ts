import { UserError } from '../problem';
import type { Trace } from '../trace/trace';
import { countText } from '../values/count-text';

/** A run that passes one of these fails, and keeps its results so far. */
export interface Limits {
  rows: number;
  /** Entries of the trace, at 28 bytes each. */
  entries: number;
  keys: number;
}

export const DEFAULT_LIMITS: Limits = { rows: 25_000_000, entries: 80_000_000, keys: 2_000_000 };

export class LimitError extends UserError {}

export function checkLimits(limits: Limits, trace: Trace, rowsRead: number): void {
  const keys = trace.keys.reduce((sum, ofNode) => sum + ofNode.length, 0);
  if (rowsRead > limits.rows) throw exceeded(limits.rows, 'rows read');
  if (trace.length > limits.entries) throw exceeded(limits.entries, 'recorded events');
  if (keys > limits.keys) throw exceeded(limits.keys, 'keys');
}

export function exceeded(limit: number, what: string): LimitError {
  return new LimitError(
    `The run stopped at its limit of ${countText(limit)} ${what}; the results so far are kept. ` +
      'Use fewer rows, a lower rate or fewer windows.',
  );
}
