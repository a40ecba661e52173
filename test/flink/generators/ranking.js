import { listed } from './listed.js';

function ranked(columns, from, window, limit) {
  return `SELECT ${columns} FROM (SELECT *, ROW_NUMBER() OVER (${window}) AS rn FROM ${from}) WHERE ${limit}`;
}

function topN(dice) {
  const orderBy = dice.pick('v DESC', 'v', 'v DESC, id DESC', 'v NULLS LAST');
  const window = `${dice.pick('PARTITION BY k ', '')}ORDER BY ${orderBy}`;
  const limit = dice.pick('rn <= 3', 'rn <= 2', 'rn < 3', 'rn = 1', 'rn = 2', 'rn BETWEEN 2 AND 3');
  return { sql: ranked(dice.pick('id, k, v', 'id, k, v, rn'), 'a', window, limit) };
}

function topOfUpdates(dice) {
  const totals = `(SELECT MOD(id * id, 7) AS g, ${dice.pick('SUM(v)', 'COUNT(*)', 'MAX(v)')} AS total FROM a GROUP BY MOD(id * id, 7))`;
  const window = `ORDER BY total ${dice.pick('DESC', 'DESC', 'ASC')}${dice.pick('', ', g')}`;
  return {
    sql: ranked(
      dice.pick('g, total', 'g, total, rn'),
      totals,
      window,
      dice.pick('rn <= 2', 'rn <= 3', 'rn = 1'),
    ),
  };
}

function deduplicate(orderBy, order) {
  return (dice) => ({
    sql: ranked(
      dice.pick('id, k, v, ts', 'k, v', 'id, k, rn'),
      'a',
      `PARTITION BY k ORDER BY ${orderBy}`,
      dice.pick('rn = 1', 'rn <= 1'),
    ),
    proctime: orderBy.startsWith('pt'),
    order,
  });
}

export const ranking = {
  'top-n': [14, topN],
  'top-of-updates': [12, topOfUpdates],
  first: [5, deduplicate('ts', { key: ['k'] })],
  last: [5, deduplicate('ts DESC')],
  'first-to-arrive': [2, deduplicate('pt')],
  'last-to-arrive': [3, deduplicate('pt DESC')],
  limit: listed({}, [
    'SELECT id, v FROM a LIMIT 4',
    'SELECT id, v FROM a ORDER BY v DESC LIMIT 3',
    'SELECT id, v FROM a ORDER BY v, id LIMIT 2 OFFSET 1',
    'SELECT id, ts FROM a ORDER BY ts DESC LIMIT 1',
    'SELECT k, COUNT(*) AS n FROM a GROUP BY k ORDER BY n DESC, k LIMIT 2',
    'SELECT k, SUM(v) AS total FROM a GROUP BY k ORDER BY total DESC, k LIMIT 2',
    ranked('id, k, rn', 'a', 'PARTITION BY k ORDER BY ts DESC', 'rn <= 2'),
  ]),
};
