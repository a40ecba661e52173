import { NULL_TYPE } from '../values/types';
import type { Accumulator, AggregateCall } from './aggregate';
import { columnsRead, literal, type Expression } from './expression';
import type { PlanNode } from './nodes';
import { nodesLeadingTo } from './plan';

/**
 * Leaves out the work for columns that nothing reads, as Flink's optimizer does. Such columns keep their
 * places and become NULL. It is more than a saving: an unread aggregate causes no updates, an unread
 * expression cannot fail, and an unread faker column is never generated.
 */
export function pruneColumns(sink: PlanNode): PlanNode[] {
  const nodes = nodesLeadingTo(sink);
  const wanted = new Map(nodes.map((node) => [node, new Set<number>()]));
  const pruned = new Map<PlanNode, PlanNode>();

  for (const node of nodes.toReversed()) {
    const outputs = wanted.get(node) as Set<number>;
    const lean = withoutUnwanted(node, outputs);
    pruned.set(node, lean);
    node.inputs.forEach((input, side) => {
      for (const index of inputsRead(lean, side, outputs)) wanted.get(input)?.add(index);
    });
  }

  for (const node of nodes) {
    const inputs = node.inputs.map((input) => pruned.get(input) as PlanNode);
    pruned.set(node, { ...(pruned.get(node) as PlanNode), inputs });
  }
  return nodes.map((node) => pruned.get(node) as PlanNode);
}

const WINDOW_COLUMNS = 3;

function withoutUnwanted(node: PlanNode, wanted: Set<number>): PlanNode {
  switch (node.kind) {
    case 'source': {
      const { watermark } = node;
      const own = watermark ? [watermark.column, ...columnsRead(watermark.offer)] : [];
      return { ...node, values: keepValues(node.values, new Set([...wanted, ...own])) };
    }
    case 'project':
      return { ...node, values: keepValues(node.values, wanted) };
    case 'group-aggregate':
    case 'window-aggregate': {
      const firstCall = node.columns.length - node.calls.length;
      const calls = node.calls.map((call, index) => (wanted.has(firstCall + index) ? call : UNREAD_CALL));
      return { ...node, calls };
    }
    default:
      return node;
  }
}

function inputsRead(node: PlanNode, side: number, wanted: Set<number>): number[] {
  const forStage = read([...(node.stage?.keys[side] ?? []), node.stage?.dots[side]]);
  switch (node.kind) {
    case 'filter':
      return [...wanted, ...columnsRead(node.condition)];
    case 'project':
      return read(node.values);
    case 'group-aggregate':
      return [...forStage, ...readByCalls(node.calls)];
    case 'window-aggregate':
      return [...forStage, ...readByCalls(node.calls), node.assign.column];
    case 'window-table': {
      const passed = [...wanted].filter((index) => index < node.columns.length - WINDOW_COLUMNS);
      return [...forStage, ...passed, node.timeColumn];
    }
    default:
      return [...node.inputs[side].columns.keys()];
  }
}

function keepValues(values: Expression[], wanted: Set<number>): Expression[] {
  return values.map((value, index) => (wanted.has(index) ? value : literal(null, value.type)));
}

function read(expressions: (Expression | undefined)[]): number[] {
  return expressions.flatMap((expression) => (expression ? columnsRead(expression) : []));
}

function readByCalls(calls: AggregateCall[]): number[] {
  return read(calls.flatMap((call) => [call.argument, call.filter]));
}

const ALWAYS_NULL: Accumulator = { add() {}, retract() {}, merge() {}, result: () => null };
const UNREAD_CALL: AggregateCall = {
  name: 'NULL',
  type: NULL_TYPE,
  distinct: false,
  create: () => ALWAYS_NULL,
};
