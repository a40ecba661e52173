import { UserError } from '../../problem';
import { DEFAULT_SEED, wholeCell, type DataCell } from '../../program';
import { dataCellFeed } from '../../sources/data-cell';
import type { Feed } from '../../sources/feed';
import { namesIn, readCsv } from '../../sources/records/csv';
import { readJson } from '../../sources/records/json';
import { Numeral, type Datum, type WrittenRecord } from '../../sources/records/record';
import { ARRIVAL, PARTITION } from '../../sources/written/steering';
import { parseBig } from '../../values/numbers';
import type { Field } from '../../values/types';
import { numberFrom } from '../spel/numbers';
import { store, storedFields } from '../spel/storage';
import { commonType, NULL, UNKNOWN, type SpelType } from '../spel/types';
import { typeOfValue, type SpelValue } from '../spel/values';

export interface UntypedRows {
  feed: Feed;
  fields: Map<string, SpelType>;
  columns: Field[];
}

/** Each field's values, in the order written. A row without the field leaves a hole. */
type Columns = Map<string, SpelValue[]>;

const known = new WeakMap<DataCell, UntypedRows>();

/** A data cell that no CREATE TABLE describes, so that the values themselves decide the types. */
export function untypedRows(cell: DataCell): UntypedRows {
  const rows = known.get(cell) ?? readRows(cell);
  known.set(cell, rows);
  return rows;
}

function readRows(cell: DataCell): UntypedRows {
  // A feed of no columns checks the rows' shape, and knows their arrivals and partitions.
  const request = {
    table: cell.table,
    span: wholeCell(cell),
    columns: [],
    options: new Map(),
    seed: DEFAULT_SEED,
    zone: 'UTC',
  };
  const steering = dataCellFeed(cell, request, 'closed');
  const all = cell.format === 'csv' ? csvColumns(cell) : jsonColumns(cell);
  const own = [...all].filter(([name]) => ![ARRIVAL, PARTITION].includes(name.toLowerCase()));
  const fields = new Map(own.map(([name, values]) => [name, columnType(values)]));
  const columns = storedFields(fields);
  const reader: Feed['reader'] = (wanted) => (index) => {
    const row = (steering.rowNumber?.(index) ?? index + 1) - 1;
    return own.map(([, values], place) =>
      wanted[place] ? store(values[row] ?? null, columns[place].type) : null,
    );
  };
  return { feed: { ...steering, reader }, fields, columns };
}

function columnType(values: SpelValue[]): SpelType {
  const type = values.reduce((common: SpelType, value) => commonType(common, typeOfValue(value)), NULL);
  return type.kind === 'Null' ? UNKNOWN : type;
}

function csvColumns(cell: DataCell): Columns {
  const records: WrittenRecord[] = [];
  readCsv(cell.text, cell.index, (record) => records.push(record));
  const [header, ...rows] = records;
  const columns: Columns = new Map();
  (header ? namesIn(header) : []).forEach((name, place) => {
    if (name === '') return;
    if (columns.has(name)) {
      const { from, to } = header.fields[place];
      throw new UserError(`The header names '${name}' twice. Rename or remove one of them.`, {
        cell: cell.index,
        from,
        to,
      });
    }
    const texts = rows.map(({ fields }) => (fields[place]?.value ?? null) as string | null);
    columns.set(name, typedColumn(texts.map((text) => (text === cell.null ? null : text))));
  });
  return columns;
}

/** Integers, Doubles or Booleans if all the values read so, and otherwise text. */
function typedColumn(texts: (string | null)[]): SpelValue[] {
  const readers: ((text: string) => SpelValue | undefined)[] = [
    (text) => (typeof numberFrom(text) === 'bigint' ? numberFrom(text) : undefined),
    (text) => parseBig(text) && Number(text),
    (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined),
  ];
  const read = readers.find((reader) =>
    texts.every((text) => text === null || reader(text.trim()) !== undefined),
  );
  return read ? texts.map((text) => (text === null ? null : (read(text.trim()) ?? null))) : texts;
}

function jsonColumns(cell: DataCell): Columns {
  const columns: Columns = new Map();
  let row = 0;
  readJson(cell.text, cell.index, ({ names = [], fields }) => {
    names.forEach((name, place) => {
      const values = columns.get(name) ?? [];
      values[row] = valueOf(fields[place].value);
      columns.set(name, values);
    });
    row++;
  });
  return columns;
}

function valueOf(datum: Datum): SpelValue {
  if (datum instanceof Numeral) return numberFrom(datum.text);
  if (Array.isArray(datum)) return datum.map(valueOf);
  if (datum instanceof Map) return new Map([...datum].map(([name, member]) => [name, valueOf(member)]));
  return datum;
}
