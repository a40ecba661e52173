import type { Accumulator } from '../../plan/aggregate';
import { conversion } from '../../values/cast';
import { DOUBLE } from '../../values/types';
import type { Value } from '../../values/value';
import type { CallSite } from '../functions/call-site';
import type { Implementation, SqlAggregate } from './definition';
import { widened } from './sums';

/** Welford's method, in doubles as in Flink: a running mean, and the sum of squared distances from it. */
class Spread implements Accumulator {
  private count = 0;
  private mean = 0;
  private squares = 0;

  constructor(private readonly finish: (squares: number, count: number) => Value) {}

  add(value: Value): void {
    if (value !== null) this.change(Number(value), 1);
  }

  retract(value: Value): void {
    if (value !== null) this.change(Number(value), -1);
  }

  private change(value: number, sign: 1 | -1): void {
    this.count += sign;
    if (this.count <= 0) {
      this.mean = 0;
      this.squares = 0;
      return;
    }
    const distance = value - this.mean;
    this.mean += (sign * distance) / this.count;
    this.squares += sign * distance * (value - this.mean);
  }

  merge(other: this): void {
    if (other.count === 0) return;
    const count = this.count + other.count;
    const distance = other.mean - this.mean;
    this.mean += (other.count / count) * distance;
    this.squares = this.squares + other.squares + ((this.count * other.count) / count) * distance * distance;
    this.count = count;
  }

  /** Rounding can leave the squares just below zero after a retraction, and Flink then gives NULL. */
  result(): Value {
    return this.squares < 0 ? null : this.finish(this.squares, this.count);
  }
}

function spread(
  call: CallSite,
  of: 'population' | 'sample',
  measure: 'variance' | 'deviation',
): Implementation {
  const type = widened(call.types[0], 6);
  const fromDouble = conversion(DOUBLE, type, call.zone) as (value: number) => Value;
  const finish = (squares: number, count: number): Value => {
    const degreesOfFreedom = of === 'sample' ? count - 1 : count;
    if (degreesOfFreedom <= 0) return null;
    const variance = squares / degreesOfFreedom;
    return fromDouble(measure === 'variance' ? variance : Math.sqrt(variance));
  };
  return { type, create: () => new Spread(finish) };
}

export const SPREAD_AGGREGATES: SqlAggregate[] = [
  {
    name: 'VAR_POP',
    signature: 'VAR_POP(number)',
    takes: ['number'],
    nullOnlyWhenEmpty: true,
    summary: 'The variance of the values as a whole population.',
    example: 'VAR_POP(2.5)',
    bind: (call) => spread(call, 'population', 'variance'),
  },
  {
    name: 'VAR_SAMP',
    aliases: ['VARIANCE'],
    signature: 'VAR_SAMP(number)',
    takes: ['number'],
    summary: 'The variance of the values as a sample; NULL for a single one.',
    example: 'VAR_SAMP(2.5)',
    bind: (call) => spread(call, 'sample', 'variance'),
  },
  {
    name: 'STDDEV_POP',
    signature: 'STDDEV_POP(number)',
    takes: ['number'],
    nullOnlyWhenEmpty: true,
    summary: 'The standard deviation of the values as a whole population.',
    example: 'STDDEV_POP(2.5)',
    bind: (call) => spread(call, 'population', 'deviation'),
  },
  {
    name: 'STDDEV_SAMP',
    aliases: ['STDDEV'],
    signature: 'STDDEV_SAMP(number)',
    takes: ['number'],
    summary: 'The standard deviation of the values as a sample; NULL for a single one.',
    example: 'STDDEV_SAMP(2.5)',
    bind: (call) => spread(call, 'sample', 'deviation'),
  },
];
