import {
  aggregates,
  alignedWindow,
  BY_KEY_AND_WINDOW,
  phases,
  windowAggregate,
  windowOf,
} from './clauses.js';
import { interval } from './streams.js';

function aggregateOver(kind) {
  return (dice) => windowAggregate(dice, windowOf(kind, dice)('a'));
}

function bare(dice) {
  return { sql: `SELECT * FROM ${alignedWindow(dice)('a')}` };
}

function around1970(strategy) {
  return (dice) => ({
    ...windowAggregate(dice, alignedWindow(dice)('a')),
    start: -15_000,
    settings: { 'table.optimizer.agg-phase-strategy': strategy },
  });
}

function cascade(dice) {
  const outer = dice.pick(
    `TUMBLE(TABLE small, DESCRIPTOR(wt), ${interval(10)})`,
    `HOP(TABLE small, DESCRIPTOR(wt), ${interval(4)}, ${interval(8)})`,
  );
  return {
    sql: `CREATE VIEW small AS SELECT k, window_time AS wt, COUNT(*) AS n, SUM(v) AS total
FROM ${alignedWindow(dice)('a')} GROUP BY k, window_start, window_end, window_time;
SELECT k, window_start, window_end, SUM(n) AS n, MAX(total) AS most
FROM TABLE(${outer}) GROUP BY k, window_start, window_end`,
    order: BY_KEY_AND_WINDOW,
    settings: phases(dice),
  };
}

function groupingSets(dice) {
  const sets = dice.pick('ROLLUP (k)', 'CUBE (k)', 'GROUPING SETS ((k), ())');
  return {
    sql: `SELECT k, GROUPING(k) AS g, window_start, window_end, COUNT(*) AS n, SUM(v) AS total
FROM ${alignedWindow(dice)('a')} GROUP BY window_start, window_end, ${sets}`,
    order: { key: ['k', 'g'], time: ['window_end'] },
    // Flink counts each set's copy of a late row.
    dropped: false,
  };
}

/** A window column that is used before the grouping keeps Flink from sharing slices. */
function unshared(dice) {
  return {
    sql: `SELECT k, window_start, window_end, ${aggregates(dice)}
FROM ${alignedWindow(dice)('a')} WHERE EXTRACT(SECOND FROM window_start) <> 10
GROUP BY k, window_start, window_end`,
    order: BY_KEY_AND_WINDOW,
  };
}

function oneBound(dice) {
  const bound = dice.pick('window_start', 'window_end');
  return { sql: `SELECT ${bound}, ${aggregates(dice)} FROM ${alignedWindow(dice)('a')} GROUP BY ${bound}` };
}

function overUpdates(dice) {
  return {
    sql: `CREATE VIEW latest AS SELECT id, k, v, ts
FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM a) WHERE rn = 1;
SELECT window_start, window_end, COUNT(*) AS n, SUM(v) AS total
FROM ${alignedWindow(dice)('latest')} GROUP BY window_start, window_end`,
    dropped: false,
  };
}

function distinct(dice) {
  return {
    sql: `SELECT DISTINCT k, window_start, window_end FROM ${alignedWindow(dice)('a')}`,
    order: BY_KEY_AND_WINDOW,
  };
}

export const windows = {
  tumble: [14, aggregateOver('TUMBLE')],
  hop: [14, aggregateOver('HOP')],
  cumulate: [14, aggregateOver('CUMULATE')],
  bare: [5, bare],
  'bare-hop': [3, (dice) => ({ sql: `SELECT * FROM ${windowOf('HOP', dice)('a')}` })],
  'around-1970': [5, around1970('ONE_PHASE')],
  'two-phases-around-1970': [1, around1970('AUTO')],
  cascade: [5, cascade],
  'grouping-sets': [4, groupingSets],
  unshared: [4, unshared],
  'one-bound': [3, oneBound],
  'over-updates': [4, overUpdates],
  distinct: [2, distinct],
};
