import { tzOffset } from '@date-fns/tz';
import { DAY, dayOf, SECOND } from './calendar';
import { parseOffset } from './timestamp';

/** One UTC day of a zone. No zone changes its offset twice in a day. */
interface ZoneDay {
  before: number;
  after: number;
  /** The first instant with the offset `after`. */
  jump: number;
}

const LARGEST_DATE = 8.6e15;
const MOST_DAYS_CACHED = 50_000;

/** A fixed offset, or the days looked up so far: asking the platform takes microseconds. */
const zones = new Map<string, number | Map<number, ZoneDay>>();

export function isZone(name: string): boolean {
  if (zones.has(name) || parseOffset(name) !== undefined) return true;
  if (!/^[A-Z]/.test(name)) return false;
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

function lookUpOffset(instant: number, zone: string): number {
  const date = new Date(Math.max(-LARGEST_DATE, Math.min(LARGEST_DATE, instant)));
  return Math.round(tzOffset(zone, date) * 60) * SECOND;
}

/** The first instant in (from, to] whose offset differs from that of `from`. */
function findJump(from: number, to: number, offsetOf: (instant: number) => number): number {
  const before = offsetOf(from);
  let [low, high] = [from, to];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (offsetOf(middle) === before) low = middle;
    else high = middle;
  }
  return high;
}

function lookUpDay(day: number, zone: string): ZoneDay {
  const [start, end] = [day * DAY, (day + 1) * DAY];
  const before = lookUpOffset(start, zone);
  const after = lookUpOffset(end, zone);
  const jump = before === after ? end : findJump(start, end, (instant) => lookUpOffset(instant, zone));
  return { before, after, jump };
}

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(instant: number, zone: string): number {
  if (zone === 'UTC' || !Number.isFinite(instant)) return 0;
  let rules = zones.get(zone);
  if (rules === undefined) {
    rules = parseOffset(zone) ?? new Map<number, ZoneDay>();
    zones.set(zone, rules);
  }
  if (typeof rules === 'number') return rules;
  const day = dayOf(instant);
  let known = rules.get(day);
  if (known === undefined) {
    if (rules.size >= MOST_DAYS_CACHED) rules.clear();
    known = lookUpDay(day, zone);
    rules.set(day, known);
  }
  return instant < known.jump ? known.before : known.after;
}

export function toWallClock(instant: number, zone: string): number {
  return instant + offsetAt(instant, zone);
}

/** As in Java: the first pass of a repeated hour, and a skipped time moves forward by the length of the gap. */
export function toInstant(wall: number, zone: string): number {
  if (zone === 'UTC') return wall;
  const before = offsetAt(wall - DAY, zone);
  if (offsetAt(wall - before, zone) === before) return wall - before;
  const after = offsetAt(wall + DAY, zone);
  return offsetAt(wall - after, zone) === after ? wall - after : wall - before;
}

/** When a wall-clock time is over for good: the second pass of a repeated hour, or the jump that skips it. */
export function lastInstantAt(wall: number, zone: string): number {
  if (zone === 'UTC') return wall;
  const after = offsetAt(wall + DAY, zone);
  if (offsetAt(wall - after, zone) === after) return wall - after;
  const before = offsetAt(wall - DAY, zone);
  if (offsetAt(wall - before, zone) === before) return wall - before;
  return findJump(wall - after, wall - before, (instant) => offsetAt(instant, zone));
}
