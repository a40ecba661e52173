import { nodeName } from '../plan/node-name';
import type { PlanNode } from '../plan/nodes';
import type { Plan } from '../plan/plan';
import { STRING } from '../values/types';
import type { Listing } from './catalog/describe';

/** Tideline's own plan as a tree, sink first. It has the steps of Flink's, but not its spelling. */
export function explain(plans: Plan[]): Listing {
  const lines = plans.flatMap(({ nodes }) => linesOf(nodes[nodes.length - 1], '', new Set()));
  return { columns: [{ name: 'plan', type: STRING }], rows: lines.map((line) => [line]) };
}

function linesOf(node: PlanNode, indent: string, seen: Set<PlanNode>): string[] {
  const lead = `${indent}${indent === '' ? '' : '+- '}${nodeName(node)}`;
  if (seen.has(node)) return [`${lead} (as above)`];
  seen.add(node);
  const inner = indent === '' ? ' ' : `${indent}   `;
  return [
    `${lead} [${node.updating ? 'updating' : 'append-only'}]`,
    ...node.inputs.flatMap((input) => linesOf(input, inner, seen)),
  ];
}
