import type { Accumulator } from '../../plan/aggregate';
import { keyOf } from '../../values/compare';
import { BIGINT, notNull } from '../../values/types';
import type { Value } from '../../values/value';
import type { SqlAggregate } from './definition';

class Count implements Accumulator {
  private count = 0;

  constructor(private readonly counts: (value: Value) => boolean) {}

  add(value: Value): void {
    if (this.counts(value)) this.count++;
  }

  retract(value: Value): void {
    if (this.counts(value)) this.count--;
  }

  merge(other: this): void {
    this.count += other.count;
  }

  result(): Value {
    return this.count;
  }
}

/** How often each value occurs, in the order of first occurrence. */
export class Tally {
  private readonly counts = new Map<unknown, number>();
  /** Only for values that are not their own key, so that counting many strings takes one Map. */
  private readonly values = new Map<unknown, Value>();

  get size(): number {
    return this.counts.size;
  }

  has(value: Value): boolean {
    return this.counts.has(keyOf(value));
  }

  /** True if the value is new. */
  add(value: Value, times = 1): boolean {
    const key = keyOf(value);
    const before = this.counts.get(key) ?? 0;
    this.counts.set(key, before + times);
    if (before === 0 && typeof value === 'object') this.values.set(key, value);
    return before === 0;
  }

  /** True if that was the value's last occurrence. */
  remove(value: Value): boolean {
    const key = keyOf(value);
    const before = this.counts.get(key) ?? 0;
    if (before > 1) {
      this.counts.set(key, before - 1);
      return false;
    }
    this.values.delete(key);
    return this.counts.delete(key);
  }

  forEach(visit: (value: Value, count: number) => void): void {
    this.counts.forEach((count, key) => visit(this.values.get(key) ?? (key as Value), count));
  }
}

/** Shows another accumulator each value once. */
export class Distinct implements Accumulator {
  private readonly seen = new Tally();

  constructor(private readonly inner: Accumulator) {}

  add(value: Value): void {
    if (this.seen.add(value)) this.inner.add(value);
  }

  retract(value: Value): void {
    if (this.seen.remove(value)) this.inner.retract(value);
  }

  merge(other: this): void {
    other.seen.forEach((value, count) => {
      if (this.seen.add(value, count)) this.inner.add(value);
    });
  }

  result(): Value {
    return this.inner.result();
  }
}

class Collect implements Accumulator {
  private readonly tally = new Tally();

  add(value: Value): void {
    if (value !== null) this.tally.add(value);
  }

  retract(value: Value): void {
    this.tally.remove(value);
  }

  merge(other: this): void {
    other.tally.forEach((value, count) => this.tally.add(value, count));
  }

  result(): Value {
    const entries: Value[] = [];
    this.tally.forEach((value, count) => entries.push([value, count]));
    return entries;
  }
}

export const COUNTING_AGGREGATES: SqlAggregate[] = [
  {
    name: 'COUNT',
    signature: 'COUNT(*) or COUNT([DISTINCT] value)',
    takes: ['any?'],
    summary: 'The number of rows, or of those where the value is not NULL.',
    example: 'COUNT(*)',
    bind(call) {
      const counts = (value: Value): boolean => call.args.length === 0 || value !== null;
      return { type: notNull(BIGINT), combines: 'sum', create: () => new Count(counts) };
    },
  },
  {
    name: 'COLLECT',
    signature: 'COLLECT(value)',
    takes: ['any'],
    summary: 'A MULTISET of the values that are not NULL, each with how often it occurs.',
    example: "COLLECT('a')",
    bind: ({ types: [element] }) => ({
      type: { kind: 'MULTISET', element, notNull: true },
      create: () => new Collect(),
    }),
  },
];
