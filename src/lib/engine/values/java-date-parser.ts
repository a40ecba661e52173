import { DAY, daysInMonth, HOUR, MINUTE, SECOND, toDays } from './calendar';
import { MONTH_NAMES, splitPattern, unknownLetter, WEEKDAY_NAMES } from './java-date-pattern';
import type { PatternDialect, PatternPart } from './java-date-pattern';
import { parseOffset } from './timestamp';

export interface ParsedTime {
  wall: number;
  /** The part of the fraction that is finer than a millisecond. */
  nanos: number;
  offsetMillis?: number;
}

/** What was read, by pattern letter. */
type Fields = Record<string, number | undefined>;

/** Reads one part at the start of `text` into `fields`, and tells how many characters it took. */
type PartReader = (text: string, fields: Fields) => number | undefined;

function isNumberPart(part: PatternPart | undefined): boolean {
  if (typeof part !== 'object') return false;
  return part.letter === 'M' ? part.width < 3 : 'yudDHhkKmsS'.includes(part.letter);
}

function nameReader(letter: string, names: string[]): PartReader {
  const spellings = [...names, ...names.map((name) => name.slice(0, 3))].map((name) => name.toLowerCase());
  return (text, fields) => {
    const index = spellings.findIndex((name) => text.slice(0, name.length).toLowerCase() === name);
    fields[letter] = (index % names.length) + 1;
    return spellings[index]?.length;
  };
}

function readOffset(text: string, fields: Fields): number | undefined {
  const offset = /^(Z|(GMT|UTC)?[+-]\d\d(:?\d\d)?|GMT|UTC)/.exec(text)?.[0] ?? '';
  fields.Z = parseOffset(offset);
  return fields.Z === undefined ? undefined : offset.length;
}

function numberReader(letter: string, width: number, isStrict: boolean, isCrowded: boolean): PartReader {
  const isFixed = isCrowded || (isStrict && (width > 1 || letter === 'S'));
  const digits = new RegExp(isFixed ? `^\\d{${width}}` : '^\\d{1,9}');
  return (text, fields) => {
    const number = digits.exec(text)?.[0];
    if (number === undefined) return undefined;
    fields[letter] = Number(letter === 'S' && isStrict ? number.padEnd(3, '0').slice(0, 3) : number);
    if (letter === 'S' && isStrict) fields.n = Number(number.padEnd(9, '0').slice(3, 9));
    if ('yu'.includes(letter) && width === 2 && number.length === 2) {
      fields[letter] += isStrict || Number(number) < 46 ? 2000 : 1900;
    }
    return number.length;
  };
}

function partReader(part: PatternPart, next: PatternPart | undefined, isStrict: boolean): PartReader {
  if (typeof part === 'string') return (text) => (text.startsWith(part) ? part.length : undefined);
  if (isNumberPart(part)) return numberReader(part.letter, part.width, isStrict, isNumberPart(next));
  if (part.letter === 'M') return nameReader('M', MONTH_NAMES);
  if (part.letter === 'E') return nameReader('E', WEEKDAY_NAMES);
  if (part.letter === 'a') return nameReader('a', ['AM', 'PM']);
  if ('XxZ'.includes(part.letter)) return readOffset;
  throw unknownLetter(part.letter);
}

function hourOf({ H, k, h, K, a }: Fields, isStrict: boolean): number {
  if (H !== undefined) return H;
  if (k !== undefined) return k % 24;
  // Without AM or PM the newer parser cannot tell the hour, and Flink then takes 0.
  if (isStrict && a === undefined) return 0;
  return (h === 12 ? 0 : (h ?? K ?? 0)) + (a === 2 ? 12 : 0);
}

function assemble(fields: Fields, isStrict: boolean): ParsedTime | undefined {
  const {
    y,
    u,
    M: month = 1,
    d: day = 1,
    D: dayOfYear,
    m: minute = 0,
    s: second = 0,
    S: millis = 0,
  } = fields;
  const year = y ?? u ?? 1970;
  const hour = hourOf(fields, isStrict);
  const time = hour * HOUR + minute * MINUTE + second * SECOND + millis;
  if (
    isStrict &&
    (month < 1 || month > 12 || day < 1 || day > 31 || time > DAY || minute > 59 || second > 59)
  ) {
    return undefined;
  }
  const dayOfMonth = isStrict ? Math.min(day, daysInMonth(year, month)) : day;
  const wall = (dayOfYear ? toDays(year, 1, dayOfYear) : toDays(year, month, dayOfMonth)) * DAY + time;
  return Number.isSafeInteger(wall) ? { wall, nanos: fields.n ?? 0, offsetMillis: fields.Z } : undefined;
}

/** SimpleDateFormat is lenient: it takes any number of digits, carries 25 o'clock over and ignores the rest. */
export function dateParser(
  pattern: string,
  dialect: PatternDialect,
): (text: string) => ParsedTime | undefined {
  const isStrict = dialect === 'DateTimeFormatter';
  const readers = splitPattern(pattern).map((part, index, parts) =>
    partReader(part, parts[index + 1], isStrict),
  );
  return (text) => {
    const fields: Fields = {};
    let rest = text;
    for (const read of readers) {
      const length = read(rest, fields);
      if (length === undefined) return undefined;
      rest = rest.slice(length);
    }
    return isStrict && rest !== '' ? undefined : assemble(fields, isStrict);
  };
}
