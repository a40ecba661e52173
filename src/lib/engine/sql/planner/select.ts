import { notSimulated, UserError, type Span } from '../../problem';
import { bindCondition, bindExpression } from '../binder/bind';
import type { Scope } from '../binder/scope';
import type { Expr, Identifier } from '../syntax/expressions';
import type { Select } from '../syntax/queries';
import { columnScope, tablesOf, unknownTable } from './column-scope';
import type { PlanContext } from './context';
import { planFrom } from './from';
import { Grouping } from './grouping';
import { filtered, projected, references, type Output, type Relation } from './relation';
import { planFixedRows } from './scan';
import { contains, isGroupAggregate } from './walk';

/** Plans the clauses in the order in which they take effect: FROM, WHERE, GROUP BY, HAVING, the list. */
export function planSelect(select: Select, span: Span, context: PlanContext): Relation {
  if (select.distinct) throw notSimulated('SELECT DISTINCT', span, 'Use GROUP BY.');
  if (select.qualify) throw notSimulated('QUALIFY', select.qualify.span);
  if (select.hints.length > 0) throw notSimulated('A hint', select.hints[0].name.span);

  const { zone } = context;
  let input = select.from ? planFrom(select.from, context) : planFixedRows('VALUES', [], [[]], span, zone);
  const scope = columnScope(input.columns, zone, { missing: (name) => aliasTooEarly(name, select, context) });
  if (select.where)
    input = filtered(input, bindCondition(select.where, scope, 'WHERE'), 'WHERE', select.where.span);
  if (!isAggregated(select)) return projected(input, outputsOf(select, input, scope), span);

  const grouping = new Grouping(select, span, input, scope, context);
  const outputs = outputsOf(select, input, grouping.scope);
  const having = select.having && bindCondition(select.having, grouping.scope, 'HAVING');
  const grouped = grouping.plan(outputs);
  const kept = having && select.having ? filtered(grouped, having, 'HAVING', select.having.span) : grouped;
  return projected(kept, outputs, span);
}

function isAggregated(select: Select): boolean {
  if (select.groupBy || select.having) return true;
  return select.items.some((item) => item.kind === 'expr' && contains(item.expr, isGroupAggregate));
}

function outputsOf(select: Select, input: Relation, scope: Scope): Output[] {
  const outputs: Output[] = [];
  for (const item of select.items) {
    if (item.kind === 'star') {
      outputs.push(...starOutputs(item, input, scope));
    } else {
      const name = item.alias?.text ?? impliedName(item.expr) ?? `EXPR$${outputs.length}`;
      outputs.push({ name, value: bindExpression(item.expr, scope), span: item.expr.span });
    }
  }
  return outputs;
}

function impliedName(expr: Expr): string | undefined {
  if (expr.kind === 'name') return expr.parts[expr.parts.length - 1].text;
  return expr.kind === 'field' ? expr.field.text : undefined;
}

function starOutputs(
  { table, span }: { table?: Identifier; span: Span },
  input: Relation,
  scope: Scope,
): Output[] {
  const { columns } = input;
  if (columns.length === 0)
    throw new UserError('SELECT * needs a FROM clause to take its columns from.', span);
  if (table && !tablesOf(columns).includes(table.text)) throw unknownTable(table, columns);
  const values = references(columns);
  return columns.flatMap((column, index) => {
    if (table && column.table !== table.text) return [];
    const parts = [column.table, column.name].flatMap((text) => (text === undefined ? [] : [{ text, span }]));
    // After a GROUP BY each column must be one of its keys, which only the scope can tell.
    const value = scope.intercept ? bindExpression({ kind: 'name', parts, span }, scope) : values[index];
    return [{ name: column.name, value, span }];
  });
}

function aliasTooEarly(name: Identifier, select: Select, context: PlanContext): string | undefined {
  const item = select.items.find(
    (candidate) => candidate.kind === 'expr' && candidate.alias?.text === name.text,
  );
  if (item?.kind !== 'expr' || (name.span.from >= item.expr.span.from && name.span.to <= item.expr.span.to))
    return undefined;
  return `A name given with AS is not known yet at this point. Repeat its expression: ${context.textOf(item.expr.span)}`;
}
