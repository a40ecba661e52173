import type { Plan } from '../plan/plan';
import type { Row, Value } from '../values/value';
import { Column, countBelow } from './column';

/** Large, because each allocation outside the heap nudges the collector. */
const CHUNK_BITS = 16;
const CHUNK_SIZE = 1 << CHUNK_BITS;
const ENTRY_BYTES = 28;
const VALUE_CHUNK_SIZE = 4096;
/** Limits are checked after so many entries, and a short run never takes more room than this. */
const BLOCK_SIZE = 1024;
const LARGE_ROW_BYTES = 10_000;

/** Values that are no plain numbers are kept for pictures in this many entries only, to bound memory. */
const DETAILED_ENTRIES = 200_000;

/**
 * An entry is 28 bytes, spread over typed arrays: a code, flags, a node, two references and two numbers.
 * `Recorder` packs them and `readEntry` unpacks them; nothing else needs to know what goes where.
 */
export class Chunk {
  readonly first: Float64Array;
  readonly second: Float64Array;
  readonly subject: Int32Array;
  readonly object: Int32Array;
  readonly node: Uint16Array;
  readonly code: Uint8Array;
  readonly flags: Uint8Array;

  constructor(size: number, smaller?: Chunk) {
    const buffer = new ArrayBuffer(size * ENTRY_BYTES);
    this.first = new Float64Array(buffer, 0, size);
    this.second = new Float64Array(buffer, 8 * size, size);
    this.subject = new Int32Array(buffer, 16 * size, size);
    this.object = new Int32Array(buffer, 20 * size, size);
    this.node = new Uint16Array(buffer, 24 * size, size);
    this.code = new Uint8Array(buffer, 26 * size, size);
    this.flags = new Uint8Array(buffer, 27 * size, size);
    if (smaller) for (const name of Object.keys(smaller) as (keyof Chunk)[]) this[name].set(smaller[name]);
  }
}

/** Told of the trace's growth, so that a run can keep to its limits. It may throw to end the run. */
export interface TraceWatcher {
  betweenSteps?(): void;
  checkLimits(): void;
}

/**
 * All that happened in a run, in order. It is cut into steps: what a person would call one event, such as
 * a row arriving, a watermark moving or a window firing, with all that follows from it at once.
 */
export class Trace {
  length = 0;
  /** These two are for the limits: about what the kept rows take up, and the panes and rows held now. */
  keptBytes = 0;
  stateHeld = 0;
  /** The clock now. A step keeps the reading that it began with. */
  clock: number;
  /** For each node, the values of its keys. Operators and entries name a key by its place here. */
  readonly keys: Row[][];

  private readonly chunks: Chunk[] = [];
  private readonly stepStarts = new Column();
  /** The clock is noted only for the steps at which it has moved: a burst of rows shares one reading. */
  private readonly clockSteps = new Column();
  private readonly clockReadings = new Column(Float64Array);
  private lastReading = NaN;
  private stepIsDue = true;
  private readonly details = new Map<number, Value>();
  private readonly valueChunks: Value[][] = [];
  private valueCount = 0;
  private lastRow?: Row;

  constructor(
    readonly plan: Plan,
    readonly start: number,
    private readonly watcher: TraceWatcher,
  ) {
    this.clock = start;
    this.keys = plan.nodes.map(() => []);
  }

  get steps(): number {
    return this.stepStarts.length;
  }

  /** The next entry starts a step. If none comes, as after a timer with nothing to do, there is no step. */
  beginStep(): void {
    this.watcher.betweenSteps?.();
    this.stepIsDue = true;
  }

  /** What follows belongs to the last step, even if one was begun since and stayed empty. */
  resumeStep(): void {
    this.stepIsDue = this.steps === 0;
  }

  append(
    code: number,
    node: number,
    flags: number,
    subject: number,
    object: number,
    first: number,
    second: number,
  ): number {
    if (this.stepIsDue) this.startStep();
    const offset = this.length % CHUNK_SIZE;
    if (offset % BLOCK_SIZE === 0) this.makeRoom();
    const chunk = this.chunks[this.chunks.length - 1];
    chunk.code[offset] = code;
    chunk.flags[offset] = flags;
    chunk.node[offset] = node;
    chunk.subject[offset] = subject;
    chunk.object[offset] = object;
    chunk.first[offset] = first;
    chunk.second[offset] = second;
    return this.length++;
  }

  private makeRoom(): void {
    this.watcher.checkLimits();
    if (this.length === BLOCK_SIZE) this.chunks[0] = new Chunk(CHUNK_SIZE, this.chunks[0]);
    else if (this.length % CHUNK_SIZE === 0)
      this.chunks.push(new Chunk(this.length === 0 ? BLOCK_SIZE : CHUNK_SIZE));
  }

  private startStep(): void {
    this.stepIsDue = false;
    this.stepStarts.push(this.length);
    if (this.clock === this.lastReading) return;
    this.lastReading = this.clock;
    this.clockSteps.push(this.steps);
    this.clockReadings.push(this.clock);
  }

  chunkOf(id: number): Chunk {
    return this.chunks[id >> CHUNK_BITS];
  }

  offsetOf(id: number): number {
    return id % CHUNK_SIZE;
  }

  /** How many entries have happened once `step` is over. Step 0 is before the first. */
  entriesAfter(step: number): number {
    return step >= this.steps ? this.length : this.stepStarts.at(step);
  }

  stepOf(id: number): number {
    return countBelow(this.stepStarts, id + 1);
  }

  clockAt(step: number): number {
    const readings = countBelow(this.clockSteps, step + 1);
    return readings === 0 ? this.start : this.clockReadings.at(readings - 1);
  }

  /** Whether values that are costly to work out or to keep are still wanted. */
  get detailed(): boolean {
    return this.length < DETAILED_ENTRIES;
  }

  /** Keeps a value beside one of the two numbers of the entry that comes next. */
  keepDetail(slot: 0 | 1, value: Value): void {
    this.details.set(this.length * 2 + slot, value);
  }

  detail(id: number, slot: 0 | 1): Value {
    return this.details.get(id * 2 + slot) ?? null;
  }

  /** Rows are kept end to end, without an array for each. Returns where this one starts. */
  keepRow(row: Row): number {
    // An operator's result mostly reaches the sink as it is, and need not be kept again there.
    if (row === this.lastRow) return this.valueCount - row.length;
    this.lastRow = row;
    const start = this.valueCount;
    const bytes = roughBytes(row);
    this.keptBytes += bytes;
    if (bytes > LARGE_ROW_BYTES) this.watcher.checkLimits();
    for (let index = 0; index < row.length; index++) {
      const offset = this.valueCount++ % VALUE_CHUNK_SIZE;
      if (offset === 0) this.valueChunks.push(new Array<Value>(VALUE_CHUNK_SIZE).fill(null));
      this.valueChunks[this.valueChunks.length - 1][offset] = row[index];
    }
    return start;
  }

  /** The row of an `emitted` or `output` entry. */
  row(entry: { node: number; values: number }): Row {
    const row: Row = [];
    const end = entry.values + this.plan.nodes[entry.node].columns.length;
    for (let index = entry.values; index < end; index++) {
      row.push(this.valueChunks[Math.floor(index / VALUE_CHUNK_SIZE)][index % VALUE_CHUNK_SIZE]);
    }
    return row;
  }
}

function roughBytes(values: Value[]): number {
  let bytes = 8 * values.length;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'string') bytes += 8 + value.length;
    else if (typeof value === 'object' && value !== null)
      bytes += Array.isArray(value) ? 16 + roughBytes(value) : 64;
  }
  return bytes;
}
