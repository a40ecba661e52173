import { isAggregate } from '../aggregates';
import type { Expr } from '../syntax/expressions';

/** The expressions directly inside one. Those of a subquery belong to the subquery. */
export function childrenOf(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'field':
      return [expr.of];
    case 'cast':
    case 'in-query':
      return [expr.operand];
    case 'case': {
      const branches = expr.branches.flatMap((branch) => [branch.when, branch.then]);
      return [expr.operand, ...branches, expr.otherwise].filter((child) => child !== undefined);
    }
    case 'call': {
      const over = expr.over && 'partitionBy' in expr.over ? expr.over : undefined;
      const ofWindow = over ? [...over.partitionBy, ...over.orderBy.map((key) => key.expr)] : [];
      return [...expr.args, ...(expr.filter ? [expr.filter] : []), ...ofWindow];
    }
    default:
      return [];
  }
}

/** The outermost parts of an expression for which `test` holds. */
export function findAll(expr: Expr, test: (part: Expr) => boolean): Expr[] {
  return test(expr) ? [expr] : childrenOf(expr).flatMap((child) => findAll(child, test));
}

export function contains(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || childrenOf(expr).some((child) => contains(child, test));
}

/** An aggregate of a GROUP BY, as opposed to one with OVER. */
export function isGroupAggregate(expr: Expr): boolean {
  return expr.kind === 'call' && !expr.over && isAggregate(expr.name);
}
