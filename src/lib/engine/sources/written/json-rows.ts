import { UserError } from '../../problem';
import { readJson } from '../records/json';
import { ABSENT, namedLayout, rejectMisspellings, type Layout } from './layout';
import type { RowCollector } from './rows';

export function collectJsonRows(collector: RowCollector): void {
  const { cell, request } = collector;
  let known: { names: string[]; layout: Layout } | undefined;
  let anyColumnFound = request.columns.length === 0;
  readJson(cell.text, cell.index, (record) => {
    const names = record.names ?? [];
    // Most objects have the keys of the one before.
    if (known === undefined || !sameNames(known.names, names)) {
      known = { names, layout: namedLayout(names, request.columns) };
      rejectMisspellings(names, known.layout, [], (field) => collector.spanOf(record.fields[field]));
      anyColumnFound ||= known.layout.columns.some((field) => field !== ABSENT);
    }
    collector.add(record, known.layout);
  });
  if (collector.rows.length > 0 && !anyColumnFound) {
    const expected = request.columns.map((column) => column.name).join(', ');
    throw new UserError(
      `No key in these rows names a column of '${request.table}'. Use its columns as keys: ${expected}.`,
      collector.spanOf(collector.rows[0]),
    );
  }
}

function sameNames(first: string[], second: string[]): boolean {
  return first.length === second.length && first.every((name, index) => name === second[index]);
}
