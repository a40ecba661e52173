import type { Expression } from '../../plan/expression';
import type { Expr, Identifier } from '../syntax/expressions';

/** What the names in an expression mean. Each clause of a query binds its expressions in its own scope. */
export interface Scope {
  /** The session's time zone, such as `Europe/Warsaw`. */
  zone: string;
  /**
   * The column that a dotted name starts with, and the parts left over, which name fields of a ROW.
   * Throws if there is no such column.
   */
  resolve(parts: Identifier[]): { column: Expression; fields: Identifier[] };
  /**
   * Is offered every sub-expression first, outermost first. This is how a clause gives a meaning to
   * grouping keys, aggregates, OVER and subqueries, which the binder by itself refuses.
   */
  intercept?(expr: Expr): Expression | undefined;
}
