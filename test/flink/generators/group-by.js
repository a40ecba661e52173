import { aggregates, maybeFilter } from './clauses.js';
import { listed } from './listed.js';

const UPSERTS = { keyed: ['a'], options: { a: { connector: 'upsert-kafka' } } };

function plain(dice) {
  const key = dice.pick('k', 'k', 'MOD(id, 3)', 'v > 3', 'FLOOR(ts TO MINUTE)');
  const having = dice.pick(
    '',
    '',
    'HAVING COUNT(*) > 1',
    'HAVING MOD(COUNT(*), 2) = 0',
    'HAVING SUM(v) < 12',
  );
  return {
    sql: `SELECT ${key} AS g, ${aggregates(dice)} FROM a ${maybeFilter(dice)} GROUP BY ${key} ${having}`,
  };
}

function stacked(dice) {
  const inner = `(SELECT k, MAX(id) AS id, ${dice.pick('SUM(v)', 'MAX(v)', 'COUNT(v)')} AS v FROM a GROUP BY k)`;
  if (dice.chance(0.5)) return { sql: `SELECT ${aggregates(dice)} FROM ${inner}` };
  return { sql: `SELECT MOD(v, 2) AS g, ${aggregates(dice)} FROM ${inner} GROUP BY MOD(v, 2)` };
}

export const groupBy = {
  plain: [10, plain],
  stacked: [8, stacked],
  upserts: listed(UPSERTS, [
    'SELECT k, v FROM a',
    'SELECT * FROM a WHERE v > 3',
    'SELECT COUNT(*) AS n, SUM(v) AS total, MIN(v) AS least, MAX(v) AS most FROM a',
    'SELECT v, COUNT(*) AS n FROM a GROUP BY v',
  ]),
  written: listed({}, [
    'SELECT DISTINCT k, v > 3 AS big FROM a',
    'SELECT MAX(v) AS most FROM a',
    { sql: 'SELECT k, MAX(v) AS most FROM a GROUP BY k', settings: { 'table.exec.state.ttl': '1 d' } },
    'SELECT k, FIRST_VALUE(v) AS f, LAST_VALUE(v) AS l, LISTAGG(CAST(v AS STRING)) AS items FROM a GROUP BY k',
    'SELECT k, COLLECT(v) AS bag, ARRAY_AGG(v) AS items FROM a GROUP BY k',
    'SELECT k, STDDEV_POP(v) AS sd, VAR_SAMP(v) AS spread, VAR_POP(CAST(v AS DOUBLE)) AS exact FROM a GROUP BY k',
    'SELECT k, MIN(ts) AS oldest, MAX(ts) AS newest FROM a GROUP BY k',
    'SELECT k, GROUPING(k) AS g, SUM(v) AS total FROM a GROUP BY ROLLUP (k)',
    'SELECT k, v, COUNT(*) AS n FROM a GROUP BY CUBE (k, v)',
    'SELECT k, v, COUNT(*) AS n FROM a GROUP BY GROUPING SETS ((k), (v))',
    'SELECT DISTINCT n FROM (SELECT k, COUNT(*) AS n FROM a GROUP BY k)',
    'SELECT k FROM (SELECT k, SUM(v) AS total FROM a GROUP BY k) WHERE total > 5',
    'SELECT FIRST_VALUE(t) AS f, LAST_VALUE(t) AS l FROM (SELECT k, SUM(id) AS t FROM a GROUP BY k)',
  ]),
};
