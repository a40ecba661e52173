import { notSimulated, UserError, type Span } from '../../problem';
import type { Definition, View } from '../catalog/catalog';
import type { Identifier } from '../syntax/expressions';
import type { TableExpr } from '../syntax/queries';
import type { PlanContext } from './context';
import { planQuery } from './query';
import type { Relation } from './relation';
import { planScan } from './scan';
import { planWindowFunction } from './window-function';

const DEEPEST_VIEWS = 100;

export function planFrom(from: TableExpr, context: PlanContext): Relation {
  const relation = planUnnamed(from, context);
  return from.alias ? named(relation, from.alias.name.text, from.alias.columns) : relation;
}

function planUnnamed(from: TableExpr, context: PlanContext): Relation {
  switch (from.kind) {
    case 'table': {
      if (from.asOf) throw notSimulated('FOR SYSTEM_TIME AS OF', from.span);
      if (from.hints.length > 0) throw notSimulated('A hint', from.hints[0].name.span);
      const { table } = from;
      const fromWith = table.qualifiers.length === 0 ? context.named.get(table.name) : undefined;
      return named(fromWith ?? planDefinition(context.catalog.get(table), table.span, context), table.name);
    }
    case 'subquery':
      return planQuery(from.query, context);
    case 'function':
      return planWindowFunction(from, from.span, context);
    case 'join':
      throw notSimulated('JOIN', from.span);
    case 'unnest':
      throw notSimulated('UNNEST', from.span);
    case 'match':
      throw notSimulated('MATCH_RECOGNIZE', from.span);
  }
}

export function planDefinition(definition: Definition, use: Span, context: PlanContext): Relation {
  let relation = context.planned.get(definition);
  relation ??=
    definition.kind === 'table' ? planScan(definition, use, context) : planView(definition, use, context);
  context.planned.set(definition, relation);
  return relation;
}

/** A view is planned afresh by each query, so it sees its tables as they are then. */
function planView(view: View, use: Span, context: PlanContext): Relation {
  if (context.views.includes(view))
    throw new UserError(`The view '${view.name}' reads from itself. Rename one of the two.`, use);
  if (context.views.length >= DEEPEST_VIEWS)
    throw new UserError(`Views are nested more than ${DEEPEST_VIEWS} deep.`, use);
  const inner: PlanContext = {
    ...context,
    named: new Map(),
    views: [...context.views, view],
    // A table without rows is the fault of the query that runs, not of the view.
    feedOf: (table) => context.feedOf(table, use),
  };
  return named(planQuery(view.query, inner), view.name, view.columns);
}

/** The relation under a table's name or an alias, which may rename its columns too. */
export function named(relation: Relation, table: string, names?: Identifier[]): Relation {
  if (names && names.length !== relation.columns.length) {
    const message = `'${table}' has ${relation.columns.length} columns, and ${names.length} names are listed. Give one for each.`;
    throw new UserError(message, names[0].span);
  }
  const columns = relation.columns.map((column, index) => ({
    ...column,
    table,
    name: names?.[index].text ?? column.name,
  }));
  return { ...relation, columns };
}
