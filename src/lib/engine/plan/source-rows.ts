import type { Row } from '../values/value';
import { columnsRead, type Expression } from './expression';
import type { SourceNode } from './nodes';

/** Reads a source's stored rows, with only the columns that `expressions` need. */
export function readerFor(
  node: SourceNode,
  expressions: Expression[],
): (index: number, clock: number) => Row {
  const needed = new Set(expressions.flatMap(columnsRead));
  return node.feed.reader(node.stored.map((_, index) => needed.has(index)));
}

/** A row's number as its data cell has it, from 1. */
export function rowNumber(node: SourceNode, index: number): number {
  return node.feed.rowNumber?.(index) ?? index + 1;
}
