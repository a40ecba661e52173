import type { SourceNode } from '../../plan/nodes';
import { readerFor } from '../../plan/source-rows';
import { notSimulated, suggestion, UserError } from '../../problem';
import type { DataCell } from '../../program';
import { dataCellFor, dataCellsOf } from '../../sql/catalog/connectors';
import { explainMissingTable } from '../../sql/catalog/missing-table';
import type { PlanContext } from '../../sql/planner/context';
import { planDefinition } from '../../sql/planner/from';
import { plainSource } from '../../sql/planner/scan';
import { quoted } from '../../values/text';
import type { Piece } from '../cell';
import { spelTypeOf } from '../spel/storage';
import type { SpelType } from '../spel/types';
import { isNumeral } from '../spel/values';
import { untypedRows } from './untyped-rows';

/** The rows behind a source, before it has an event time. */
export interface SourceTable {
  node: SourceNode;
  fields: Map<string, SpelType>;
}

export function sourceNames({ catalog, program }: PlanContext): string[] {
  const tables = catalog.all().filter(({ kind }) => kind === 'table');
  return [...new Set([...dataCellsOf(program).map(({ table }) => table), ...tables.map(({ name }) => name)])];
}

/** A table that SQL has declared gives its own types. Otherwise a data cell is read as it stands. */
export function findSourceTable({ text: name, span }: Piece, context: PlanContext): SourceTable {
  const tableName = { name, qualifiers: [], span };
  const definition = context.catalog.find(tableName);
  if (definition) {
    const { node } = planDefinition(definition, span, context);
    if (node.kind !== 'source' || node.inputs.length > 0 || node.updating) {
      throw notSimulated(
        'A source that is a view, or a table that is updated or filled by a query,',
        span,
        'Name a data cell or a plain table.',
      );
    }
    return {
      node,
      fields: new Map(node.columns.map((field, index) => [field.name, fieldType(node, index)])),
    };
  }
  const cell = dataCellFor(context.program, name);
  if (cell) return ofDataCell(cell, span);
  const next =
    explainMissingTable(tableName, context.program) ??
    (suggestion(name, sourceNames(context)) || `Add a data cell that starts with \`\`\`csv table=${name}`);
  throw new UserError(`There is no data cell or table ${quoted(name)}. ${next}`, span);
}

function ofDataCell(cell: DataCell, span: Piece['span']): SourceTable {
  const { feed, fields, columns } = untypedRows(cell);
  return { node: { ...plainSource(cell.table, columns, feed, span, 'UTC'), order: cell.index }, fields };
}

/** Whether the rows can be looked at before the run. */
export function isWritten({ feed }: SourceNode): boolean {
  return feed.origin === 'written' && !feed.load;
}

function fieldType(node: SourceNode, index: number): SpelType {
  const type = spelTypeOf(node.columns[index].type);
  const value = node.values[index];
  if (type.kind !== 'String' || value.kind !== 'column' || !isWritten(node)) return type;
  const read = readerFor(node, [value]);
  for (let row = 0; row < node.feed.count; row++) {
    const text = read(row, NaN)[value.index];
    if (typeof text === 'string' && isNumeral(text)) return { kind: 'String', numerals: true };
  }
  return type;
}
