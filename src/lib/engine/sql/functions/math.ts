import Big from 'big.js';
import type { Evaluator, Expression } from '../../plan/expression';
import { isApproximate } from '../../values/cast';
import { fitDecimal } from '../../values/decimal';
import { integerWrapper, subtractLongs, type Integer } from '../../values/numbers';
import { DOUBLE, INT, notNull, STRING, type DataType, type IntegerKind } from '../../values/types';
import type { CallSite, SqlFunction } from './call-site';

/** A function from any one number to a DOUBLE. */
function real(name: string, summary: string, compute: (value: number) => number): SqlFunction {
  return {
    name,
    signature: `${name}(number)`,
    takes: ['double'],
    summary,
    example: `${name}(0.5)`,
    bind: (call) => call.strict(DOUBLE, compute),
  };
}

function absolute(call: CallSite): Expression {
  const [type] = call.types;
  if (type.kind === 'DECIMAL') return call.strict(type, (value: Big) => value.abs());
  if (isApproximate(type)) return call.strict(type, Math.abs);
  const wrap = integerWrapper(type.kind as IntegerKind);
  return call.strict(type, (value: Integer) => (value < 0 ? wrap(subtractLongs(0, value)) : value));
}

function sign(call: CallSite): Expression {
  const [type] = call.types;
  if (type.kind === 'DECIMAL')
    return call.strict(type, (value: Big) => fitDecimal(new Big(value.cmp(0)), type));
  return call.strict(type, (value: Integer) => Math.sign(Number(value)));
}

/** The generator of java.util.Random, so that a seed gives the numbers that it gives in Flink. */
class JavaRandom {
  private static readonly MULTIPLIER = 0x5deece66dn;
  private state: bigint;

  constructor(seed: number) {
    this.state = BigInt.asUintN(48, BigInt(seed) ^ JavaRandom.MULTIPLIER);
  }

  private bits(count: number): number {
    this.state = BigInt.asUintN(48, this.state * JavaRandom.MULTIPLIER + 11n);
    return Number(this.state >> BigInt(48 - count));
  }

  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  below(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor(this.bits(31) / (2 ** 31 / bound));
    let drawn = this.bits(31);
    while (drawn - (drawn % bound) + bound > 2 ** 31) drawn = this.bits(31);
    return drawn % bound;
  }
}

/** A constant seed starts one sequence for the whole run; a seed from the row starts a new one each time. */
function random(call: CallSite, type: DataType, hasBound: boolean): Expression {
  const hasSeed = call.args.length > Number(hasBound);
  const compiled = call.call(call.nullAsArguments(type), (args, environment): Evaluator => {
    let generator: JavaRandom | undefined;
    return (row) => {
      const seed = hasSeed ? (args[0](row) as number | null) : 0;
      const bound = hasBound ? (args[args.length - 1](row) as number | null) : 1;
      if (seed === null || bound === null) return null;
      if (bound <= 0) throw call.error(`RAND_INTEGER needs a bound above 0, not ${bound}.`);
      if (!hasSeed) return hasBound ? Math.floor(environment.random() * bound) : environment.random();
      if (!generator || call.constant(0) === undefined) generator = new JavaRandom(seed);
      return hasBound ? generator.below(bound) : generator.fraction();
    };
  });
  return { ...compiled, volatile: true };
}

function uuid(call: CallSite): Expression {
  return call.volatile({ kind: 'CHAR', length: 36, notNull: true }, (environment) =>
    'xxxxxxxx-xxxx-4xxx-vxxx-xxxxxxxxxxxx'.replace(/[xv]/g, (place) => {
      const digit = Math.floor(environment.random() * 16);
      return (place === 'v' ? 8 + (digit % 4) : digit).toString(16);
    }),
  );
}

export function mathFunctions(): SqlFunction[] {
  return [
    {
      name: 'ABS',
      signature: 'ABS(number)',
      takes: ['number'],
      summary: 'A number without its sign.',
      example: 'ABS(-4)',
      bind: absolute,
    },
    {
      name: 'SIGN',
      signature: 'SIGN(number)',
      takes: ['number'],
      summary: '-1, 0 or 1, by the sign of a number.',
      example: 'SIGN(-4)',
      bind: sign,
    },
    {
      name: 'POWER',
      signature: 'POWER(base, exponent)',
      takes: ['double', 'double'],
      summary: 'A number raised to a power, as a DOUBLE.',
      example: 'POWER(2, 10)',
      bind: (call) => call.strict(DOUBLE, Math.pow),
    },
    {
      name: 'LOG',
      signature: 'LOG([base, ]number)',
      takes: ['double', 'double?'],
      summary: 'The logarithm to a base, or the natural one.',
      example: 'LOG(2, 8)',
      bind: (call) =>
        call.strict(DOUBLE, (a: number, b?: number) =>
          b === undefined ? Math.log(a) : Math.log(b) / Math.log(a),
        ),
    },
    real('SQRT', 'The square root.', Math.sqrt),
    real('EXP', 'e raised to a power.', Math.exp),
    real('LN', 'The natural logarithm.', Math.log),
    real('LOG10', 'The logarithm to base 10.', Math.log10),
    real('LOG2', 'The logarithm to base 2.', (value) => Math.log(value) / Math.LN2),
    real('SIN', 'The sine of an angle in radians.', Math.sin),
    real('COS', 'The cosine of an angle in radians.', Math.cos),
    real('TAN', 'The tangent of an angle in radians.', Math.tan),
    real('COT', 'The cotangent of an angle in radians.', (value) => 1 / Math.tan(value)),
    real('ASIN', 'The angle that has this sine.', Math.asin),
    real('ACOS', 'The angle that has this cosine.', Math.acos),
    real('ATAN', 'The angle that has this tangent.', Math.atan),
    real('SINH', 'The hyperbolic sine.', Math.sinh),
    real('COSH', 'The hyperbolic cosine.', Math.cosh),
    real('TANH', 'The hyperbolic tangent.', Math.tanh),
    real('DEGREES', 'Radians as degrees.', (value) => value * (180 / Math.PI)),
    real('RADIANS', 'Degrees as radians.', (value) => value * (Math.PI / 180)),
    {
      name: 'ATAN2',
      signature: 'ATAN2(y, x)',
      takes: ['double', 'double'],
      summary: 'The angle of the point (x, y).',
      example: 'ATAN2(1, 1)',
      bind: (call) => call.strict(DOUBLE, Math.atan2),
    },
    {
      name: 'PI',
      signature: 'PI()',
      takes: [],
      summary: "A circle's circumference over its diameter.",
      example: 'PI()',
      bind: (call) => call.strict(DOUBLE, () => Math.PI),
    },
    {
      name: 'E',
      signature: 'E()',
      takes: [],
      summary: 'The base of natural logarithms.',
      example: 'E()',
      bind: (call) => call.strict(DOUBLE, () => Math.E),
    },
    {
      name: 'BIN',
      signature: 'BIN(integer)',
      takes: ['long'],
      summary: 'An integer in binary digits.',
      example: 'BIN(12)',
      bind: (call) => call.strict(STRING, (value: Integer) => BigInt.asUintN(64, BigInt(value)).toString(2)),
    },
    {
      name: 'RAND',
      signature: 'RAND([seed])',
      takes: ['int?'],
      summary: 'A random DOUBLE from 0 up to 1.',
      example: 'RAND(42)',
      bind: (call) => random(call, DOUBLE, false),
    },
    {
      name: 'RAND_INTEGER',
      signature: 'RAND_INTEGER([seed, ]bound)',
      takes: ['int', 'int?'],
      summary: 'A random INT from 0 up to the bound, which is left out.',
      example: 'RAND_INTEGER(42, 10)',
      bind: (call) => random(call, notNull(INT), true),
    },
    {
      name: 'UUID',
      signature: 'UUID()',
      takes: [],
      summary: 'A random identifier.',
      example: 'UUID()',
      bind: uuid,
    },
  ];
}
