import { literal, type Evaluator, type Expression } from '../../plan/expression';
import { innerTypes, isInterval } from '../../values/cast';
import { comparator } from '../../values/compare';
import { NULL_TYPE, STRING, typeName, type DataType } from '../../values/types';
import type { Value } from '../../values/value';
import type { CallSite, SqlFunction } from './call-site';
import { EQUALS } from './comparison';
import { rewritten } from './logic';

/** The arguments are a condition and a result for each branch, and then the result for no branch. */
function bindCase(call: CallSite): Expression {
  const last = call.args.length - 1;
  const isResult = (index: number): boolean => index % 2 === 1 || index === last;
  const type = call.commonType(call.types.filter((_, index) => isResult(index)));
  if (type.kind === 'NULL') throw call.error('Every result here is a bare NULL. CAST one of them to a type.');
  const args = call.args.map((argument, index) => (isResult(index) ? call.cast(argument, type) : argument));
  return call.withArgs(args).custom(type, (parts): Evaluator => (row) => {
    for (let index = 0; index < last; index += 2) {
      if (parts[index](row) === true) return parts[index + 1](row);
    }
    return parts[last](row);
  });
}

const CASE: SqlFunction = {
  name: 'CASE',
  signature: 'CASE [value] WHEN test THEN result … [ELSE result] END',
  takes: ['boolean', 'any', 'any*'],
  summary: 'The result of the first branch whose test holds.',
  example: "CASE WHEN 1 > 2 THEN 'yes' ELSE 'no' END",
  bind: bindCase,
};

function bindIf(call: CallSite): Expression {
  if (call.types.some((type) => innerTypes(type).length > 0 || isInterval(type)))
    throw call.wrongTypes('Use CASE WHEN for collections, rows and intervals.');
  return bindCase(call);
}

/** Unlike in CASE, a DOUBLE wins over a FLOAT wherever it stands. */
function widestType(call: CallSite): DataType {
  const type = call.commonType();
  return call.types.some(({ kind }) => kind === 'DOUBLE') ? { ...type, kind: 'DOUBLE' } : type;
}

/** Flink works out every argument, so one that fails does so even behind a value that is present. */
function firstPresent(call: CallSite): Expression {
  const type = { ...widestType(call), notNull: call.types.some((argument) => argument.notNull) };
  if (type.kind === 'NULL') throw call.error('Every argument is a bare NULL. CAST one of them to a type.');
  return call
    .castAll(type)
    .lenient(type, (...values: Value[]) => values.find((value) => value !== null) ?? null);
}

/** With NOT NULL at every level, and with the planner's names for intervals. */
function fullTypeName(type: DataType): string {
  const inner = innerTypes(type).map(fullTypeName);
  let name = typeName(type);
  if (type.kind === 'INTERVAL_DAY_TIME') name = 'INTERVAL SECOND(3)';
  if (type.kind === 'INTERVAL_YEAR_MONTH') name = 'INTERVAL MONTH';
  if (type.kind === 'MAP') name = `MAP<${inner.join(', ')}>`;
  if ('element' in type) name = `${type.kind}<${inner[0]}>`;
  if (type.kind === 'ROW')
    name = `ROW<${type.fields.map((field, index) => `\`${field.name}\` ${inner[index]}`).join(', ')}>`;
  return type.notNull ? `${name} NOT NULL` : name;
}

function extreme(call: CallSite, direction: 1 | -1): Expression {
  const type = widestType(call);
  const compare = comparator(type);
  const better = (best: Value, value: Value): Value => (compare(value, best) * direction > 0 ? value : best);
  return call
    .castAll(type)
    .strict(type, call.args.length === 2 ? better : (...values: Value[]) => values.reduce(better));
}

export const CONDITIONAL_FUNCTIONS: SqlFunction[] = [
  CASE,
  {
    name: 'IF',
    signature: 'IF(condition, then, otherwise)',
    takes: ['boolean', 'any', 'any'],
    summary: 'One of two values, by whether a condition is TRUE.',
    example: "IF(5 > 3, 'more', 'less')",
    bind: bindIf,
  },
  {
    name: 'COALESCE',
    signature: 'COALESCE(value, …)',
    takes: ['any', 'any*'],
    summary: 'The first argument that is not NULL.',
    example: 'COALESCE(CAST(NULL AS INT), 7)',
    bind: firstPresent,
  },
  {
    name: 'IFNULL',
    signature: 'IFNULL(value, fallback)',
    takes: ['any', 'any'],
    summary: 'The value, or the fallback if it is NULL.',
    example: 'IFNULL(CAST(NULL AS INT), 0)',
    bind: firstPresent,
  },
  {
    name: 'NULLIF',
    signature: 'NULLIF(value, unwanted)',
    takes: ['any', 'any'],
    summary: 'The value, or NULL if it equals the unwanted one.',
    example: 'NULLIF(0, 0)',
    bind: (call) =>
      rewritten(call, CASE, [rewritten(call, EQUALS, call.args), literal(null, NULL_TYPE), call.args[0]]),
  },
  {
    name: 'GREATEST',
    signature: 'GREATEST(value, …)',
    takes: ['any', 'any*'],
    summary: 'The largest argument; NULL if any is NULL.',
    example: 'GREATEST(3, 9, 4)',
    bind: (call) => extreme(call, 1),
  },
  {
    name: 'LEAST',
    signature: 'LEAST(value, …)',
    takes: ['any', 'any*'],
    summary: 'The smallest argument; NULL if any is NULL.',
    example: 'LEAST(3, 9, 4)',
    bind: (call) => extreme(call, -1),
  },
  {
    name: 'TYPEOF',
    signature: 'TYPEOF(value)',
    takes: ['any'],
    summary: 'The name of the type of an expression.',
    example: 'TYPEOF(7 / 2.0)',
    bind: ({ types: [type] }) => literal(fullTypeName(type), STRING),
  },
];
