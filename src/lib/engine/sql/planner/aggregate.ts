import type { AggregateCall } from '../../plan/aggregate';
import { column, columnsRead, literal, type Expression } from '../../plan/expression';
import type { StagePlan, TimeDomain } from '../../plan/node';
import type { GroupAggregateNode, PlanNode, WindowAggregateNode } from '../../plan/nodes';
import { windowTitle } from '../../plan/windows';
import type { Span } from '../../problem';
import { isTimestamp, TIMESTAMP_3 } from '../../values/types';
import type { PlanContext } from './context';
import { columnFor, drawnTime, fieldsOf, projected, withoutTime } from './relation';
import type { Column, Output, Relation, Windowing } from './relation';
import { checkSlices } from './window-arguments';

export interface AggregateRequest {
  input: Relation;
  keys: Output[];
  calls: { name: string; call: AggregateCall }[];
  span: Span;
}

/** Gives the keys and then the aggregates. It is a window aggregate only if both bounds are keys, bare. */
export function planAggregate(request: AggregateRequest, context: PlanContext): Relation {
  const keyColumns = request.keys.map((key) => columnFor(key, request.input));
  const windowing = windowingOf(keyColumns);
  if (windowing) return planWindowAggregate(request, keyColumns, windowing);

  const { input, keys, span } = request;
  const plainKeys = keyColumns.map((key) =>
    withoutTime(key, 'it is a key of a GROUP BY without a window', span),
  );
  const columns = [...plainKeys, ...callColumns(request)];
  const title = keys.length > 0 ? 'Groups that keep updating' : 'One group that keeps updating';
  const node: GroupAggregateNode = {
    kind: 'group-aggregate',
    inputs: [input.node],
    columns: fieldsOf(columns),
    span,
    updating: true,
    timed: false,
    stage: aggregateStage(title, drawnTime([input.node], context.zone), keys, request),
    calls: request.calls.map(({ call }) => call),
    ttl: context.options.stateTtl,
  };
  return { node, columns };
}

/** The window function of which both bounds are among these columns. */
export function windowingOf(columns: Column[]): Windowing | undefined {
  const start = columns.find((candidate) => candidate.window?.role === 'start')?.window;
  return columns.find(({ window }) => window?.role === 'end' && window.of === start?.of)?.window?.of;
}

function planWindowAggregate(
  request: AggregateRequest,
  keyColumns: Column[],
  windowing: Windowing,
): Relation {
  const { window, time, span } = windowing;
  checkSlices(window, span);
  const isBound = (key: Column): boolean => key.window?.of === windowing;
  const keys = request.keys.filter((_, index) => !isBound(keyColumns[index]));
  const plainKeys = keyColumns.filter((key) => !isBound(key));
  const calls = request.calls.map(({ call }) => call);

  const used = [...keys.map((key) => key.value), ...calls.flatMap((call) => [call.argument, call.filter])];
  const sliced = sliceInput(request.input, windowing, used);
  const input = sliced?.node ?? request.input.node;
  const end = request.input.columns.findIndex(
    (candidate) => isBound(candidate) && candidate.window?.role === 'end',
  );

  const roles = ['start', 'end', 'time'] as const;
  const bounds = roles.map((role): Column => {
    const grouped = keyColumns.find((key) => isBound(key) && key.window?.role === role);
    return grouped ?? { name: `window_${role}`, type: TIMESTAMP_3 };
  });
  const how = 'it is a key of a window aggregate';
  const columns = [
    ...bounds,
    ...plainKeys.map((key) => withoutTime(key, how, request.span)),
    ...callColumns(request),
  ];
  const node: WindowAggregateNode = {
    kind: 'window-aggregate',
    inputs: [input],
    columns: fieldsOf(columns),
    span,
    updating: false,
    timed: time.kind === 'event',
    stage: aggregateStage(windowTitle(window), time, keys, request),
    window,
    assign: sliced ? { by: 'time', column: sliced.timeColumn } : { by: 'window-end', column: end },
    calls,
  };

  // The operator puts the window first, and the query expects its keys in the order written.
  const keyPlaces = keyColumns.map((key) => {
    return key.window && isBound(key)
      ? roles.indexOf(key.window.role)
      : roles.length + plainKeys.indexOf(key);
  });
  const callPlaces = calls.map((_, index) => roles.length + keys.length + index);
  const outputs = [...keyPlaces, ...callPlaces].map((place) => {
    return { name: columns[place].name, value: column(place, columns[place].type), span };
  });
  return projected({ node, columns }, outputs, span);
}

/**
 * The aggregate's input without its window function, so that rows can go into shared slices instead of
 * being copied to each window. That is possible only if nothing on the way has looked at the window.
 */
function sliceInput(
  input: Relation,
  windowing: Windowing,
  used: (Expression | undefined)[],
): { node: PlanNode; timeColumn: number } | undefined {
  const found = withoutWindowFunction(input.node, windowing);
  return found && !used.some((value) => value && reads(value, found.bounds)) ? found : undefined;
}

interface Unwindowed {
  node: PlanNode;
  timeColumn: number;
  /** The places where the window's columns would have been. */
  bounds: number[];
}

function withoutWindowFunction(node: PlanNode, windowing: Windowing): Unwindowed | undefined {
  if (node.kind === 'window-table' && node.window === windowing.window) {
    const [input] = node.inputs;
    const bounds = [...node.columns.keys()].slice(input.columns.length);
    return { node: input, timeColumn: node.timeColumn, bounds };
  }
  if (node.kind !== 'filter' && node.kind !== 'project') return undefined;
  const below = withoutWindowFunction(node.inputs[0], windowing);
  if (!below) return undefined;
  const { timed } = below.node;
  if (node.kind === 'filter') {
    if (reads(node.condition, below.bounds)) return undefined;
    return { ...below, node: { ...node, inputs: [below.node], columns: below.node.columns, timed } };
  }

  const bounds = [...node.values.keys()].filter((place) => reads(node.values[place], below.bounds));
  if (bounds.some((place) => node.values[place].kind !== 'column')) return undefined;
  const time = below.node.columns[below.timeColumn];
  const kept = node.values.map((value, place) =>
    bounds.includes(place) ? literal(null, value.type) : value,
  );
  const values = [...kept, column(below.timeColumn, time.type)];
  const project: PlanNode = {
    ...node,
    inputs: [below.node],
    columns: [...node.columns, time],
    values,
    timed,
  };
  return { node: project, timeColumn: kept.length, bounds };
}

function reads(expression: Expression, places: number[]): boolean {
  return columnsRead(expression).some((index) => places.includes(index));
}

function callColumns({ calls, input, span }: AggregateRequest): Column[] {
  return calls.map(({ name, call }) => {
    const fromTime = call.argument && columnsRead(call.argument).some((index) => input.columns[index].time);
    const lostTime = { how: 'it is the result of an aggregate', span: call.span ?? span };
    return { name, type: call.type, lostTime: fromTime && isTimestamp(call.type) ? lostTime : undefined };
  });
}

/** Dots and panes show the first aggregate. */
function aggregateStage(
  title: string,
  time: TimeDomain,
  keys: Output[],
  { calls }: AggregateRequest,
): StagePlan {
  const first = calls.at(0);
  const argument = first?.call.argument;
  return {
    title,
    time,
    keys: [keys.map((key) => key.value)],
    dots: [argument?.kind === 'literal' ? undefined : argument],
    measure: first && { name: first.name, type: first.call.type, combines: first.call.combines },
  };
}
