import type { Plan } from '../plan/plan';
import type { Row, Value } from '../values/value';
import { Column, countBelow } from './column';

/** Large, because each allocation outside the heap nudges the collector. Untouched pages cost nothing. */
const CHUNK_BITS = 16;
const CHUNK_SIZE = 1 << CHUNK_BITS;
const ENTRY_BYTES = 28;
const VALUE_CHUNK_SIZE = 4096;
const ENTRIES_BETWEEN_CHECKS = 4096;

/** Values that are no plain numbers are kept for pictures in this many entries only, to bound memory. */
const DETAILED_ENTRIES = 200_000;

/**
 * An entry is 28 bytes, spread over typed arrays: a code, flags, a node, two references and two numbers.
 * `Recorder` packs them and `readEntry` unpacks them; nothing else needs to know what goes where.
 */
export class Chunk {
  private readonly buffer = new ArrayBuffer(CHUNK_SIZE * ENTRY_BYTES);
  readonly first = new Float64Array(this.buffer, 0, CHUNK_SIZE);
  readonly second = new Float64Array(this.buffer, 8 * CHUNK_SIZE, CHUNK_SIZE);
  readonly subject = new Int32Array(this.buffer, 16 * CHUNK_SIZE, CHUNK_SIZE);
  readonly object = new Int32Array(this.buffer, 20 * CHUNK_SIZE, CHUNK_SIZE);
  readonly node = new Uint16Array(this.buffer, 24 * CHUNK_SIZE, CHUNK_SIZE);
  readonly code = new Uint8Array(this.buffer, 26 * CHUNK_SIZE, CHUNK_SIZE);
  readonly flags = new Uint8Array(this.buffer, 27 * CHUNK_SIZE, CHUNK_SIZE);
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
    if (offset % ENTRIES_BETWEEN_CHECKS === 0) this.watcher.checkLimits();
    if (offset === 0) this.chunks.push(new Chunk());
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
