import { notSimulated, UserError } from '../../problem';
import { keyOf } from '../../values/compare';
import { parseNumber } from '../../values/numbers';
import { parseDate, parseTime, truncateTimestamp } from '../../values/timestamp';
import { INT, isInteger, isNumeric, typeName, type DataType, type Field } from '../../values/types';
import type { Value } from '../../values/value';
import { parseJsonValue } from '../records/json';
import { quoted, toText, type Datum } from '../records/record';
import { readInstant, readWallClock } from './timestamps';

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
]);

export const TIMESTAMP_SPELLINGS = '2024-05-01 10:00:00, 2024-05-01T10:00:00Z or epoch milliseconds';

/** Gives a written value its column's type, or throws a UserError that has no place yet. */
export function convert(datum: Datum, type: DataType, zone: string): Value {
  const value = datum === null ? null : convertPresent(datum, type, zone);
  if (value === null && type.notNull) {
    throw new UserError('there is no value, but the type is NOT NULL. Write one, or remove NOT NULL.');
  }
  return value;
}

function convertPresent(datum: Datum, type: DataType, zone: string): Value {
  if (type.kind === 'CHAR' || type.kind === 'VARCHAR') return toText(datum);
  if (typeof datum === 'string' && datum.trim() === '') return null;
  const value = convertNested(datum, type, zone);
  if (value !== undefined) return value;
  throw new UserError(`${quoted(datum)} cannot be read as ${typeName(type)}. ${advice(datum, type)}`);
}

function convertNested(datum: Datum, type: DataType, zone: string): Value | undefined {
  switch (type.kind) {
    case 'ARRAY': {
      const elements = unpack(datum);
      if (!Array.isArray(elements)) return undefined;
      return elements.map((element) => convert(element, type.element, zone));
    }
    case 'MAP':
      return convertPairs(unpack(datum), type.key, type.value, zone);
    case 'MULTISET':
      return convertPairs(unpack(datum), type.element, INT, zone);
    case 'ROW':
      return convertRow(unpack(datum), type.fields, zone);
    default:
      return convertScalar(toText(datum).trim(), type, zone);
  }
}

/** In CSV a nested value is JSON, or parts between semicolons as in Flink's own CSV format. */
function unpack(datum: Datum): Datum {
  if (typeof datum !== 'string') return datum;
  if (/^\s*[[{]/.test(datum)) return parseJsonValue(datum);
  return datum.split(';').map((part) => (part === '' ? null : part));
}

function convertPairs(datum: Datum, keyType: DataType, valueType: DataType, zone: string): Value | undefined {
  if (!(datum instanceof Map)) return undefined;
  const pairs = new Map<unknown, Value>();
  for (const [name, member] of datum) {
    const key = convert(name, keyType, zone);
    if (pairs.has(keyOf(key))) throw new UserError(`the key ${quoted(name)} is there twice. Remove one.`);
    pairs.set(keyOf(key), [key, convert(member, valueType, zone)]);
  }
  return [...pairs.values()];
}

function convertRow(datum: Datum, fields: Field[], zone: string): Value | undefined {
  if (datum instanceof Map) {
    return fields.map((field) => convert(datum.get(field.name) ?? null, field.type, zone));
  }
  if (!Array.isArray(datum) || datum.length !== fields.length) return undefined;
  return fields.map((field, index) => convert(datum[index], field.type, zone));
}

function convertScalar(text: string, type: DataType, zone: string): Value | undefined {
  // Data frames write a whole number as 12.0 once its column has a gap.
  if (isInteger(type)) return parseNumber(text.replace(/(?<=\d)\.0{1,2}$/, ''), type);
  if (isNumeric(type)) return parseNumber(text, type);
  switch (type.kind) {
    case 'BOOLEAN':
      return BOOLEANS.get(text.toLowerCase());
    case 'DATE':
      return parseDate(text);
    case 'TIME':
      return parseTime(text);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ': {
      const value = type.kind === 'TIMESTAMP' ? readWallClock(text, zone) : readInstant(text, zone);
      // As in Flink, even TIMESTAMP(0) stores the milliseconds that it is given.
      return value === undefined ? undefined : truncateTimestamp(value, Math.max(type.precision, 3));
    }
    case 'BINARY':
    case 'VARBINARY':
      return decodeBase64(text);
    default:
      throw notSimulated(`reading ${typeName(type)} from a data cell`, undefined, 'Use a computed column.');
  }
}

function decodeBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

function advice(datum: Datum, type: DataType): string {
  const text = toText(datum).trim();
  if (/^(null|none|nan|n\/?a|\\n|-)$/i.test(text))
    return 'For NULL, leave a CSV field empty, or use null in JSON.';
  if (isNumeric(type)) return numberAdvice(text, type);
  switch (type.kind) {
    case 'BOOLEAN':
      return 'Write true or false.';
    case 'DATE':
      return 'Write it like 2024-05-01.';
    case 'TIME':
      return 'Write it like 10:00:00.';
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return `Write it like ${TIMESTAMP_SPELLINGS}.`;
    case 'ARRAY':
      return 'Write a JSON array, like [1, 2].';
    case 'BINARY':
    case 'VARBINARY':
      return 'Write the bytes in Base64.';
    default:
      return 'Write a JSON object, like {"a": 1}.';
  }
}

function numberAdvice(text: string, type: DataType): string {
  const plain = /^[+-]?\d+(\.\d+)?$/.test(text);
  if (plain && isInteger(type) && text.includes('.')) {
    return 'Write a whole number, or make the column a DECIMAL or DOUBLE.';
  }
  if (plain) return 'It is too large: give the column a wider type.';
  if (!isInteger(type) && /^[+-]?\d+,\d{1,2}$/.test(text))
    return 'Write a decimal point in place of the comma.';
  return `Write a plain number like ${isInteger(type) ? '1234' : '1234.5'}, with no unit or thousands separator.`;
}
