import type { Expr, JsonClauses } from '../syntax/expressions';
import type { Cursor } from './cursor';
import { parseDataType } from './data-types';
import { parseExpression } from './operators';

const BUILDS_OBJECT = ['JSON_OBJECT', 'JSON_OBJECTAGG'];
const BUILDS_ARRAY = ['JSON_ARRAY', 'JSON_ARRAYAGG'];

/** What each reading function may do ON EMPTY or ON ERROR. */
const BEHAVIOURS = new Map([
  ['JSON_EXISTS', ['TRUE', 'FALSE', 'UNKNOWN', 'ERROR']],
  ['JSON_VALUE', ['NULL', 'ERROR', 'DEFAULT']],
  ['JSON_QUERY', ['NULL', 'ERROR', 'EMPTY ARRAY', 'EMPTY OBJECT']],
]);

/** What stands between a JSON function's parentheses. Nothing, if `name` is no such function. */
export function parseJsonArguments(
  cursor: Cursor,
  name: string,
): { args: Expr[]; clauses: JsonClauses } | undefined {
  if (BEHAVIOURS.has(name)) {
    return { args: cursor.list(parseExpression), clauses: parseReadingClauses(cursor, name) };
  }
  if (!BUILDS_OBJECT.includes(name) && !BUILDS_ARRAY.includes(name)) return undefined;

  let args: Expr[] = [];
  if (!cursor.at(')') && !cursor.at('NULL ON') && !cursor.at('ABSENT ON')) {
    args = BUILDS_OBJECT.includes(name) ? cursor.list(parseEntry).flat() : cursor.list(parseExpression);
  }
  const onNull = cursor.acceptOneOf(['NULL', 'ABSENT']);
  if (onNull) cursor.expect('ON NULL');
  return { args, clauses: onNull ? { onNull } : {} };
}

function parseEntry(cursor: Cursor): Expr[] {
  // KEY is not reserved, so it may also be the column that holds the key.
  if (!['VALUE', ':', ','].includes(cursor.peek(1).key)) cursor.accept('KEY');
  const key = parseExpression(cursor);
  if (!cursor.acceptOneOf([':', ','])) cursor.expect('VALUE', "Write each entry as KEY 'name' VALUE value.");
  return [key, parseExpression(cursor)];
}

function parseReadingClauses(cursor: Cursor, name: string): JsonClauses {
  const clauses: JsonClauses = {};
  if (name !== 'JSON_EXISTS' && cursor.accept('RETURNING')) clauses.returning = parseDataType(cursor);

  const wrapping = name === 'JSON_QUERY' && cursor.acceptOneOf(['WITH', 'WITHOUT']);
  if (wrapping) {
    clauses.wrapper =
      wrapping === 'WITH'
        ? (cursor.acceptOneOf(['CONDITIONAL', 'UNCONDITIONAL']) ?? 'UNCONDITIONAL')
        : wrapping;
    cursor.accept('ARRAY');
    cursor.expect('WRAPPER');
  }

  for (;;) {
    const words = cursor.acceptOneOf(BEHAVIOURS.get(name)!);
    if (!words) return clauses;
    const behaviour = words === 'DEFAULT' ? parseExpression(cursor) : words;
    if (name !== 'JSON_EXISTS' && cursor.accept('ON EMPTY')) {
      clauses.onEmpty = behaviour;
    } else {
      cursor.expect('ON ERROR');
      clauses.onError = behaviour;
    }
  }
}
