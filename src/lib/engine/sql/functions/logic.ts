import type { Evaluator, Expression } from '../../plan/expression';
import { BOOLEAN, notNull } from '../../values/types';
import type { Value } from '../../values/value';
import { CallSite, type SqlFunction } from './call-site';

/** `decisive` settles the answer whatever the other side is: FALSE for AND, TRUE for OR. */
function connect(call: CallSite, decisive: boolean): Expression {
  return call.custom(call.nullAsArguments(BOOLEAN), ([left, right]): Evaluator => (row) => {
    const a = left(row);
    if (a === decisive) return decisive;
    const b = right(row);
    return b === decisive || a !== null ? b : null;
  });
}

export const AND: SqlFunction = {
  name: 'AND',
  signature: 'a AND b',
  takes: ['boolean', 'boolean'],
  summary: 'TRUE if both are, FALSE if either is, and otherwise NULL.',
  example: '1 < 2 AND 2 < 3',
  bind: (call) => connect(call, false),
};

export const OR: SqlFunction = {
  name: 'OR',
  signature: 'a OR b',
  takes: ['boolean', 'boolean'],
  summary: 'TRUE if either is, FALSE if both are, and otherwise NULL.',
  example: '1 > 2 OR 2 < 3',
  bind: (call) => connect(call, true),
};

/** For a function that is short for others, as BETWEEN is. */
export function rewritten(call: CallSite, entry: SqlFunction, args: Expression[]): Expression {
  return entry.bind(new CallSite(entry, args, { span: call.span, zone: call.zone }));
}

export const LOGIC_FUNCTIONS: SqlFunction[] = [
  AND,
  OR,
  {
    name: 'NOT',
    signature: 'NOT condition',
    takes: ['boolean'],
    summary: 'The opposite of a condition; NULL stays NULL.',
    example: 'NOT 1 > 2',
    bind: (call) => call.strict(BOOLEAN, (value: boolean) => !value),
  },
  {
    name: 'IS NULL',
    aliases: ['IS UNKNOWN'],
    signature: 'value IS [NOT] NULL',
    takes: ['any'],
    summary: 'Whether a value is missing, which = NULL cannot tell you.',
    example: 'CAST(NULL AS INT) IS NULL',
    bind: (call) => call.lenient(notNull(BOOLEAN), (value: Value) => value === null),
  },
  {
    name: 'IS TRUE',
    signature: 'condition IS [NOT] TRUE',
    takes: ['boolean'],
    summary: 'Whether a condition holds, with FALSE for NULL.',
    example: '(1 < 2) IS TRUE',
    bind: (call) => call.lenient(notNull(BOOLEAN), (value: Value) => value === true),
  },
  {
    name: 'IS FALSE',
    signature: 'condition IS [NOT] FALSE',
    takes: ['boolean'],
    summary: 'Whether a condition fails, with FALSE for NULL.',
    example: '(1 < 2) IS FALSE',
    bind: (call) => call.lenient(notNull(BOOLEAN), (value: Value) => value === false),
  },
];
