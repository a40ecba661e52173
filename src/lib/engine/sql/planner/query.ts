import { pruneColumns } from '../../plan/prune';
import type { SinkNode } from '../../plan/nodes';
import type { Plan } from '../../plan/plan';
import { notSimulated, type Span } from '../../problem';
import type { Field } from '../../values/types';
import type { Query } from '../syntax/queries';
import type { PlanContext } from './context';
import { named } from './from';
import { drawnTime, timeDomainFor, type Relation } from './relation';
import { planSelect } from './select';

export function planQuery(query: Query, context: PlanContext): Relation {
  switch (query.kind) {
    case 'select':
      return planSelect(query, query.span, context);
    case 'with': {
      const inner = { ...context, named: new Map(context.named) };
      for (const { name, columns, query: definition } of query.definitions) {
        inner.named.set(name.text, named(planQuery(definition, inner), name.text, columns));
      }
      return planQuery(query.body, inner);
    }
    case 'values':
      throw notSimulated('VALUES', query.span);
    case 'set-operation':
      throw notSimulated(query.operator, query.span);
    case 'ordered':
      throw notSimulated(query.orderBy.length > 0 ? 'ORDER BY' : 'LIMIT', query.clause);
  }
}

/** Ends a relation in a sink, which makes it a job. */
export function finishPlan({ node, columns }: Relation, span: Span, { program, zone }: PlanContext): Plan {
  const times = columns.filter((column) => column.time === 'event');
  const hasOwnTime = times.length === 1;
  const sink: SinkNode = {
    kind: 'sink',
    inputs: [node],
    columns: withUniqueNames(columns),
    span,
    updating: node.updating,
    timed: node.timed,
    time: hasOwnTime ? timeDomainFor(times[0], zone) : drawnTime([node], zone),
    timeColumn: hasOwnTime ? columns.indexOf(times[0]) : undefined,
  };
  return { nodes: pruneColumns(sink), seed: program.seed, start: program.start, zone };
}

/** A second `id` becomes `id0`, as in Flink. */
function withUniqueNames(columns: Field[]): Field[] {
  const taken = new Set<string>();
  return columns.map(({ name, type }) => {
    let unique = name;
    for (let suffix = 0; taken.has(unique); suffix++) unique = `${name}${suffix}`;
    taken.add(unique);
    return { name: unique, type };
  });
}
