import { roughBytes } from '../../values/size';
import type { Row, Value } from '../../values/value';
import { NUMBERS_PER_RECORD } from './block';
import { Log } from './log';

const CHUNK_SIZE = 4096;
/** In place of a value's place among the others. */
const NULL = -1;
const PARTS_TOLD_APART = 8;

/**
 * The rows that operators have made, four values to a record of a log. A value that is no number is kept
 * in a list beside it: the record has its place there, and a flag to say so.
 */
export class RowStore {
  private readonly log = new Log();
  private readonly others: Value[][] = [];
  private otherCount = 0;
  private otherBytes = 0;
  private lastRow: Row = [];
  private lastStart = 0;

  /** About what the rows take up. */
  get bytes(): number {
    return this.log.packedBytes + this.otherBytes;
  }

  /** Returns where the row starts. */
  keep(row: Row, node: number): number {
    // An operator's result mostly reaches the sink as it is, and need not be kept again there.
    if (row === this.lastRow) return this.lastStart;
    this.lastRow = row;
    this.lastStart = this.log.length;
    for (let part = 0; part * NUMBERS_PER_RECORD < row.length; part++) {
      this.keepPart(row, part * NUMBERS_PER_RECORD, node * PARTS_TOLD_APART + part);
    }
    return this.lastStart;
  }

  read(start: number, width: number): Row {
    const row: Row = [];
    for (let record = start; row.length < width; record++) {
      const block = this.log.blockOf(record);
      for (let place = 0; place < NUMBERS_PER_RECORD && row.length < width; place++) {
        const number = block.numberOf(record, place);
        row.push((block.flagsOf(record) >> place) & 1 ? this.other(number) : number);
      }
    }
    return row;
  }

  private keepPart(row: Row, from: number, kind: number): void {
    const a = row[from];
    const b = from + 1 < row.length ? row[from + 1] : 0;
    const c = from + 2 < row.length ? row[from + 2] : 0;
    const d = from + 3 < row.length ? row[from + 3] : 0;
    const flags = flagOf(a) | (flagOf(b) << 1) | (flagOf(c) << 2) | (flagOf(d) << 3);
    this.log.append(kind, flags, this.numberFor(a), this.numberFor(b), this.numberFor(c), this.numberFor(d));
  }

  private numberFor(value: Value): number {
    if (fitsLog(value)) return value;
    return value === null ? NULL : this.keepOther(value);
  }

  private keepOther(value: Value): number {
    const offset = this.otherCount % CHUNK_SIZE;
    if (offset === 0) this.others.push(new Array<Value>(CHUNK_SIZE).fill(null));
    this.others[this.others.length - 1][offset] = value;
    this.otherBytes += roughBytes(value);
    return this.otherCount++;
  }

  private other(place: number): Value {
    return place === NULL ? null : this.others[Math.floor(place / CHUNK_SIZE)][place % CHUNK_SIZE];
  }
}

function fitsLog(value: Value): value is number {
  return typeof value === 'number' && (value !== 0 || Object.is(value, 0));
}

function flagOf(value: Value): number {
  return fitsLog(value) ? 0 : 1;
}
