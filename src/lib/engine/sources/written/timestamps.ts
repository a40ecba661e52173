import { parseTimestamp, toMillis } from '../../values/timestamp';
import { toInstant, toWallClock } from '../../values/zone';

type Timestamp = number | bigint;

const NANOS_PER_MILLI = 1_000_000n;
/** The years 0 to 9999, which is all that Flink's timestamps hold. */
const EARLIEST = -62_167_219_200_000;
const LATEST = 253_402_300_799_999;

/** The moment that `text` names. Without a zone of its own, it is read on the clocks of `zone`. */
export function readInstant(text: string, zone: string): Timestamp | undefined {
  if (/^-?\d+$/.test(text)) {
    const millis = Number(text) + 0;
    return millis >= EARLIEST && millis <= LATEST ? millis : undefined;
  }
  const parsed = parseTimestamp(text);
  if (parsed === undefined) return undefined;
  if (parsed.offsetMillis !== undefined) return shift(parsed.wall, -parsed.offsetMillis);
  const wall = toMillis(parsed.wall);
  return shift(parsed.wall, toInstant(wall, zone) - wall);
}

/** A zoneless reading stays as written. A moment becomes what the clocks of `zone` showed then. */
export function readWallClock(text: string, zone: string): Timestamp | undefined {
  const parsed = parseTimestamp(text);
  if (parsed !== undefined && parsed.offsetMillis === undefined) return parsed.wall;
  const instant = readInstant(text, zone);
  if (instant === undefined) return undefined;
  const millis = toMillis(instant);
  return shift(instant, toWallClock(millis, zone) - millis);
}

/** Drops the digits that a column cannot store. As in Flink, even TIMESTAMP(0) stores milliseconds. */
export function cutToPrecision(value: Timestamp, precision: number): Timestamp {
  if (typeof value === 'number') return value;
  const step = 10n ** BigInt(9 - Math.max(precision, 3));
  const nanos = value - (((value % step) + step) % step);
  return nanos % NANOS_PER_MILLI === 0n ? Number(nanos / NANOS_PER_MILLI) : nanos;
}

function shift(value: Timestamp, millis: number): Timestamp {
  return typeof value === 'number' ? value + millis : value + BigInt(millis) * NANOS_PER_MILLI;
}
