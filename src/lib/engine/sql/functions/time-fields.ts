import type { Expression } from '../../plan/expression';
import {
  addMonths,
  DAY,
  dayOf,
  dayOfYear,
  floorMod,
  HOUR,
  isoWeek,
  MINUTE,
  SECOND,
} from '../../values/calendar';
import { toCivil, weekday } from '../../values/calendar';
import { isInterval, isTimePoint, wallClockReader } from '../../values/cast';
import { integerWrapper, multiplyLongs } from '../../values/numbers';
import { compareTimestamps, nanosOfSecond, toMillis, type Timestamp } from '../../values/timestamp';
import { BIGINT, BOOLEAN, INT, type DataType, type IntegerKind } from '../../values/types';
import { stringLiteral } from '../binder/literals';
import { timeShifter } from './arithmetic';
import type { CallSite, SqlFunction } from './call-site';
import { rewritten } from './logic';

type Fields = Record<string, (value: number) => number>;

/** Of a day since 1970. */
const DATE_FIELDS: Fields = {
  MILLENNIUM: (days) => Math.ceil(toCivil(days).year / 1000),
  CENTURY: (days) => Math.ceil(toCivil(days).year / 100),
  DECADE: (days) => Math.trunc(toCivil(days).year / 10),
  YEAR: (days) => toCivil(days).year,
  ISOYEAR: (days) => isoWeek(days).year,
  QUARTER: (days) => Math.ceil(toCivil(days).month / 3),
  MONTH: (days) => toCivil(days).month,
  WEEK: (days) => isoWeek(days).week,
  DAY: (days) => toCivil(days).day,
  DOY: dayOfYear,
  DOW: (days) => weekday(days) + 1,
  ISODOW: (days) => weekday(days) || 7,
};

/** Of milliseconds: those of a time of day, or of an interval. */
const CLOCK_FIELDS: Fields = {
  HOUR: (millis) => Math.trunc((millis % DAY) / HOUR) + 0,
  MINUTE: (millis) => Math.trunc((millis % HOUR) / MINUTE) + 0,
  SECOND: (millis) => Math.trunc((millis % MINUTE) / SECOND) + 0,
  MILLISECOND: (millis) => (millis % SECOND) + 0,
};

const MONTH_INTERVAL_FIELDS: Fields = {
  YEAR: (months) => Math.trunc(months / 12) + 0,
  QUARTER: (months) => Math.trunc(((months % 12) - 1) / 3) + 1,
  MONTH: (months) => (months % 12) + 0,
};

function timePointFields(type: DataType): Record<string, (wall: Timestamp) => number> {
  const fields: Record<string, (wall: Timestamp) => number> = {
    EPOCH: (wall) => Math.trunc(toMillis(wall) / SECOND) + 0,
    MICROSECOND: (wall) => Math.trunc(nanosOfSecond(wall) / 1000),
    NANOSECOND: nanosOfSecond,
  };
  for (const [unit, read] of Object.entries(CLOCK_FIELDS))
    fields[unit] = (wall) => read(floorMod(toMillis(wall), DAY));
  if (type.kind === 'TIME') return fields;
  for (const [unit, read] of Object.entries(DATE_FIELDS))
    fields[unit] = (wall) => read(dayOf(toMillis(wall)));
  return fields;
}

function extract(call: CallSite): Expression {
  const type = call.types[1];
  if (isInterval(type)) {
    const dayTimeFields: Fields = { ...CLOCK_FIELDS, DAY: (millis) => Math.trunc(millis / DAY) + 0 };
    const read = call.choice(0, type.kind === 'INTERVAL_YEAR_MONTH' ? MONTH_INTERVAL_FIELDS : dayTimeFields);
    return call.strict(BIGINT, (_: string, interval: number) => read(interval));
  }
  const read = call.choice(0, timePointFields(type));
  const wallOf = wallClockReader(type, call.zone);
  return call.strict(BIGINT, (_: string, time: Timestamp) => read(wallOf(time)));
}

const EXTRACT: SqlFunction = {
  name: 'EXTRACT',
  signature: 'EXTRACT(unit FROM time)',
  takes: ['string', 'temporal'],
  summary: 'One field of a time or an interval, such as its HOUR, DOW or EPOCH.',
  example: "EXTRACT(HOUR FROM TIMESTAMP '2024-05-01 10:17:42')",
  bind: extract,
};

/** A function such as YEAR(time), which is short for an EXTRACT. */
function shorthand(name: string, unit: string, summary: string): SqlFunction {
  return {
    name,
    signature: `${name}(time)`,
    takes: ['temporal'],
    summary,
    example: `${name}(TIMESTAMP '2024-05-01 10:17:42')`,
    bind: (call) => rewritten(call, EXTRACT, [stringLiteral(unit), call.args[0]]),
  };
}

interface Unit {
  months?: number;
  millis?: number;
}

export const UNITS: Record<string, Unit> = {
  YEAR: { months: 12 },
  QUARTER: { months: 3 },
  MONTH: { months: 1 },
  WEEK: { millis: 7 * DAY },
  DAY: { millis: DAY },
  HOUR: { millis: HOUR },
  MINUTE: { millis: MINUTE },
  SECOND: { millis: SECOND },
  MILLISECOND: { millis: 1 },
};

const FINER_UNITS = { MICROSECOND: { millis: 1e-3 }, NANOSECOND: { millis: 1e-6 } };

function timestampAdd(call: CallSite): Expression {
  const { months, millis = 0 } = call.choice(0, UNITS);
  let type = call.types[2];
  if (type.kind === 'DATE' && millis === 1) throw call.wrongTypes('CAST the DATE to a TIMESTAMP(3) first.');
  if (type.kind === 'DATE' && !months && millis < DAY) type = { kind: 'TIMESTAMP', precision: 6 };
  if ('precision' in type && !months && millis < SECOND)
    type = { ...type, precision: Math.max(type.precision, 3) };
  const shift = timeShifter(type, months !== undefined);
  const site = call.withArgs(call.args.with(2, call.cast(call.args[2], type)));
  return site.strict(type, (_: string, count: number, time: Timestamp) => {
    const moved = shift(time, Math.trunc(Number(count) * (months ?? millis)));
    if (typeof moved === 'number' && !Number.isSafeInteger(moved))
      throw call.error('This time is out of range. Add less.');
    return moved;
  });
}

/** Whole months: the 31st to the last day of a shorter month is one. */
function monthsBetween(from: number, to: number): number {
  if (to < from) return 0 - monthsBetween(to, from);
  const [start, end] = [toCivil(dayOf(from)), toCivil(dayOf(to))];
  const months = (end.year - start.year) * 12 + end.month - start.month;
  return addMonths(dayOf(from), months) * DAY + floorMod(from, DAY) > to ? months - 1 : months;
}

function timestampDiff(call: CallSite): Expression {
  const { months, millis = 1 } = call.choice<Unit>(0, { ...UNITS, ...FINER_UNITS });
  const [, start, end] = call.types;
  if ((start.kind === 'TIMESTAMP_LTZ') !== (end.kind === 'TIMESTAMP_LTZ')) {
    throw call.error(
      'TIMESTAMPDIFF cannot mix TIMESTAMP_LTZ with another type. CAST one side to the type of the other.',
    );
  }
  const [readStart, readEnd] = [wallClockReader(start, 'UTC'), wallClockReader(end, 'UTC')];
  const type = call.constant(0) === 'NANOSECOND' ? BIGINT : INT;
  const wrap = integerWrapper(type.kind as IntegerKind);
  return call.strict(type, (_: string, a: Timestamp, b: Timestamp) => {
    const [from, to] = [toMillis(readStart(a)), toMillis(readEnd(b))];
    if (months) return wrap(Math.trunc(monthsBetween(from, to) / months));
    if (millis >= SECOND) return wrap(Math.trunc((to - from) / millis));
    // Flink counts whole seconds, even when it is asked for a finer unit.
    return wrap(multiplyLongs(Math.trunc((to - from) / SECOND), Math.round(SECOND / millis)));
  });
}

function overlaps(call: CallSite): Expression {
  const [readLeft, readRight] = call.types.map((period) => {
    if (period.kind !== 'ROW' || period.fields.length !== 2) throw call.wrongTypes();
    const [start, end] = period.fields.map((field) => field.type);
    if (!isTimePoint(start) || !(isTimePoint(end) || isInterval(end))) throw call.wrongTypes();
    const shift = timeShifter(start, end.kind === 'INTERVAL_YEAR_MONTH');
    const wallOf = wallClockReader(start, call.zone);
    const endOf = wallClockReader(isInterval(end) ? start : end, call.zone);
    return ([from, to]: Timestamp[]) =>
      [wallOf(from), endOf(isInterval(end) ? shift(from, to as number) : to)].sort(compareTimestamps);
  });
  return call.partial(BOOLEAN, (left: Timestamp[], right: Timestamp[]) => {
    if ([...left, ...right].some((time) => time === null)) return null;
    const [a, b] = [readLeft(left), readRight(right)];
    return compareTimestamps(a[1], b[0]) >= 0 && compareTimestamps(b[1], a[0]) >= 0;
  });
}

export function timeFieldFunctions(): SqlFunction[] {
  return [
    EXTRACT,
    shorthand('YEAR', 'YEAR', 'The year.'),
    shorthand('QUARTER', 'QUARTER', 'The quarter of the year, from 1 to 4.'),
    shorthand('MONTH', 'MONTH', 'The month, from 1 to 12.'),
    shorthand('WEEK', 'WEEK', 'The ISO week of the year, from 1 to 53.'),
    shorthand('DAYOFYEAR', 'DOY', 'The day of the year, from 1 to 366.'),
    shorthand('DAYOFMONTH', 'DAY', 'The day of the month, from 1 to 31.'),
    shorthand('DAYOFWEEK', 'DOW', 'The day of the week, from 1 for Sunday to 7.'),
    shorthand('HOUR', 'HOUR', 'The hour, from 0 to 23.'),
    shorthand('MINUTE', 'MINUTE', 'The minute, from 0 to 59.'),
    shorthand('SECOND', 'SECOND', 'The second, from 0 to 59.'),
    {
      name: 'TIMESTAMPADD',
      signature: 'TIMESTAMPADD(unit, count, time)',
      takes: ['string', 'long', 'time'],
      summary: 'A time moved by so many units.',
      example: "TIMESTAMPADD(MONTH, 1, DATE '2024-01-31')",
      bind: timestampAdd,
    },
    {
      name: 'TIMESTAMPDIFF',
      signature: 'TIMESTAMPDIFF(unit, from, to)',
      takes: ['string', 'time', 'time'],
      summary: 'The number of whole units from one time to another; parts of a second never count.',
      example: "TIMESTAMPDIFF(DAY, DATE '2024-05-01', DATE '2024-05-08')",
      bind: timestampDiff,
    },
    {
      name: 'OVERLAPS',
      signature: '(start, end) OVERLAPS (start, end)',
      takes: ['any', 'any'],
      summary: 'Whether two periods share a moment; an end may be given as an interval.',
      example: "(TIME '10:00:00', INTERVAL '1' HOUR) OVERLAPS (TIME '10:30:00', TIME '12:00:00')",
      bind: overlaps,
    },
  ];
}
