import { UserError, type Span } from '../../problem';
import type { DataCell } from '../../program';
import type { Row } from '../../values/value';
import type { Arrival, FeedRequest } from '../feed';
import type { Datum, WrittenRecord } from '../records/record';
import { convert } from './convert';
import { ABSENT, type Layout } from './layout';
import { ARRIVAL, PARTITION, readArrival, readPartition } from './steering';

export interface WrittenRow {
  values: Row;
  /** From 1, as written, without the header. */
  number: number;
  arrival: Arrival | undefined;
  partition: number;
  from: number;
  to: number;
}

/** Turns a data cell's records into typed rows, and says where a bad value stands. */
export class RowCollector {
  readonly rows: WrittenRow[] = [];

  constructor(
    readonly cell: DataCell,
    readonly request: FeedRequest,
  ) {}

  add(record: WrittenRecord, layout: Layout): void {
    const { columns, zone } = this.request;
    const values = columns.map(({ name, type }, index) =>
      this.readField(record, layout.columns[index], name, (datum) => convert(datum, type, zone)),
    );
    const arrival = this.readField(record, layout.arrival, ARRIVAL, (datum) => this.arrivalOf(datum));
    const partition = this.readField(record, layout.partition, PARTITION, (datum) =>
      readPartition(datum, this.cell.partitions),
    );
    const number = this.rows.length + 1;
    this.rows.push({ values, number, arrival, partition, from: record.from, to: record.to });
  }

  spanOf({ from, to }: { from: number; to: number }): Span {
    return { cell: this.cell.index, from, to };
  }

  /** The first row decides whether rows have arrivals, and in which form. */
  private arrivalOf(datum: Datum): Arrival | undefined {
    const first = this.rows.at(0);
    if (datum === null && first?.arrival === undefined) return undefined;
    const arrival = readArrival(datum, this.request.zone);
    if (first === undefined || first.arrival?.from === arrival.from) return arrival;
    throw new UserError(
      first.arrival === undefined
        ? 'this row has an arrival, but row 1 has none. Give every row one, or give none.'
        : 'offsets and timestamps cannot be mixed. Write every arrival in the form that row 1 uses.',
    );
  }

  private readField<T>(record: WrittenRecord, index: number, column: string, read: (datum: Datum) => T): T {
    const field = index === ABSENT ? undefined : record.fields[index];
    try {
      return read(field?.value ?? null);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `Row ${this.rows.length + 1}, column '${column}': ${error.message}`;
      throw new UserError(message, this.spanOf(field ?? record));
    }
  }
}
