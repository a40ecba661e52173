import type Big from 'big.js';
import type { Expression } from '../../plan/expression';
import { UserError } from '../../problem';
import { toBase64 } from '../../values/bytes';
import { isBinary } from '../../values/cast';
import { entryTypes, valueToText } from '../../values/format';
import { checkLength, joinText } from '../../values/text';
import { formatDateTime, nanosOfSecond, type Timestamp } from '../../values/timestamp';
import { isNumeric, isString, isTimestamp, type DataType } from '../../values/types';
import type { Value } from '../../values/value';

export type JsonWriter = (value: Value) => string;

export function jsonArray(items: string[]): string {
  return `[${joinText(items, ',')}]`;
}

/** Flink writes members in the order of their names. Of two with one name, the later counts. */
export function jsonObject(members: [name: string, json: string][]): string {
  const sorted = [...new Map(members)].sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${joinText(
    sorted.map(([name, json]) => `${JSON.stringify(name)}:${json}`),
    ',',
  )}}`;
}

/** ISO 8601 as Java prints it: a fraction has three, six or nine digits. */
function isoTimestamp(value: Timestamp, type: DataType): string {
  const nanos = nanosOfSecond(value);
  const digits = [0, 3, 6].find((count) => nanos % 10 ** (9 - count) === 0) ?? 9;
  const text = formatDateTime(value, digits).replace(' ', 'T');
  return type.kind === 'TIMESTAMP_LTZ' ? `${text}Z` : text.replace(/(T\d\d:\d\d):00$/, '$1');
}

function write(value: Value, type: DataType): string {
  if (value === null || typeof value === 'boolean') return String(value);
  if (type.kind === 'DECIMAL') return (value as Big).toFixed();
  if (isNumeric(type) && Number.isFinite(Number(value))) return valueToText(value, type, 'UTC');
  if (isTimestamp(type)) return `"${isoTimestamp(value as Timestamp, type)}"`;
  if (isBinary(type)) return `"${toBase64(value as Uint8Array)}"`;
  if (type.kind === 'ARRAY') return jsonArray((value as Value[]).map((item) => write(item, type.element)));
  if (type.kind === 'ROW') {
    return jsonObject(
      type.fields.map((field, index) => [field.name, write((value as Value[])[index], field.type)]),
    );
  }
  if (type.kind === 'MAP' || type.kind === 'MULTISET') {
    const [keyType, valueType] = entryTypes(type);
    if (!isString(keyType))
      throw new UserError('The keys of a JSON object are strings. CAST the keys first.');
    return jsonObject((value as Value[][]).map(([key, item]) => [String(key), write(item, valueType)]));
  }
  const text = JSON.stringify(valueToText(value, type, 'UTC'));
  checkLength(text.length);
  return text;
}

/** What JSON_OBJECT, JSON_ARRAY or JSON gives is nested as it is. Any other string is quoted. */
export function jsonWriter(expression: Expression): JsonWriter {
  const isJson =
    expression.kind === 'call' && ['JSON_OBJECT', 'JSON_ARRAY', 'JSON'].includes(expression.name);
  return isJson ? String : (value) => write(value, expression.type);
}
