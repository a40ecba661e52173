import type Big from 'big.js';
import type { Expression } from '../../plan/expression';
import { notSimulated } from '../../problem';
import { dayOf, SECOND } from '../../values/calendar';
import { wallClockReader } from '../../values/cast';
import { readDate, readTimestamp } from '../../values/cast-from-text';
import { dateParser, type ParsedTime } from '../../values/java-date-parser';
import { dateFormatter, splitPattern } from '../../values/java-date-pattern';
import type { Integer } from '../../values/numbers';
import { formatDateTime, nanosOfMilli, toMillis, type Timestamp } from '../../values/timestamp';
import { BIGINT, DATE, isNumeric, isString, isTimestamp, notNull, STRING } from '../../values/types';
import { TIMESTAMP_3, TIMESTAMP_LTZ_3 } from '../../values/types';
import { isZone, offsetAt, toInstant, toWallClock } from '../../values/zone';
import { rememberingLast, type CallSite, type SqlFunction } from './call-site';

const SQL_PATTERN = 'yyyy-MM-dd HH:mm:ss';
const EARLIEST_TIMESTAMP = -62_167_219_200_000;
const LATEST_TIMESTAMP = 253_402_300_799_999;

function lenientParsers(): (pattern: string) => (text: string) => ParsedTime | undefined {
  return rememberingLast((pattern) => dateParser(pattern, 'SimpleDateFormat'));
}

function instantOf({ wall, offsetMillis }: ParsedTime, zone: string): number {
  return offsetMillis === undefined ? toInstant(wall, zone) : wall - offsetMillis;
}

/** Flink formats the wall-clock reading, even of a TIMESTAMP_LTZ, so there is no offset to print. */
function refuseOffsets(call: CallSite, pattern: string): void {
  if (splitPattern(pattern).some((part) => typeof part === 'object' && 'XxZ'.includes(part.letter))) {
    throw call.error(
      'DATE_FORMAT cannot print the offset of a timestamp. Remove X or Z, or put it in quotes.',
      1,
    );
  }
}

function formatDate(call: CallSite): Expression {
  const [type] = call.types;
  const dialect = isTimestamp(type) ? 'DateTimeFormatter' : 'SimpleDateFormat';
  const formatterOf = rememberingLast((pattern) => {
    if (isTimestamp(type)) refuseOffsets(call, pattern);
    return dateFormatter(pattern, dialect);
  });
  const pattern = call.constant(1);
  if (typeof pattern === 'string') formatterOf(pattern);
  if (isString(type)) {
    const parse = dateParser(SQL_PATTERN, dialect);
    return call.partial(STRING, (text: string, format: string) => {
      const time = parse(text);
      return time ? formatterOf(format)(time.wall) : null;
    });
  }
  if (!isTimestamp(type) && type.kind !== 'DATE') throw call.wrongTypes();
  const wallOf = wallClockReader(type, call.zone);
  return call.strict(STRING, (time: Timestamp, format: string) => {
    const wall = wallOf(time);
    return formatterOf(format)(toMillis(wall), nanosOfMilli(wall));
  });
}

/** Text that does not fit the pattern is still read if it has the SQL form. */
function timestampReader(): (text: string, pattern?: string) => number | null {
  const parserOf = rememberingLast((pattern) => dateParser(pattern, 'DateTimeFormatter'));
  return (text, pattern) => {
    const wall =
      pattern === undefined
        ? readTimestamp(text)
        : (parserOf(pattern)(text)?.wall ?? readTimestamp(text.trim()));
    return wall === undefined ? null : toMillis(wall);
  };
}

function toTimestampLtz(call: CallSite): Expression {
  const [first, ...rest] = call.types;
  if (isString(first) && rest.every(isString)) {
    const read = timestampReader();
    return call.partial(TIMESTAMP_LTZ_3, (text: string, pattern?: string, zone: string = call.zone) => {
      if (!isZone(zone))
        throw call.error(`'${zone}' is no time zone. Use a name such as 'Europe/Warsaw'.`, 2);
      const wall = read(text, pattern);
      return wall === null ? null : toInstant(wall, zone);
    });
  }
  if (rest.length > 1 || !call.types.every(isNumeric)) throw call.wrongTypes();
  return call.partial(TIMESTAMP_LTZ_3, (epoch: Integer | Big, precision: Integer | Big = 3) => {
    if (precision !== 0 && precision !== 3) {
      throw notSimulated(
        `TO_TIMESTAMP_LTZ with precision ${precision}`,
        call.span,
        'Use 0 for seconds or 3 for milliseconds.',
      );
    }
    const amount = first.kind === 'DECIMAL' ? Math.trunc(Number(epoch)) : Number(epoch);
    const millis = Math.trunc(precision === 0 ? amount * SECOND : amount) + 0;
    return millis >= EARLIEST_TIMESTAMP && millis <= LATEST_TIMESTAMP ? millis : null;
  });
}

function unixTimestamp(call: CallSite): Expression {
  if (call.args.length === 0)
    return call.volatile(notNull(BIGINT), ({ clock }) => Math.floor(clock / SECOND));
  const parserOf = lenientParsers();
  return call.strict(BIGINT, (text: string, pattern: string = SQL_PATTERN) => {
    const time = parserOf(pattern)(text);
    return time ? Math.trunc(instantOf(time, call.zone) / SECOND) + 0 : -(2n ** 63n);
  });
}

function fromUnixTime(call: CallSite): Expression {
  const formatterOf = rememberingLast((pattern) => dateFormatter(pattern, 'SimpleDateFormat'));
  return call.strict(STRING, (seconds: Integer | Big, pattern: string = SQL_PATTERN) => {
    const instant = Math.trunc(Number(seconds)) * SECOND;
    if (!Number.isSafeInteger(instant))
      throw call.error(`${seconds} is out of range. FROM_UNIXTIME needs epoch seconds.`);
    return formatterOf(pattern)(toWallClock(instant, call.zone), 0, offsetAt(instant, call.zone));
  });
}

function convertZone(call: CallSite): Expression {
  const parse = dateParser(SQL_PATTERN, 'SimpleDateFormat');
  // Java takes a name that it does not know, `UTC+2` among them, for UTC.
  const knownOrUtc = (name: string): string => (isZone(name) && !/^(UTC?)?[+-]/.test(name) ? name : 'UTC');
  const [source, target] = [rememberingLast(knownOrUtc), rememberingLast(knownOrUtc)];
  return call.partial(STRING, (text: string, from: string, to: string) => {
    const time = parse(text);
    return time ? formatDateTime(toWallClock(instantOf(time, source(from)), target(to)), 0) : null;
  });
}

export const TIME_TEXT_FUNCTIONS: SqlFunction[] = [
  {
    name: 'DATE_FORMAT',
    signature: 'DATE_FORMAT(time, pattern)',
    takes: ['any', 'string'],
    summary: 'A time as text, by a Java pattern such as yyyy-MM-dd HH:mm.',
    example: "DATE_FORMAT(TIMESTAMP '2024-05-01 10:17:42', 'EEE HH:mm')",
    bind: formatDate,
  },
  {
    name: 'TO_DATE',
    signature: 'TO_DATE(text[, pattern])',
    takes: ['string', 'string?'],
    summary: 'Reads a DATE from text; NULL if it cannot.',
    example: "TO_DATE('01/05/2024', 'dd/MM/yyyy')",
    bind(call) {
      const parserOf = lenientParsers();
      return call.partial(DATE, (text: string, pattern?: string) => {
        if (pattern === undefined) return readDate(text) ?? null;
        const time = parserOf(pattern)(text);
        return time ? dayOf(instantOf(time, 'UTC')) : null;
      });
    },
  },
  {
    name: 'TO_TIMESTAMP',
    signature: 'TO_TIMESTAMP(text[, pattern])',
    takes: ['string', 'string?'],
    summary: 'Reads a TIMESTAMP(3) from text; NULL if it cannot.',
    example: "TO_TIMESTAMP('2024-05-01 10:17:42')",
    bind: (call) => call.partial(TIMESTAMP_3, timestampReader()),
  },
  {
    name: 'TO_TIMESTAMP_LTZ',
    signature: 'TO_TIMESTAMP_LTZ(epoch[, precision]) or TO_TIMESTAMP_LTZ(text[, pattern[, zone]])',
    takes: ['any', 'any?', 'string?'],
    summary: 'An instant from epoch seconds (precision 0), epoch milliseconds (precision 3) or text.',
    example: 'TO_TIMESTAMP_LTZ(1714558662000, 3)',
    bind: toTimestampLtz,
  },
  {
    name: 'UNIX_TIMESTAMP',
    signature: 'UNIX_TIMESTAMP([text[, pattern]])',
    takes: ['string?', 'string?'],
    summary: "Epoch seconds of the clock, or of a time written in the session's zone.",
    example: "UNIX_TIMESTAMP('2024-05-01 10:17:42')",
    bind: unixTimestamp,
  },
  {
    name: 'FROM_UNIXTIME',
    signature: 'FROM_UNIXTIME(seconds[, pattern])',
    takes: ['number', 'string?'],
    summary: "Epoch seconds as text, in the session's zone.",
    example: 'FROM_UNIXTIME(1714558662)',
    bind: fromUnixTime,
  },
  {
    name: 'CONVERT_TZ',
    signature: 'CONVERT_TZ(text, from_zone, to_zone)',
    takes: ['string', 'string', 'string'],
    summary: 'A time written in one zone, rewritten in another.',
    example: "CONVERT_TZ('2024-05-01 10:00:00', 'UTC', 'Asia/Tokyo')",
    bind: convertZone,
  },
];
