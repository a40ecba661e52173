import { DAY, HOUR, MINUTE, SECOND } from './calendar';

const UNIT_SPELLINGS: [RegExp, number][] = [
  [/^(|ms|millis?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hours?)$/, HOUR],
  [/^(d|days?)$/, DAY],
  [/^(µs|micros?|microseconds?)$/, 1e-3],
  [/^(ns|nanos?|nanoseconds?)$/, 1e-6],
];

const ISO_DURATION = /^p(?=.)(?:(-?\d+)d)?(?:t(?=.)(?:(-?\d+)h)?(?:(-?\d+)m)?(?:(-?\d+(?:\.\d+)?)s)?)?$/;

function parseIso(text: string): number | undefined {
  const match = ISO_DURATION.exec(text);
  if (!match) return undefined;
  const [days, hours, minutes, seconds] = match.slice(1).map((field) => Number(field ?? 0));
  return days * DAY + hours * HOUR + minutes * MINUTE + seconds * SECOND;
}

/** One amount or several, as in `1 min 30 s`. Only a lone amount may go without a unit. */
function parseAmounts(text: string): number | undefined {
  const amounts = [...text.matchAll(/(\d+(?:\.\d+)?)\s*([a-zµ]*)\s*/gy)];
  if (amounts.length === 0 || amounts.map(([whole]) => whole).join('') !== text) return undefined;
  let total = 0;
  for (const [, amount, unit] of amounts) {
    const length = UNIT_SPELLINGS.find(([spelling]) => spelling.test(unit))?.[1];
    if (length === undefined || (unit === '' && amounts.length > 1)) return undefined;
    total += Number(amount) * length;
  }
  return total;
}

/** Reads `90 seconds`, `15m`, `-1.5s` or `PT15M` as milliseconds. A bare number is milliseconds. */
export function parseDuration(text: string): number | undefined {
  const signed = text.trim().toLowerCase();
  const unsigned = signed.replace(/^[+-]\s*/, '');
  const exact = parseIso(unsigned) ?? parseAmounts(unsigned);
  if (exact === undefined || !Number.isSafeInteger(Math.round(exact))) return undefined;
  return signed.startsWith('-') ? 0 - Math.round(exact) : Math.round(exact);
}

const UNITS_SHOWN: [string, number][] = [
  ['d', DAY],
  ['h', HOUR],
  ['min', MINUTE],
];

/** "1 min 30 s", "1.5 s", "200 ms" */
export function formatDuration(millis: number): string {
  if (millis < 0) return `-${formatDuration(-millis)}`;
  if (millis === Infinity) return 'for ever';
  let rest = Math.round(millis);
  if (rest === 0) return '0 s';
  const parts: string[] = [];
  for (const [unit, length] of UNITS_SHOWN) {
    if (rest >= length) parts.push(`${Math.floor(rest / length)} ${unit}`);
    rest %= length;
  }
  if (rest > 0) parts.push(rest < SECOND ? `${rest} ms` : `${rest / SECOND} s`);
  return parts.join(' ');
}
