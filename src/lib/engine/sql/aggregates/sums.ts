import Big from 'big.js';
import type { Accumulator } from '../../plan/aggregate';
import { isApproximate } from '../../values/cast';
import { decimalType, divideDecimals, fitDecimal, MAX_PRECISION, toBig } from '../../values/decimal';
import { addLongs, divideLongs, integerWrapper, subtractLongs, type Integer } from '../../values/numbers';
import { DOUBLE, notNull, nullable, type DataType, type IntegerKind } from '../../values/types';
import type { Value } from '../../values/value';
import type { CallSite } from '../functions/call-site';
import type { Implementation, SqlAggregate } from './definition';

/** Arithmetic in the form that one numeric type's values take. */
interface Arithmetic<Form extends Value = Value> {
  zero: Form;
  add(a: Form, b: Form): Form;
  subtract(a: Form, b: Form): Form;
  divide(a: Form, count: number): Form;
  /** Wraps or rounds to the type. */
  fit(value: Form): Value;
}

function arithmeticOf(type: DataType): Arithmetic {
  if (type.kind === 'DECIMAL') {
    const decimals: Arithmetic<Big> = {
      zero: new Big(0),
      add: (a, b) => a.plus(b),
      subtract: (a, b) => a.minus(b),
      divide: (a, count) => divideDecimals(a, toBig(count)),
      fit: (value) => fitDecimal(value, type),
    };
    return decimals;
  }
  if (isApproximate(type)) {
    const fit = type.kind === 'FLOAT' ? Math.fround : Number;
    const doubles: Arithmetic<number> = {
      zero: 0,
      add: (a, b) => fit(a + b),
      subtract: (a, b) => fit(a - b),
      divide: (a, count) => a / count,
      fit,
    };
    return doubles;
  }
  const integers: Arithmetic<Integer> = {
    zero: 0,
    add: addLongs,
    subtract: subtractLongs,
    divide: divideLongs,
    fit: integerWrapper(type.kind as IntegerKind),
  };
  return integers;
}

/** The sum and the count of the values that are not NULL. */
class Total implements Accumulator {
  sum: Value;
  count = 0;

  constructor(
    private readonly arithmetic: Arithmetic,
    private readonly finish: (sum: Value, count: number) => Value,
    private readonly whenEmpty: Value = null,
  ) {
    this.sum = arithmetic.zero;
  }

  add(value: Value): void {
    if (value === null) return;
    this.sum = this.arithmetic.add(this.sum, value);
    this.count++;
  }

  retract(value: Value): void {
    if (value === null) return;
    this.sum = this.arithmetic.subtract(this.sum, value);
    this.count--;
  }

  merge(other: this): void {
    this.sum = this.arithmetic.add(this.sum, other.sum);
    this.count += other.count;
  }

  result(): Value {
    return this.count === 0 ? this.whenEmpty : this.finish(this.sum, this.count);
  }
}

/** A DECIMAL gets all 38 digits; other numbers keep their type. */
export function widened(type: DataType, leastScale: number): DataType {
  return type.kind === 'DECIMAL'
    ? decimalType(MAX_PRECISION, Math.max(leastScale, type.scale))
    : nullable(type);
}

function sum(call: CallSite, zeroWhenEmpty: boolean): Implementation {
  const type = widened(call.types[0], 0);
  const arithmetic = arithmeticOf(type);
  return {
    type: zeroWhenEmpty ? notNull(type) : type,
    combines: 'sum',
    create: () => new Total(arithmetic, arithmetic.fit, zeroWhenEmpty ? arithmetic.zero : null),
  };
}

function average(call: CallSite): Implementation {
  const type = widened(call.types[0], 6);
  const { divide, fit } = arithmeticOf(type);
  const summing = arithmeticOf(type.kind === 'FLOAT' ? DOUBLE : type);
  const finish = (total: Value, count: number): Value => fit(divide(total, count));
  return { type, create: () => new Total(summing, finish) };
}

export const SUM_AGGREGATES: SqlAggregate[] = [
  {
    name: 'SUM',
    signature: 'SUM([DISTINCT] number)',
    takes: ['number'],
    nullOnlyWhenEmpty: true,
    summary: 'The total, in the type of the argument, so a sum of INTs can wrap.',
    example: 'SUM(2.5)',
    bind: (call) => sum(call, false),
  },
  {
    name: '$SUM0',
    signature: '$SUM0(number)',
    takes: ['number'],
    summary: 'Like SUM, but 0 rather than NULL when there are no values.',
    example: '`$SUM0`(2)',
    bind: (call) => sum(call, true),
  },
  {
    name: 'AVG',
    signature: 'AVG([DISTINCT] number)',
    takes: ['number'],
    nullOnlyWhenEmpty: true,
    summary: 'The mean; that of integers is an integer, cut toward zero.',
    example: 'AVG(2.5)',
    bind: average,
  },
];
