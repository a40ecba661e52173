import type { PlanNode } from '../../plan/nodes';
import type { Narrator } from '../narrator';
import { groupAggregateNarrator } from './group-aggregate';
import { SCENARIO_NARRATORS } from './scenario';
import { windowAggregateNarrator } from './window-aggregate';
import { windowTableNarrator } from './window-table';

type StatefulKind = Extract<PlanNode, { stage: object }>['kind'];

/** Every operator that keeps state must have its sentences. */
export const NARRATORS: { [Kind in StatefulKind]: Narrator<Extract<PlanNode, { kind: Kind }>> } = {
  'group-aggregate': groupAggregateNarrator,
  'window-aggregate': windowAggregateNarrator,
  'window-table': windowTableNarrator,
  ...SCENARIO_NARRATORS,
};

export function narratorOf(node: PlanNode): Narrator<PlanNode> {
  return NARRATORS[node.kind as StatefulKind] as Narrator<PlanNode>;
}
