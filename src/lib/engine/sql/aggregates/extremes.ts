import TinyQueue from 'tinyqueue';
import type { Accumulator } from '../../plan/aggregate';
import { innerTypes } from '../../values/cast';
import { comparator, type Comparator } from '../../values/compare';
import { nullable } from '../../values/types';
import type { Value } from '../../values/value';
import type { CallSite } from '../functions/call-site';
import { Tally } from './counting';
import type { Implementation, SqlAggregate } from './definition';

/** The value that sorts first, among rows that are never taken back. */
class Best implements Accumulator {
  private best: Value = null;

  constructor(private readonly compare: Comparator) {}

  add(value: Value): void {
    if (value !== null && (this.best === null || this.compare(value, this.best) < 0)) this.best = value;
  }

  retract(): void {
    throw new Error('This accumulator was not created as retracting');
  }

  merge(other: this): void {
    this.add(other.best);
  }

  result(): Value {
    return this.best;
  }
}

/** Remembers every value. One that is taken back stays in the heap until it comes to the top. */
class RetractableBest implements Accumulator {
  private readonly present = new Tally();
  private heap: TinyQueue<Value>;

  constructor(private readonly compare: Comparator) {
    this.heap = new TinyQueue<Value>([], compare);
  }

  add(value: Value, times = 1): void {
    if (value !== null && this.present.add(value, times)) this.heap.push(value);
  }

  retract(value: Value): void {
    if (!this.present.remove(value)) return;
    if (this.heap.length > 2 * this.present.size + 16) {
      this.heap = new TinyQueue<Value>([], this.compare);
      this.present.forEach((kept) => this.heap.push(kept));
    }
    while (this.heap.length > 0 && !this.present.has(this.result())) this.heap.pop();
  }

  merge(other: this): void {
    other.present.forEach((value, count) => this.add(value, count));
  }

  result(): Value {
    return this.heap.peek() ?? null;
  }
}

function extreme(call: CallSite, combines: 'min' | 'max'): Implementation {
  const [type] = call.types;
  if (innerTypes(type).length > 0) throw call.wrongTypes('Use it on numbers, strings or times.');
  const ascending = comparator(type);
  const compare: Comparator = combines === 'min' ? ascending : (a, b) => ascending(b, a);
  return {
    type: nullable(type),
    combines,
    create: (retracting) => (retracting ? new RetractableBest(compare) : new Best(compare)),
  };
}

export const EXTREME_AGGREGATES: SqlAggregate[] = [
  {
    name: 'MIN',
    signature: 'MIN(value)',
    takes: ['any'],
    nullOnlyWhenEmpty: true,
    summary: 'The smallest value that is not NULL.',
    example: 'MIN(3)',
    bind: (call) => extreme(call, 'min'),
  },
  {
    name: 'MAX',
    signature: 'MAX(value)',
    takes: ['any'],
    nullOnlyWhenEmpty: true,
    summary: 'The largest value that is not NULL.',
    example: 'MAX(3)',
    bind: (call) => extreme(call, 'max'),
  },
];
