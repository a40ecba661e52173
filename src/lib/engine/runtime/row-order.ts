import { compileExpression, type Environment } from '../plan/expression';
import type { SortKey } from '../plan/order-nodes';
import { comparator } from '../values/compare';
import type { Row } from '../values/value';

export type RowOrder = (a: { row: Row }, b: { row: Row }) => number;

/** Negative if `a` comes first. Without keys, all rows tie. */
export function rowOrder(keys: SortKey[], environment: Environment): RowOrder {
  const parts = keys.map(({ value, descending, nullsFirst }) => ({
    evaluate: compileExpression(value, environment),
    compare: comparator(value.type),
    direction: descending ? -1 : 1,
    nulls: nullsFirst ? -1 : 1,
  }));
  return (a, b) => {
    for (const { evaluate, compare, direction, nulls } of parts) {
      const left = evaluate(a.row);
      const right = evaluate(b.row);
      if (left === right) continue;
      if (left === null) return nulls;
      if (right === null) return -nulls;
      const order = compare(left, right);
      if (order !== 0) return order * direction;
    }
    return 0;
  };
}
