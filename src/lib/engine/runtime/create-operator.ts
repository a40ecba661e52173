import type { PlanNode } from '../plan/nodes';
import type { Operator, OperatorContext } from './operator';
import { FilterOperator } from './operators/filter';
import { GroupAggregateOperator } from './operators/group-aggregate';
import { ProjectOperator } from './operators/project';
import { SinkOperator } from './operators/sink';
import { SourceOperator } from './operators/source';
import { WindowAggregateOperator } from './operators/window-aggregate';
import { WindowTableOperator } from './operators/window-table';
import { createScenarioOperator } from './scenario/create-operator';

export function createOperator(node: PlanNode, context: OperatorContext): Operator {
  switch (node.kind) {
    case 'source':
      return new SourceOperator(node, context);
    case 'filter':
      return new FilterOperator(node, context);
    case 'project':
      return new ProjectOperator(node, context);
    case 'group-aggregate':
      return new GroupAggregateOperator(node, context);
    case 'window-table':
      return new WindowTableOperator(node, context);
    case 'window-aggregate':
      return new WindowAggregateOperator(node, context);
    case 'sink':
      return new SinkOperator(node, context);
    default:
      return createScenarioOperator(node, context);
  }
}
