import type { ScenarioNode } from '../../plan/scenario-nodes';
import type { Operator, OperatorContext } from '../operator';

export function createScenarioOperator(node: ScenarioNode, context: OperatorContext): Operator {
  throw new Error(`no operator for node ${context.id}: ${String(node)}`);
}
