import { column, columnsRead, type Expression } from '../../plan/expression';
import type { TimeDomain } from '../../plan/node';
import { timeDomainOf, type PlanNode } from '../../plan/nodes';
import type { GridWindow } from '../../plan/windows';
import type { Span } from '../../problem';
import { isTimestamp, type Field } from '../../values/types';

/** A planned part of a query: its operators, and what SQL knows of its columns beyond their types. */
export interface Relation {
  node: PlanNode;
  columns: Column[];
}

export interface Column extends Field {
  /** The table or alias that may stand before its name. */
  table?: string;
  /** Set if it is a time attribute: a column that windows can go by. */
  time?: 'event' | 'processing';
  /** Set if it comes from a time attribute and is none itself: "it is computed by an expression". */
  lostTime?: { how: string; span: Span };
  /** Set while it is still a window function's own `window_start`, `window_end` or `window_time`. */
  window?: { role: 'start' | 'end' | 'time'; of: Windowing };
}

/** One call of a window function. */
export interface Windowing {
  window: GridWindow;
  time: TimeDomain;
  span: Span;
}

export interface Output {
  name: string;
  value: Expression;
  span: Span;
}

export function isProctime(expression: Expression): boolean {
  return expression.kind === 'call' && expression.name === 'PROCTIME';
}

export function references(columns: Field[]): Expression[] {
  return columns.map(({ type }, index) => column(index, type));
}

/** A plan's nodes know only names and types. */
export function fieldsOf(columns: Field[]): Field[] {
  return columns.map(({ name, type }) => ({ name, type }));
}

export function filtered(input: Relation, condition: Expression, clause: string, span: Span): Relation {
  const { columns, updating, timed } = input.node;
  return {
    ...input,
    node: { kind: 'filter', inputs: [input.node], columns, span, updating, timed, condition, clause },
  };
}

export function projected(input: Relation, outputs: Output[], span: Span): Relation {
  const columns = outputs.map((output) => columnFor(output, input));
  const values = outputs.map((output) => output.value);
  const unchanged = (value: Expression, index: number): boolean =>
    value.kind === 'column' && value.index === index;
  if (values.length === input.columns.length && values.every(unchanged)) return { ...input, columns };
  const { updating, timed } = input.node;
  return {
    columns,
    node: {
      kind: 'project',
      inputs: [input.node],
      columns: fieldsOf(columns),
      span,
      updating,
      timed,
      values,
    },
  };
}

/** A bare column keeps what is known of it. Any expression makes a plain value. */
export function columnFor({ name, value, span }: Output, input: Relation): Column {
  if (value.kind === 'column') return { ...input.columns[value.index], name, table: undefined };
  if (isProctime(value)) return { name, type: value.type, time: 'processing' };
  const fromTime = columnsRead(value).some(
    (index) => input.columns[index].time || input.columns[index].lostTime,
  );
  const lostTime =
    fromTime && isTimestamp(value.type) ? { how: 'it is computed by an expression', span } : undefined;
  return { name, type: value.type, lostTime };
}

/** The column as a plain value, after a step that cannot keep time in order. */
export function withoutTime(source: Column, how: string, span: Span): Column {
  return {
    ...source,
    time: undefined,
    window: undefined,
    lostTime: source.time ? { how, span } : source.lostTime,
  };
}

/** The time to draw an operator by when it follows none itself: its rows' own, or else their arrival. */
export function drawnTime(inputs: PlanNode[], zone: string): TimeDomain {
  return inputs.every((input) => input.timed) ? timeDomainOf(inputs[0]) : { kind: 'processing', zone };
}

/** A TIMESTAMP is a wall clock already, so only instants are cut in the session's zone. */
export function timeDomainFor({ time, type }: Column, zone: string): TimeDomain {
  return { kind: time ?? 'event', zone: type.kind === 'TIMESTAMP' ? 'UTC' : zone };
}
