import { alignedWindow, windowAggregate } from './clauses.js';

/** Shows the watermark that each row meets, or what it does to windows. */
function queryOf(dice, number) {
  if (number % 2 === 0) return { sql: 'SELECT id, CURRENT_WATERMARK(ts) AS seen FROM a' };
  return windowAggregate(dice, alignedWindow(dice)('a'));
}

function periodic(dice, number) {
  const query = queryOf(dice, number);
  const settings = {
    ...query.settings,
    'pipeline.auto-watermark-interval': dice.pick('200 ms', '1 s', '3 s'),
  };
  return { ...query, settings, arrivals: true };
}

function onEvent(dice, number) {
  return {
    ...queryOf(dice, number),
    arrivals: true,
    options: { a: { 'scan.watermark.emit.strategy': 'on-event' } },
  };
}

function partitioned(dice, number) {
  return { ...queryOf(dice, number), partitions: dice.between(2, 3) };
}

function idle(dice, number) {
  const options = { a: { 'scan.watermark.idle-timeout': dice.pick('1 s', '2 s', '5 s') } };
  return { ...partitioned(dice, number), arrivals: true, options };
}

export const watermarks = {
  periodic: [6, periodic],
  'on-event': [2, onEvent],
  partitioned: [6, partitioned],
  idle: [8, idle],
};
