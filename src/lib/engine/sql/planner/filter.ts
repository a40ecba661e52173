import type { PlanNode } from '../../plan/nodes';
import { allOf, type Predicate } from './conditions';
import type { PlanContext } from './context';
import type { Relation } from './relation';
import { asTopN } from './top-n';

/** Filters a relation. A bound on a ROW_NUMBER is more than a filter: it makes a Top-N of the OVER below. */
export function filtered(input: Relation, predicates: Predicate[], context: PlanContext): Relation {
  if (predicates.length === 0) return input;
  const { node, rest } = asTopN(input, predicates, context) ?? { node: input.node, rest: predicates };
  return { ...input, node: filterNode(node, rest) };
}

function filterNode(input: PlanNode, predicates: Predicate[]): PlanNode {
  if (predicates.length === 0) return input;
  const [{ clause, span }] = predicates;
  const { columns, updating, timed } = input;
  const condition = allOf(
    predicates.map((predicate) => predicate.condition),
    span,
  );
  if (input.kind === 'upsert' && !input.remembers && !input.condition) return { ...input, condition };
  return { kind: 'filter', inputs: [input], columns, span, updating, timed, condition, clause };
}
