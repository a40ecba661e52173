import type Big from 'big.js';
import { toHex } from './bytes';
import { DAY, pad } from './calendar';
import { formatDouble, shortestFloat } from './numbers';
import { formatDate, formatDateTime, formatTime, mapMillis, type Timestamp } from './timestamp';
import { INT, type DataType } from './types';
import type { Json, Tagged, Value } from './value';
import { toWallClock } from './zone';

/** As Flink's SQL client prints a value, except that timestamps always show their milliseconds. */
export function formatValue(value: Value, type: DataType, zone: string): string {
  return value === null ? '<NULL>' : spell(value, type, zone, 3);
}

/** The text that CAST to STRING gives. */
export function valueToText(value: Value, type: DataType, zone: string): string {
  return spell(value, type, zone, 0);
}

function spell(value: Value, type: DataType, zone: string, leastDigits: number): string {
  if (value === null) return 'NULL';
  const inner = (item: Value, itemType: DataType): string => spell(item, itemType, zone, leastDigits);
  switch (type.kind) {
    case 'ANY':
      return inner((value as Tagged).value, (value as Tagged).type);
    case 'BOOLEAN':
      return value ? 'TRUE' : 'FALSE';
    case 'FLOAT':
      return formatDouble(shortestFloat(value as number));
    case 'DOUBLE':
      return formatDouble(value as number);
    case 'DECIMAL':
      return (value as Big).toFixed(type.scale);
    case 'BINARY':
    case 'VARBINARY':
      return `x'${toHex(value as Uint8Array)}'`;
    case 'DATE':
      return formatDate(value as number);
    case 'TIME':
      return formatTime(value as number, Math.min(type.precision, Math.max(leastDigits, 1)));
    case 'TIMESTAMP':
      return formatDateTime(value as Timestamp, Math.max(type.precision, leastDigits));
    case 'TIMESTAMP_LTZ': {
      const wall = mapMillis(value as Timestamp, (instant) => toWallClock(instant, zone));
      return formatDateTime(wall, Math.max(type.precision, leastDigits));
    }
    case 'INTERVAL_DAY_TIME':
    case 'INTERVAL_YEAR_MONTH':
      return spellInterval(value as number, type);
    case 'ARRAY':
      return `[${(value as Value[]).map((item) => inner(item, type.element)).join(', ')}]`;
    case 'ROW':
      return `(${type.fields.map((field, index) => inner((value as Value[])[index], field.type)).join(', ')})`;
    case 'MAP':
    case 'MULTISET': {
      const [keyType, valueType] = entryTypes(type);
      const entries = (value as Value[][]).map(
        ([key, item]) => `${inner(key, keyType)}=${inner(item, valueType)}`,
      );
      return `{${entries.join(', ')}}`;
    }
    default:
      return String(value);
  }
}

function spellInterval(value: number, type: DataType): string {
  const sign = value < 0 ? '-' : '+';
  const size = Math.abs(value);
  if (type.kind === 'INTERVAL_YEAR_MONTH') return `${sign}${Math.floor(size / 12)}-${pad(size % 12, 2)}`;
  return `${sign}${Math.floor(size / DAY)} ${formatTime(size, 3)}`;
}

/** The types of the pairs in a MAP or MULTISET. */
export function entryTypes(type: DataType): [DataType, DataType] {
  if (type.kind === 'MAP') return [type.key, type.value];
  if (type.kind === 'MULTISET') return [type.element, INT];
  throw new Error(`${type.kind} has no entries`);
}

/** A number that JSON would misprint becomes a string of its digits. */
export function toJson(value: Value, type: DataType, zone: string): Json {
  if (value === null) return null;
  switch (type.kind) {
    case 'ANY':
      return toJson((value as Tagged).value, (value as Tagged).type, zone);
    case 'BOOLEAN':
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return typeof value === 'bigint' ? String(value) : (value as number | boolean);
    case 'FLOAT':
    case 'DOUBLE':
      if (!Number.isFinite(value)) return String(value);
      return type.kind === 'FLOAT' ? shortestFloat(value as number) : (value as number);
    case 'DECIMAL': {
      const approximate = Number(value);
      return (value as Big).eq(approximate) ? approximate : formatValue(value, type, zone);
    }
    case 'ARRAY':
      return (value as Value[]).map((item) => toJson(item, type.element, zone));
    case 'ROW':
      return Object.fromEntries(
        type.fields.map((field, index) => [field.name, toJson((value as Value[])[index], field.type, zone)]),
      );
    case 'MAP':
    case 'MULTISET': {
      const [keyType, valueType] = entryTypes(type);
      return Object.fromEntries(
        (value as Value[][]).map(([key, item]) => [
          spell(key, keyType, zone, 3),
          toJson(item, valueType, zone),
        ]),
      );
    }
    default:
      return formatValue(value, type, zone);
  }
}
