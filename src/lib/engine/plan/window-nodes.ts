import type { AggregateCall } from './aggregate';
import type { StatefulNode } from './node';
import type { SortKey } from './order-nodes';
import type { GridWindow, SessionWindow, Window } from './windows';

/**
 * An aggregate's output is the window's start, end and time, then the keys, then the aggregates.
 * A window function by itself gives its input, and then those three.
 */
export type WindowNode =
  | WindowTableNode
  | WindowAggregateNode
  | TriggeredWindowNode
  | SessionTableNode
  | SessionAggregateNode
  | LabelledAggregateNode
  | WindowRankNode;

/** TUMBLE, HOP or CUMULATE by itself. */
export interface WindowTableNode extends StatefulNode {
  kind: 'window-table';
  window: GridWindow;
  timeColumn: number;
}

interface AggregatingNode extends StatefulNode {
  timeColumn: number;
  calls: AggregateCall[];
  /** Set for GROUP BY TUMBLE(…) and its kin. */
  olderSyntax?: true;
}

/** An aggregate that puts rows into slices by their time. */
export interface WindowAggregateNode extends AggregatingNode {
  kind: 'window-aggregate';
  window: GridWindow;
}

/** The older GROUP BY TUMBLE or HOP, where it may fire more than once, or has a size that no slide divides. */
export interface TriggeredWindowNode extends AggregatingNode {
  kind: 'triggered-window';
  window: GridWindow;
  firing: Firing;
}

/** A delay of 0 fires on every row, and a longer one at that period of the clock. */
export interface Firing {
  earlyDelay?: number;
  lateDelay?: number;
  allowedLateness: number;
}

export interface SessionTableNode extends StatefulNode {
  kind: 'session-table';
  window: SessionWindow;
  timeColumn: number;
}

export interface SessionAggregateNode extends AggregatingNode {
  kind: 'session-aggregate';
  window: SessionWindow;
}

/** A node whose rows are labelled with their windows already, by a window function further up. */
export interface LabelledNode extends StatefulNode {
  window: Window;
  /** For each input, the columns that hold the labels. */
  bounds: { start: number; end: number }[];
}

export interface LabelledAggregateNode extends LabelledNode {
  kind: 'labelled-aggregate';
  calls: AggregateCall[];
}

/** Top-N or deduplication within each window. Its output is its input, and then the rank. */
export interface WindowRankNode extends LabelledNode {
  kind: 'window-rank';
  orderBy: SortKey[];
  first: number;
  last: number;
  /** Keep-last deduplication gives a tie to the later row. All else gives it to the earlier. */
  laterWinsTies: boolean;
}
