import type { Span } from '../problem';
import type { Feed } from '../sources/feed';
import type { Field } from '../values/types';
import type { AggregateCall } from './aggregate';
import type { Expression } from './expression';
import type { NodeBase, StatefulNode, TimeDomain } from './node';
import type { ScenarioNode } from './scenario-nodes';
import type { GridWindow } from './windows';

export type PlanNode =
  | SourceNode
  | FilterNode
  | ProjectNode
  | GroupAggregateNode
  | WindowTableNode
  | WindowAggregateNode
  | SinkNode
  | ScenarioNode;

export interface SourceNode extends NodeBase {
  kind: 'source';
  table: string;
  feed: Feed;
  /** The feed's columns. */
  stored: Field[];
  /** Each output column, from the stored ones. */
  values: Expression[];
  /** The same before pruning, for showing a whole row. */
  allValues: Expression[];
  /** Which of two rows that are due at once comes first: the lower. */
  order: number;
  watermark?: WatermarkPlan;
  /** The time that its rows are drawn by. */
  time: TimeDomain;
}

export interface WatermarkPlan {
  span: Span;
  /** The output column that holds the event time. */
  column: number;
  /** The watermark that a row offers, from the output columns. */
  offer: Expression;
  /**
   * When offers become watermarks:
   * - `each-row`: at once.
   * - `latest-on-tick`: each tick takes a partition's last offer, as Flink SQL does inside a Kafka source.
   * - `largest-on-tick`: each tick takes its largest.
   * - `assigner`: the largest, on a tick or once it is over an interval ahead, as for other connectors.
   */
  emit: 'each-row' | 'latest-on-tick' | 'largest-on-tick' | 'assigner';
  /** Milliseconds of the clock between ticks. 0 means no ticks. */
  interval: number;
  /** 0 means that partitions never go idle. */
  idleTimeout: number;
}

export interface FilterNode extends NodeBase {
  kind: 'filter';
  condition: Expression;
  /** What sentences call it: "WHERE". */
  clause: string;
}

export interface ProjectNode extends NodeBase {
  kind: 'project';
  values: Expression[];
}

/** A GROUP BY without a window. Its output is the keys, then the aggregates. */
export interface GroupAggregateNode extends StatefulNode {
  kind: 'group-aggregate';
  calls: AggregateCall[];
  /** How long a key outlives its last write, on the clock. 0 is for ever. */
  ttl: number;
}

/** TUMBLE, HOP or CUMULATE by itself. Its output is its input, then the window's start, end and time. */
export interface WindowTableNode extends StatefulNode {
  kind: 'window-table';
  window: GridWindow;
  timeColumn: number;
}

/** Its output is the window's start, end and time, then the keys, then the aggregates. */
export interface WindowAggregateNode extends StatefulNode {
  kind: 'window-aggregate';
  window: GridWindow;
  /** A row is put in a slice by its time, or it already names its window's end and shares nothing. */
  assign: { by: 'time' | 'window-end'; column: number };
  calls: AggregateCall[];
}

export interface SinkNode extends NodeBase {
  kind: 'sink';
  /** The time of the rows that reach it. */
  time: TimeDomain;
  /** The column that holds their event time, if exactly one does. Otherwise they carry it unseen. */
  timeColumn?: number;
}

/** Whether a node keeps slices that several of its windows are put together from. */
export function sharesSlices(node: PlanNode): node is WindowAggregateNode {
  return node.kind === 'window-aggregate' && node.assign.by === 'time' && node.window.kind !== 'tumble';
}

/** The time that a node's rows are drawn by. */
export function timeDomainOf(node: PlanNode): TimeDomain {
  if (node.stage) return node.stage.time;
  return node.kind === 'source' || node.kind === 'sink' ? node.time : timeDomainOf(node.inputs[0]);
}
