import { UserError } from '../problem';
import { wholeCell, type DataCell } from '../program';
import type { Feed, FeedRequest } from './feed';
import { collectCsvRows } from './written/csv-rows';
import { collectJsonRows } from './written/json-rows';
import { RowCollector, type WrittenRow } from './written/rows';
import { MOST_PARTITIONS } from './written/steering';

/** Reads the whole cell at once, so that a bad value is reported before any query runs. */
export function dataCellFeed(cell: DataCell, request: FeedRequest, defaultEnd: 'open' | 'closed'): Feed {
  const collector = new RowCollector(cell, request);
  if (cell.format === 'csv') collectCsvRows(collector);
  else collectJsonRows(collector);

  // The sort is stable: rows that arrive together, or have no arrivals, stay as written.
  const rows = collector.rows.sort((a, b) => (a.arrival?.millis ?? 0) - (b.arrival?.millis ?? 0));
  const arrivals = rows.flatMap((row) => row.arrival ?? []);
  return {
    origin: 'written',
    count: rows.length,
    end: cell.end ?? defaultEnd,
    partitions: countPartitions(cell, rows),
    arrival: arrivals.length > 0 ? (index) => arrivals[index] : undefined,
    partition: (index) => rows[index].partition,
    span: (index) => collector.spanOf(rows[index]),
    rowNumber: (index) => rows[index].number,
    reader: () => (index) => rows[index].values.slice(),
  };
}

function countPartitions(cell: DataCell, rows: WrittenRow[]): number {
  if (cell.partitions === undefined)
    return rows.reduce((count, row) => Math.max(count, row.partition + 1), 1);
  if (cell.partitions > MOST_PARTITIONS) {
    const message = `A data cell has at most ${MOST_PARTITIONS} partitions. Lower partitions=${cell.partitions}.`;
    throw new UserError(message, wholeCell(cell));
  }
  return cell.partitions;
}
