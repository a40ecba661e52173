import { column, literal, type Expression } from '../../plan/expression';
import { notSimulated, UserError, type Span } from '../../problem';
import { BIGINT, notNull } from '../../values/types';
import { bindAggregate } from '../aggregates';
import { applyFunction, bindCondition, bindExpression } from '../binder/bind';
import type { Expr } from '../syntax/expressions';
import type { Query } from '../syntax/queries';
import { planAggregate } from './aggregate';
import { columnScope } from './column-scope';
import { predicatesOf, type Predicate } from './conditions';
import type { PlanContext } from './context';
import { planCorrelated, type Correlated } from './correlation';
import { filtered } from './filter';
import { planJoin } from './join';
import { references, withAnswers, type Column, type Relation, type Scoped } from './relation';
import { isAggregated } from './select';
import { findAll } from './walk';

export function isSubquery(expr: Expr): boolean {
  return expr.kind === 'scalar-query' || expr.kind === 'exists' || expr.kind === 'in-query';
}

/** Applies one part of a WHERE or HAVING. EXISTS and IN, negated or not, become joins. */
export function withSubqueryFilter(input: Scoped, part: Expr, clause: string, context: PlanContext): Scoped {
  const negated = part.kind === 'call' && part.name === 'NOT';
  const test = negated ? part.args[0] : part;
  if (test.kind !== 'exists' && test.kind !== 'in-query') {
    const { relation, scope } = withScalarQueries(input, [part], context);
    return {
      relation: filtered(
        relation,
        predicatesOf(bindCondition(part, scope, clause), clause, part.span),
        context,
      ),
      scope,
    };
  }
  const { relation: right, on } = planCorrelated(test.query, input.relation.columns, input.scope, context);
  if (test.kind === 'in-query') on.push(...membership(test, negated, input, right, context));
  const relation = planJoin(
    { type: negated ? 'anti' : 'semi', left: input.relation, right, on, span: part.span },
    context,
  );
  return { ...input, relation };
}

function membership(
  test: Expr & { kind: 'in-query' },
  negated: boolean,
  input: Scoped,
  right: Relation,
  { zone }: PlanContext,
): Predicate[] {
  const { operand, span } = test;
  const operands = operand.kind === 'call' && operand.name === 'ROW' ? operand.args : [operand];
  requireWidth(right, operands.length, span);
  return operands.map((expr, index) => {
    const sides = [
      bindExpression(expr, input.scope),
      column(input.relation.columns.length + index, right.columns[index].type),
    ];
    const equal = applyFunction('=', sides, span, zone);
    // NOT IN holds only if every comparison is FALSE, so a NULL on either side counts as a match.
    const mayBeNull = negated && !equal.type.notNull;
    const condition = mayBeNull
      ? applyFunction('NOT', [applyFunction('IS FALSE', [equal], span, zone)], span, zone)
      : equal;
    return { condition, clause: 'IN', span };
  });
}

/** Joins in the value of each subquery in `exprs`, with a scope in which the subquery means that column. */
export function withScalarQueries(input: Scoped, exprs: Expr[], context: PlanContext): Scoped {
  let { relation } = input;
  const answers = new Map<Expr, Expression>();
  for (const expr of exprs.flatMap((candidate) => findAll(candidate, isSubquery))) {
    if (expr.kind !== 'scalar-query') {
      throw notSimulated(
        'EXISTS or IN with a subquery, other than as one of the conditions of a WHERE or HAVING joined by AND,',
        expr.span,
        'Use a LEFT JOIN.',
      );
    }
    const { query, span } = expr;
    const correlated = planCorrelated(query, relation.columns, input.scope, context);
    requireWidth(correlated.relation, 1, span);
    const right = hasOneRow(query) ? correlated.relation : singleValue(correlated, span, context);
    const place = relation.columns.length;
    const hidden = right.columns.map((own): Column => ({ ...own, hidden: 'always' }));
    relation = planJoin(
      { type: 'left', left: relation, right: { ...right, columns: hidden }, on: correlated.on, span },
      context,
    );

    const value = column(place, relation.columns[place].type);
    // An outer row without partners has no group, yet its count is 0.
    const counts = correlated.on.length > 0 && isBareCount(query);
    answers.set(
      expr,
      counts ? applyFunction('COALESCE', [value, literal(0, notNull(BIGINT))], span, context.zone) : value,
    );
  }
  return { relation, scope: withAnswers(input.scope, answers) };
}

function hasOneRow(query: Query): boolean {
  if (query.kind === 'ordered') return query.limit === 1 || hasOneRow(query.body);
  return query.kind === 'select' && !query.groupBy && isAggregated(query);
}

function isBareCount(query: Query): boolean {
  const item = query.kind === 'select' && hasOneRow(query) ? query.items[0] : undefined;
  return item?.kind === 'expr' && item.expr.kind === 'call' && item.expr.name === 'COUNT';
}

/** An aggregate that fails the job if the subquery gives a second row. It keeps the columns in their order. */
function singleValue({ relation, on }: Correlated, span: Span, context: PlanContext): Relation {
  if (on.length > 0)
    throw notSimulated(
      'A correlated subquery without an aggregate, as a value,',
      span,
      'Use a LEFT JOIN, or MAX.',
    );
  const [value] = references(relation.columns);
  const argument: Expr = { kind: 'null', span };
  const scope = withAnswers(columnScope([], context.zone), new Map([[argument, value]]));
  const call = bindAggregate(
    { kind: 'call', name: 'SINGLE_VALUE', nameSpan: span, args: [argument], span },
    scope,
  );
  return planAggregate({ input: relation, keys: [], calls: [{ name: 'value', call }], span }, context);
}

function requireWidth({ columns }: Relation, width: number, span: Span): void {
  const found = columns.filter(({ hidden }) => !hidden).length;
  if (found !== width)
    throw new UserError(
      `This subquery gives ${found} columns, and must give ${width}. Change its SELECT list.`,
      span,
    );
}
