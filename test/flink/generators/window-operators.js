import { alignedWindow } from './clauses.js';

const BY_WINDOW = { key: ['window_start', 'window_end'], time: ['window_end'] };

function ranked(dice, orderBy, limit) {
  const key = dice.pick('', ', k');
  return {
    sql: `SELECT id, k, v, window_start, window_end${dice.pick('', ', rn')} FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end${key} ORDER BY ${orderBy}) AS rn
  FROM ${alignedWindow(dice)('a')}
) WHERE ${limit}`,
    order: key ? { ...BY_WINDOW, key: [...BY_WINDOW.key, 'k'] } : BY_WINDOW,
    // Flink counts each window's copy of a late row.
    dropped: false,
  };
}

function topN(dice) {
  return ranked(
    dice,
    dice.pick('v DESC', 'v', 'v DESC, id DESC'),
    dice.pick('rn <= 2', 'rn < 4', 'rn = 1', 'rn = 2'),
  );
}

function deduplicate(dice) {
  return ranked(dice, dice.pick('ts', 'ts DESC'), 'rn = 1');
}

function topOfAggregate(dice) {
  return {
    sql: `SELECT * FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY total DESC, k) AS rn
  FROM (SELECT k, window_start, window_end, SUM(v) AS total FROM ${alignedWindow(dice)('a')}
        GROUP BY k, window_start, window_end)
) WHERE rn <= 2`,
    order: BY_WINDOW,
  };
}

const SAME_WINDOW = 'l.window_start = r.window_start AND l.window_end = r.window_end';
const TWO_TABLES = { tables: ['a', 'b'], order: { time: ['window_end'] }, dropped: false };

function join(dice, number) {
  const window = alignedWindow(dice);
  const kind = ['INNER', 'LEFT', 'RIGHT', 'FULL'][number % 4];
  return {
    ...TWO_TABLES,
    sql: `SELECT l.id AS l_id, r.id AS r_id, COALESCE(l.window_end, r.window_end) AS window_end
FROM (SELECT * FROM ${window('a')}) l ${kind} JOIN (SELECT * FROM ${window('b')}) r
ON ${SAME_WINDOW} ${dice.pick('AND l.k = r.k', 'AND l.k = r.k', 'AND l.k = r.k AND l.v < r.v', '')}`,
  };
}

function semiJoin(dice, number) {
  const window = alignedWindow(dice);
  const test = ['EXISTS', 'NOT EXISTS', 'l.k IN'][number % 3];
  const key = test.endsWith('IN') ? '' : 'AND l.k = r.k';
  return {
    ...TWO_TABLES,
    sql: `SELECT id, window_end FROM (SELECT * FROM ${window('a')}) l
WHERE ${test} (SELECT k FROM (SELECT * FROM ${window('b')}) r WHERE ${SAME_WINDOW} ${key})`,
  };
}

function joinOfAggregates(dice) {
  const window = alignedWindow(dice);
  const side = (table) =>
    `(SELECT k, window_start, window_end, SUM(v) AS total FROM ${window(table)} GROUP BY k, window_start, window_end)`;
  return {
    ...TWO_TABLES,
    sql: `SELECT l.k, l.window_end, l.total, r.total AS other
FROM ${side('a')} l ${dice.pick('', 'LEFT')} JOIN ${side('b')} r ON l.k = r.k AND ${SAME_WINDOW}`,
  };
}

export const windowOperators = {
  'top-n': [10, topN],
  deduplicate: [8, deduplicate],
  'top-of-aggregate': [4, topOfAggregate],
  join: [12, join],
  'semi-join': [3, semiJoin],
  'join-of-aggregates': [3, joinOfAggregates],
};
