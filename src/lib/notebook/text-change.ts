import type { Program, Span } from '../engine';

/** The stretch [from, to) of the old text gave way to `insert`. */
export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

/** The one replacement that turns `before` into `after`, leaving their common start and end alone. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

/** Where a span of an earlier version of the notebook stands now, unless its words are gone. */
export function followSpan(span: Span, before: Program, after: Program): Span | undefined {
  const oldText = before.cells[span.cell]?.text;
  if (after.cells[span.cell]?.text === oldText) return span;

  const moved = after.cells.find((cell) => cell.text === oldText);
  if (moved) return { ...span, cell: moved.index };

  const newText = after.cells[span.cell]?.text;
  if (oldText === undefined || newText === undefined) return undefined;
  const change = changeBetween(oldText, newText);
  if (span.to <= change.from) return span;
  const growth = newText.length - oldText.length;
  if (span.from >= change.to) return { ...span, from: span.from + growth, to: span.to + growth };
  if (span.from <= change.from && span.to >= change.to) return { ...span, to: span.to + growth };
  return undefined;
}
