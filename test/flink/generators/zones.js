import { alignedWindow, BY_KEY_AND_WINDOW, windowAggregate } from './clauses.js';
import { interval } from './streams.js';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** Moments at which a zone's clocks jump. */
const MOMENTS = [
  ['Europe/Warsaw', Date.UTC(2024, 2, 31, 1)],
  ['Europe/Warsaw', Date.UTC(2024, 9, 27, 1)],
  ['America/Los_Angeles', Date.UTC(2024, 2, 10, 10)],
  ['America/Los_Angeles', Date.UTC(2024, 10, 3, 9)],
];

function sceneAt(number, unit) {
  const [zone, moment] = MOMENTS[number % MOMENTS.length];
  return { zone, unit, start: moment - 14 * unit, type: 'TIMESTAMP_LTZ(3)' };
}

function hours(dice, number) {
  const unit = 15 * MINUTE;
  return {
    ...windowAggregate(dice, alignedWindow(dice, { unit, offset: false })('a')),
    ...sceneAt(number, unit),
  };
}

function days(dice, number) {
  const from = dice.pick(
    "TABLE(TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '1' DAY))",
    "TABLE(CUMULATE(TABLE a, DESCRIPTOR(ts), INTERVAL '6' HOUR, INTERVAL '1' DAY))",
  );
  return { ...windowAggregate(dice, from), ...sceneAt(number, 3 * HOUR) };
}

function bare(dice, number) {
  const unit = 15 * MINUTE;
  return { sql: `SELECT * FROM ${alignedWindow(dice, { unit })('a')}`, ...sceneAt(number, unit) };
}

function legacy(dice, number) {
  const unit = 15 * MINUTE;
  const args = `ts, ${interval(dice.pick(2, 4, 8), unit)}`;
  return {
    sql: `SELECT k, TUMBLE_END(${args}) AS window_end, TUMBLE_ROWTIME(${args}) AS rt, COUNT(*) AS n
FROM a GROUP BY k, TUMBLE(${args})`,
    order: BY_KEY_AND_WINDOW,
    ...sceneAt(number, unit),
  };
}

function withoutDaylightSaving(dice, number) {
  return { ...days(dice, number), zone: dice.pick('Asia/Kolkata', 'Asia/Tokyo') };
}

/** A plain TIMESTAMP ignores the session's zone. */
function wallClock(dice, number) {
  return { ...hours(dice, number), type: 'TIMESTAMP(3)' };
}

export const zones = {
  hours: [12, hours],
  days: [6, days],
  'without-daylight-saving': [2, withoutDaylightSaving],
  bare: [4, bare],
  legacy: [6, legacy],
  'wall-clock': [2, wallClock],
};
