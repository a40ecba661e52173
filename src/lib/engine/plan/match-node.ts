import type { DataType } from '../values/types';
import type { AggregateCall } from './aggregate';
import type { Expression } from './expression';
import type { StatefulNode } from './node';
import type { SortKey } from './order-nodes';

/** MATCH_RECOGNIZE. Its output is the keys, and then the measures. */
export interface MatchNode extends StatefulNode {
  kind: 'match';
  timeColumn: number;
  thenBy: SortKey[];
  terms: Term[];
  measures: MatchExpression[];
  /** A match must be shorter than this. Infinity without WITHIN. */
  within: number;
  skip: { to: 'past-last-row' | 'next-row' } | { to: 'first' | 'last'; term: number };
}

/** One variable of the pattern, with its quantifier. */
export interface Term {
  variable: string;
  min: number;
  max: number;
  /** A greedy term leaves no row that it could take to the next. */
  greedy: boolean;
  condition?: MatchExpression;
}

/** An expression over the rows matched so far: `value` is over a row made of its `readings`. */
export interface MatchExpression {
  value: Expression;
  readings: Reading[];
}

/** Something read from the rows of one term, or of all if `term` is absent. */
export type Reading = { term?: number } & (
  | { kind: 'first' | 'last'; offset: number; value: Expression }
  | { kind: 'aggregate'; call: AggregateCall }
  /** MATCH_ROWTIME: when the match was given out, which may be after its last row. */
  | { kind: 'time'; type: DataType }
);
