import { interval } from './streams.js';

/** Those whose result does not depend on the order in which slices or sessions merge. */
const AGGREGATES = [
  'COUNT(v)',
  'SUM(v)',
  'MIN(v)',
  'MAX(v)',
  'AVG(v)',
  'COUNT(DISTINCT v)',
  'SUM(DISTINCT v)',
  'MAX(id)',
  'AVG(v * 1.5)',
  'SUM(CAST(v AS DOUBLE))',
  'COUNT(*) FILTER (WHERE v > 3)',
  'SUM(CASE WHEN v > 3 THEN 1 ELSE 0 END)',
];

export function aggregates(dice) {
  const chosen = dice.several(2, AGGREGATES).map((call, at) => `${call} AS r${at}`);
  return ['COUNT(*) AS n', ...chosen].join(', ');
}

export function maybeFilter(dice) {
  return dice.pick('', '', '', 'WHERE v > 1', 'WHERE k IS NOT NULL', 'WHERE MOD(id, 3) <> 0');
}

/** A window of that kind, as a function of the table that it cuts. */
export function windowOf(kind, dice, { unit, offset = dice.chance(0.3) } = {}) {
  const step = dice.pick(2, 3, 5);
  const lengths = {
    TUMBLE: [dice.pick(3, 4, 5, 10)],
    HOP: [step, step * dice.between(1, 4)],
    CUMULATE: [step, step * dice.between(1, 4)],
    SESSION: [dice.pick(1, 2, 3, 4)],
  }[kind];
  if (offset && kind !== 'SESSION') lengths.push(dice.pick(1, 2, -1, -2));
  const sizes = lengths.map((length) => interval(length, unit)).join(', ');
  return (table, column = 'ts') => `TABLE(${kind}(TABLE ${table}, DESCRIPTOR(${column}), ${sizes}))`;
}

export function alignedWindow(dice, options) {
  return windowOf(dice.pick('TUMBLE', 'TUMBLE', 'HOP', 'CUMULATE'), dice, options);
}

/** In one phase Flink counts late rows, so half of the window aggregates ask for that. */
export function phases(dice) {
  return dice.chance(0.5) ? { 'table.optimizer.agg-phase-strategy': 'ONE_PHASE' } : {};
}

export const BY_KEY_AND_WINDOW = { key: ['k'], time: ['window_end'] };

export function windowAggregate(dice, from) {
  const keyed = dice.chance(0.7);
  const key = keyed ? 'k, ' : '';
  const time = dice.pick('', ', window_time');
  return {
    sql: `SELECT ${key}window_start, window_end${time}, ${aggregates(dice)}
FROM ${from} ${maybeFilter(dice)}
GROUP BY ${key}window_start, window_end${time} ${dice.pick('', '', '', 'HAVING COUNT(*) > 1')}`,
    order: keyed ? BY_KEY_AND_WINDOW : 'exact',
    settings: phases(dice),
  };
}
