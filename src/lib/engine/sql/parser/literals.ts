import { UserError } from '../../problem';
import type { Expr, IntervalLiteral, IntervalUnit } from '../syntax/expressions';
import type { Cursor } from './cursor';

const INTERVAL_UNITS: IntervalUnit[] = [
  'SECOND',
  'MINUTE',
  'HOUR',
  'DAY',
  'WEEK',
  'MONTH',
  'QUARTER',
  'YEAR',
];

/** The units that may follow TO, for each unit before it. */
const SMALLER_UNITS: Partial<Record<IntervalUnit, IntervalUnit[]>> = {
  YEAR: ['MONTH'],
  DAY: ['HOUR', 'MINUTE', 'SECOND'],
  HOUR: ['MINUTE', 'SECOND'],
  MINUTE: ['SECOND'],
};

export function parseString(cursor: Cursor, what = 'a string'): string {
  if (cursor.token.kind !== 'string') throw cursor.unexpected(what, 'Write it in single quotes.');
  return cursor.next().text;
}

export function parseWholeNumber(cursor: Cursor): number {
  if (cursor.token.kind !== 'number' || !/^\d{1,15}$/.test(cursor.token.text)) {
    throw cursor.unexpected('a whole number', 'Write one such as 10.');
  }
  return Number(cursor.next().text);
}

export function parseOptionalLiteral(cursor: Cursor): Expr | undefined {
  const { kind, key, text, span } = cursor.token;
  if (kind === 'number') return { kind, text, span: cursor.next().span };
  if (kind === 'string') return parseStringLiteral(cursor);
  if (kind === 'binary') return { kind: 'typed-literal', type: 'BINARY', text, span: cursor.next().span };
  if (cursor.accept('NULL')) return { kind: 'null', span };
  if (cursor.acceptOneOf(['TRUE', 'FALSE'])) return { kind: 'boolean', value: key === 'TRUE', span };
  if (cursor.accept('UNKNOWN')) {
    return { kind: 'cast', operand: { kind: 'null', span }, type: { kind: 'BOOLEAN' }, safe: false, span };
  }
  if (cursor.at('INTERVAL') && ![',', 'FROM', 'AS'].includes(cursor.peek(1).key))
    return parseInterval(cursor);

  const quotedNext = cursor.peek(1).kind === 'string' || cursor.peek(1).kind === 'invalid';
  const type = quotedNext ? cursor.acceptOneOf(['DATE', 'TIME', 'TIMESTAMP']) : undefined;
  return type && { kind: 'typed-literal', type, text: parseString(cursor), span: cursor.spanFrom({ span }) };
}

/** Strings on successive lines are one string. */
function parseStringLiteral(cursor: Cursor): Expr {
  const first = cursor.next();
  let value = first.text;
  while (cursor.token.kind === 'string') {
    if (!/[\r\n]/.test(cursor.text.slice(cursor.previous.span.to, cursor.token.span.from))) break;
    value += cursor.next().text;
  }
  return { kind: 'string', value, span: cursor.spanFrom(first) };
}

function parseInterval(cursor: Cursor): Expr {
  const first = cursor.next();
  const negated = cursor.acceptOneOf(['-', '+']) === '-';
  if (cursor.token.kind !== 'string') {
    const amount = cursor.token.kind === 'number' ? cursor.token.text : '5';
    const unit = /^(SECOND|MINUTE|HOUR|DAY)S?$/.test(cursor.peek(1).key) ? cursor.peek(1).key : 'SECOND';
    throw cursor.unexpected("the interval's amount in single quotes", `Write INTERVAL '${amount}' ${unit}.`);
  }
  const amount = cursor.next();
  const inside = /^(\d+)\s*(second|minute|hour|day|week|month|year)s?$/i.exec(amount.text.trim());
  if (inside) {
    throw new UserError(
      `An interval's unit goes outside the quotes. Write INTERVAL '${inside[1]}' ${inside[2].toUpperCase()}.`,
      amount.span,
    );
  }
  const text = negated ? negate(amount.text) : amount.text;
  return { kind: 'interval', text, ...parseIntervalUnits(cursor), span: cursor.spanFrom(first) };
}

function negate(amount: string): string {
  const text = amount.trim();
  return text.startsWith('-') ? text.slice(1) : `-${text.replace(/^\+/, '')}`;
}

/** `DAY(3) TO SECOND(3)`. The digits of a second's fraction are read and not kept. */
export function parseIntervalUnits(cursor: Cursor): Pick<IntervalLiteral, 'unit' | 'precision' | 'to'> {
  const first = cursor.token;
  const unit = parseUnit(cursor);
  const precision = cursor.at('(') ? cursor.listInParentheses(parseWholeNumber)[0] : undefined;
  if (!cursor.accept('TO')) return { unit, precision };

  const to = parseUnit(cursor);
  if (!SMALLER_UNITS[unit]?.includes(to)) {
    throw new UserError(
      `An interval cannot run from ${unit} to ${to}. Use YEAR TO MONTH, or two of DAY, HOUR, MINUTE and ` +
        'SECOND with the larger first.',
      cursor.spanFrom(first),
    );
  }
  if (to === 'SECOND' && cursor.at('(')) cursor.inParentheses(parseWholeNumber);
  return { unit, precision, to };
}

function parseUnit(cursor: Cursor): IntervalUnit {
  const unit = INTERVAL_UNITS.find((name) => cursor.acceptOneOf([name, `${name}S`]));
  if (unit) return unit;
  const advice = /^(MS|MILLI.*)$/.test(cursor.token.key)
    ? "Write milliseconds as a fraction of a second: INTERVAL '0.5' SECOND."
    : 'Write SECOND, MINUTE, HOUR, DAY, MONTH or YEAR.';
  throw cursor.unexpected("the interval's unit", advice);
}
