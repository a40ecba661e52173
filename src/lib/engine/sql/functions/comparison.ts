import type Big from 'big.js';
import type { Evaluator, Expression } from '../../plan/expression';
import { isApproximate, isInterval } from '../../values/cast';
import { comparator, keyOf, sameValue, type Comparator } from '../../values/compare';
import { toBig } from '../../values/decimal';
import type { Integer } from '../../values/numbers';
import { BIGINT, BOOLEAN, isInteger, isNumeric, isString, isTimestamp, notNull } from '../../values/types';
import { DOUBLE, STRING, typeName, type DataType } from '../../values/types';
import type { Value } from '../../values/value';
import { commonType } from '../binder/coerce';
import type { CallSite, SqlFunction } from './call-site';
import { AND, OR, rewritten } from './logic';

function cannotCompare(call: CallSite, advice: string): Error {
  const [left, right] = call.types.map(typeName);
  return call.error(`Cannot compare ${left} with ${right}. ${advice}`);
}

/** A string takes the other side's type. Flink allows that for a number only when ordering. */
function typeBesideString(call: CallSite, other: DataType, isOrdering: boolean): DataType | undefined {
  if (!isNumeric(other)) {
    return isTimestamp(other) || ['DATE', 'TIME', 'BOOLEAN'].includes(other.kind) ? other : undefined;
  }
  if (isOrdering) return commonType([other, BIGINT]);
  throw cannotCompare(
    call,
    'Flink does not convert between strings and numbers here: remove the quotes, or CAST one side.',
  );
}

function comparedType(call: CallSite, isOrdering: boolean): DataType {
  const [left, right] = call.types;
  let type = commonType(call.types);
  if (isOrdering && call.types.every(isApproximate)) return DOUBLE;
  if (isString(left) || isString(right))
    type ??= typeBesideString(call, isString(left) ? right : left, isOrdering);
  if (!type) throw cannotCompare(call, 'CAST one side to the type of the other.');
  if (isOrdering && ['ARRAY', 'MAP', 'MULTISET', 'ROW'].includes(type.kind)) {
    throw cannotCompare(call, 'Collections and rows have no order: use = or <>, or compare their elements.');
  }
  return type;
}

/** Casts only the sides whose values would otherwise not compare rightly. */
function aligned(
  call: CallSite,
  isOrdering: boolean,
): { operands: CallSite; type: DataType; compare: Comparator } {
  const type = comparedType(call, isOrdering);
  const isExact = isInteger(type) || type.kind === 'DECIMAL';
  const comparesAsItIs = (side: DataType): boolean => {
    if (isExact) return isNumeric(side);
    return (
      isString(type) || (side.kind === type.kind && !['ARRAY', 'MAP', 'MULTISET', 'ROW'].includes(type.kind))
    );
  };
  const args = call.args.map((side) => (comparesAsItIs(side.type) ? side : call.cast(side, type)));
  const compareDecimals: Comparator = (a, b) => toBig(a as Integer | Big).cmp(toBig(b as Integer | Big));
  return {
    operands: call.withArgs(args),
    type,
    compare: type.kind === 'DECIMAL' ? compareDecimals : comparator(type),
  };
}

/** JavaScript's operators are right for these, and for NaN they agree with Java's. */
function isPlain(type: DataType): boolean {
  return isInteger(type) || isApproximate(type) || isInterval(type) || type.kind === 'DATE';
}

function isRowOfValues(side: Expression): boolean {
  return side.kind === 'literal' || (side.kind === 'call' && side.name === 'ROW');
}

/** `(a, b) = (c, d)` is short for `a = c AND b = d`. */
function fieldsEqual(left: Value[], right: Value[]): boolean | null {
  const isKnown = (index: number): boolean => left[index] !== null && right[index] !== null;
  if (left.some((field, index) => isKnown(index) && !sameValue(field, right[index]))) return false;
  return left.every((_, index) => isKnown(index)) || null;
}

function equality(call: CallSite, expected: boolean): Expression {
  // Flink does not read the string as a truth value here, so the two are never equal.
  if (call.types.some(isString) && call.types.some((side) => side.kind === 'BOOLEAN'))
    return call.strict(BOOLEAN, () => !expected);
  const { operands, type, compare } = aligned(call, false);
  if (expected && type.kind === 'ROW' && call.args.some(isRowOfValues))
    return operands.partial(BOOLEAN, fieldsEqual);
  if (isPlain(type) || isString(type))
    return operands.strict(BOOLEAN, (a: Value, b: Value) => (a === b) === expected);
  return operands.strict(BOOLEAN, (a: Value, b: Value) => (compare(a, b) === 0) === expected);
}

function ordering(call: CallSite, holds: (a: number, b: number) => boolean): Expression {
  const { operands, type, compare } = aligned(call, true);
  return operands.strict(BOOLEAN, isPlain(type) ? holds : (a: Value, b: Value) => holds(compare(a, b), 0));
}

export const EQUALS: SqlFunction = {
  name: '=',
  signature: 'a = b',
  takes: ['any', 'any'],
  summary: 'Whether two values are equal; NULL if either is NULL.',
  example: '1 = 1.0',
  bind: (call) => equality(call, true),
};

const AT_MOST: SqlFunction = {
  name: '<=',
  signature: 'a <= b',
  takes: ['any', 'any'],
  summary: 'Whether a comes before b or equals it.',
  example: '2 <= 2',
  bind: (call) => ordering(call, (a, b) => a <= b),
};

const AT_LEAST: SqlFunction = {
  name: '>=',
  signature: 'a >= b',
  takes: ['any', 'any'],
  summary: 'Whether a comes after b or equals it.',
  example: '2 >= 3',
  bind: (call) => ordering(call, (a, b) => a >= b),
};

function between(call: CallSite, [value, low, high]: Expression[]): Expression {
  return rewritten(call, AND, [
    rewritten(call, AT_LEAST, [value, low]),
    rewritten(call, AT_MOST, [value, high]),
  ]);
}

/** Halving keeps the tree shallow however long the list is. */
function anyOf(call: CallSite, conditions: Expression[]): Expression {
  if (conditions.length === 1) return conditions[0];
  const half = conditions.length >> 1;
  return rewritten(call, OR, [anyOf(call, conditions.slice(0, half)), anyOf(call, conditions.slice(half))]);
}

/** Unlike =, IN converts between strings and numbers: the list takes the kind of the value. */
function withListConverted(call: CallSite): CallSite {
  const [value, ...items] = call.args;
  const listed = commonType(call.types.slice(1));
  if (!listed) return call;
  const convert = (type: DataType): CallSite =>
    call.withArgs([value, ...items.map((item) => call.cast(item, type))]);
  if (isNumeric(value.type) && isString(listed)) return convert(value.type);
  return isString(value.type) && isNumeric(listed) ? convert(STRING) : call;
}

function bindIn(call: CallSite): Expression {
  const [value, ...items] = call.args;
  const type = commonType(call.types);
  const isSimple = type && (isString(type) || isInteger(type));
  if (!isSimple || items.length === 1 || !items.every((item) => item.kind === 'literal')) {
    return anyOf(
      call,
      items.map((item) => rewritten(call, EQUALS, [value, item])),
    );
  }
  const listed = new Set(items.map((item) => keyOf(item.value)));
  const otherwise = listed.has(null) ? null : false;
  return call.custom(call.nullAsArguments(BOOLEAN), ([operand]): Evaluator => (row) => {
    const sought = operand(row);
    return sought === null ? null : listed.has(sought) || otherwise;
  });
}

export const COMPARISON_FUNCTIONS: SqlFunction[] = [
  EQUALS,
  {
    name: '<>',
    signature: 'a <> b',
    takes: ['any', 'any'],
    summary: 'Whether two values differ; NULL if either is NULL.',
    example: "'a' <> 'b'",
    bind: (call) => equality(call, false),
  },
  {
    name: '<',
    signature: 'a < b',
    takes: ['any', 'any'],
    summary: 'Whether a comes before b.',
    example: '1 < 2',
    bind: (call) => ordering(call, (a, b) => a < b),
  },
  AT_MOST,
  {
    name: '>',
    signature: 'a > b',
    takes: ['any', 'any'],
    summary: 'Whether a comes after b.',
    example: "'b' > 'a'",
    bind: (call) => ordering(call, (a, b) => a > b),
  },
  AT_LEAST,
  {
    name: 'IS DISTINCT FROM',
    signature: 'a IS [NOT] DISTINCT FROM b',
    takes: ['any', 'any'],
    summary: 'Whether two values differ, where NULL counts as a value like any other.',
    example: '1 IS DISTINCT FROM CAST(NULL AS INT)',
    bind(call) {
      const { operands, compare } = aligned(call, false);
      return operands.lenient(notNull(BOOLEAN), (a: Value, b: Value) =>
        a === null || b === null ? a !== b : compare(a, b) !== 0,
      );
    },
  },
  {
    name: 'BETWEEN',
    signature: 'value [NOT] BETWEEN low AND high',
    takes: ['any', 'any', 'any'],
    summary: 'Whether a value lies in a range, both ends included.',
    example: '5 BETWEEN 1 AND 5',
    bind: (call) => between(call, call.args),
  },
  {
    name: 'BETWEEN SYMMETRIC',
    signature: 'value [NOT] BETWEEN SYMMETRIC a AND b',
    takes: ['any', 'any', 'any'],
    summary: 'Like BETWEEN, with the ends in either order.',
    example: '3 BETWEEN SYMMETRIC 5 AND 1',
    bind(call) {
      const [value, a, b] = call.args;
      return anyOf(call, [between(call, [value, a, b]), between(call, [value, b, a])]);
    },
  },
  {
    name: 'IN',
    signature: 'value [NOT] IN (a, b, …)',
    takes: ['any', 'any', 'any*'],
    summary: 'Whether a value equals one in the list; NULL if it does not and the list holds a NULL.',
    example: '2 IN (1, 2, 3)',
    bind: (call) => bindIn(withListConverted(call)),
  },
];
