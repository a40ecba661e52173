/** Arithmetic on the proleptic Gregorian calendar. A day is a count from 1970-01-01. */

export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;

export interface CivilDate {
  year: number;
  /** From 1. */
  month: number;
  day: number;
}

/** The calendar repeats every 400 years, which lets `Date.UTC` serve the years 0–99 that it misreads. */
const DAYS_IN_400_YEARS = 146_097;

/** The remainder that is never negative. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function dayOf(millis: number): number {
  return Math.floor(millis / DAY);
}

/** A month or day beyond its range carries over. */
export function toDays(year: number, month: number, day: number): number {
  const cycles = Math.floor(year / 400) - 5;
  return Date.UTC(year - cycles * 400, month - 1, day) / DAY + cycles * DAYS_IN_400_YEARS;
}

export function toCivil(days: number): CivilDate {
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * DAY);
  return {
    year: date.getUTCFullYear() + cycles * 400,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
  };
}

export function daysInMonth(year: number, month: number): number {
  return toDays(year, month + 1, 1) - toDays(year, month, 1);
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Sunday is 0. */
export function weekday(days: number): number {
  return floorMod(days + 4, 7);
}

/** 1 January is 1. */
export function dayOfYear(days: number): number {
  return days - toDays(toCivil(days).year, 1, 1) + 1;
}

export interface WeekOfYear {
  year: number;
  week: number;
}

/** Weeks start on Monday and belong to the year of their Thursday. */
export function isoWeek(days: number): WeekOfYear {
  return weekDecidedBy(days - floorMod(weekday(days) - 1, 7) + 3);
}

/** Weeks start on Sunday and belong to the year of their Saturday, as in Java's US locale. */
export function americanWeek(days: number): WeekOfYear {
  return weekDecidedBy(days - weekday(days) + 6);
}

function weekDecidedBy(days: number): WeekOfYear {
  return { year: toCivil(days).year, week: Math.ceil(dayOfYear(days) / 7) };
}

/** A day that the new month lacks becomes that month's last. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = toCivil(days);
  return toDays(year, month + months, Math.min(day, daysInMonth(year, month + months)));
}

export function pad(value: number, width: number): string {
  return value < 0 ? `-${pad(-value, width)}` : String(value).padStart(width, '0');
}
