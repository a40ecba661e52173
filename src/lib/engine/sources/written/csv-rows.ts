import { UserError } from '../../problem';
import { readCsv } from '../records/csv';
import { toText, type WrittenRecord } from '../records/record';
import { ABSENT, namedLayout, positionalLayout, rejectMisspellings, usedFields, type Layout } from './layout';
import type { RowCollector } from './rows';

export function collectCsvRows(collector: RowCollector): void {
  const { cell, request } = collector;
  let layout: Layout | undefined;
  let width = 0;
  readCsv(cell.text, cell.index, (record) => {
    if (layout !== undefined) {
      checkWidth(record, width, collector);
      collector.add(record, layout);
      return;
    }
    const names = record.fields.map((field) => toText(field.value ?? '').trim());
    layout = namedLayout(names, request.columns);
    if (usedFields(layout).length > 0 || request.columns.length === 0) {
      checkHeader(record, names, layout, collector);
      width = names.findLastIndex((name) => name !== '') + 1;
    } else {
      addFirstLineAsRow(record, names, collector);
      layout = positionalLayout(request.columns);
      width = request.columns.length;
    }
  });
}

function checkHeader(header: WrittenRecord, names: string[], layout: Layout, collector: RowCollector): void {
  for (const field of usedFields(layout)) {
    const repeat = names.indexOf(names[field], field + 1);
    if (repeat === ABSENT) continue;
    const span = collector.spanOf(header.fields[repeat]);
    throw new UserError(`The header names '${names[field]}' twice. Rename or remove one of them.`, span);
  }
  const missing = collector.request.columns.filter((_, index) => layout.columns[index] === ABSENT);
  const missingNames = missing.map((column) => column.name);
  rejectMisspellings(names, layout, missingNames, (field) => collector.spanOf(header.fields[field]));
  const required = missing.find((column) => column.type.notNull);
  if (required !== undefined) {
    const message = `The header lacks '${required.name}', which is NOT NULL. Add that column.`;
    throw new UserError(message, collector.spanOf(header));
  }
}

/** A first line that names no column must be a row. If it is not that either, explain both readings. */
function addFirstLineAsRow(record: WrittenRecord, names: string[], collector: RowCollector): void {
  const { columns, table } = collector.request;
  try {
    checkWidth(record, columns.length, collector);
    collector.add(record, positionalLayout(columns));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const expected = columns.map((column) => column.name);
    const wordsOnly = names.every((name) => !/^[+-]?\d/.test(name));
    if (wordsOnly) {
      const spanOf = (field: number) => collector.spanOf(record.fields[field]);
      rejectMisspellings(names, namedLayout(names, columns), expected, spanOf);
    }
    const header = `To match columns by name, begin with a header and nothing above it: ${expected.join(',')}`;
    const fault = wordsOnly
      ? `The first line names no column of '${table}' and is not a row of it.`
      : error.message;
    throw new UserError(`${fault} ${header}`, wordsOnly ? collector.spanOf(record) : error.span);
  }
}

function checkWidth(record: WrittenRecord, width: number, collector: RowCollector): void {
  const count = record.fields.length;
  if (count === width) return;
  // Spreadsheets leave empty fields at the end of a line.
  const extra = record.fields.slice(width).find((field) => field.value !== null);
  if (count > width && extra === undefined) return;
  const nextStep = extra
    ? 'Remove the extra ones, or put a value that holds the separator in double quotes.'
    : 'Add the missing ones; an empty field is NULL.';
  const found = `Row ${collector.rows.length + 1} has ${count} ${count === 1 ? 'field' : 'fields'}`;
  throw new UserError(`${found} instead of ${width}. ${nextStep}`, collector.spanOf(extra ?? record));
}
