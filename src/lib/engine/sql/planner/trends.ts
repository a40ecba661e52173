import type { Accumulator, AggregateCall } from '../../plan/aggregate';
import { columnsRead, type Expression } from '../../plan/expression';
import type { PlanNode } from '../../plan/nodes';

const TRENDS = new Map<string, Trend>([
  ['COUNT', 'rising'],
  ['MAX', 'rising'],
  ['MIN', 'falling'],
]);

type Trend = 'constant' | 'rising' | 'falling';

/** Which way a column of an updating result can move, where that is known. */
export function trendOf(node: PlanNode, index: number): Trend | undefined {
  const [input] = node.inputs;
  if (node.kind === 'project') {
    const value = node.values[index];
    return value.kind === 'column' ? trendOf(input, value.index) : undefined;
  }
  if (node.kind === 'filter') {
    const isSteady = columnsRead(node.condition).every((read) => trendOf(input, read) === 'constant');
    return isSteady ? trendOf(input, index) : undefined;
  }
  if (node.kind !== 'group-aggregate' || input.updating) return undefined;
  const call = node.calls[index - node.stage.keys[0].length];
  return call ? TRENDS.get(call.name) : 'constant';
}

/**
 * The MAX of a value that only rises need never fall back on a smaller one, so Flink has it ignore
 * retractions. Between a `-U` and its `+U` it therefore keeps the old value. The same goes for MIN.
 */
export function withoutNeedlessRetraction(
  call: AggregateCall,
  keys: Expression[],
  input: PlanNode,
): AggregateCall {
  const trend =
    call.argument?.kind === 'column' && input.updating ? trendOf(input, call.argument.index) : undefined;
  const staysInItsGroup = keys.flatMap(columnsRead).every((index) => trendOf(input, index) === 'constant');
  if (call.name === 'COUNT' || !staysInItsGroup || !trend || trend !== TRENDS.get(call.name)) return call;
  const create = (): Accumulator => Object.assign(call.create(false), { retract: (): void => {} });
  return { ...call, create };
}
