import { listed } from './listed.js';
import { interval } from './streams.js';

const CALLS = [
  'SUM(v)',
  'COUNT(v)',
  'MIN(v)',
  'MAX(v)',
  'AVG(v)',
  'COUNT(DISTINCT v)',
  'FIRST_VALUE(v)',
  'LAST_VALUE(v)',
];
const BY_KEY_AND_TIME = { key: ['k'], time: ['ts'] };

function framed(frameOf) {
  return (dice) => {
    const keyed = dice.chance(0.7);
    const calls = dice.several(2, CALLS).map((call, at) => `${call} OVER w AS r${at}`);
    return {
      sql: `SELECT id, k, ts, COUNT(*) OVER w AS n, ${calls.join(', ')} FROM a
WINDOW w AS (${keyed ? 'PARTITION BY k ' : ''}ORDER BY ts ${frameOf(dice)})`,
      order: keyed ? { key: ['k'] } : 'exact',
    };
  };
}

export const over = {
  'unbounded-range': [6, framed(() => '')],
  'unbounded-rows': [6, framed(() => 'ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW')],
  range: [
    12,
    framed((dice) => `RANGE BETWEEN ${interval(dice.pick(1, 2, 4, 10))} PRECEDING AND CURRENT ROW`),
  ],
  rows: [9, framed((dice) => `ROWS BETWEEN ${dice.between(0, 3)} PRECEDING AND CURRENT ROW`)],
  written: listed({ order: BY_KEY_AND_TIME }, [
    'SELECT id, k, ts, LAG(v) OVER (PARTITION BY k ORDER BY ts) AS earlier FROM a',
    'SELECT id, k, ts, LAG(v, 2, -1) OVER (PARTITION BY k ORDER BY ts) AS earlier FROM a',
    'SELECT id, k, ts, v - LAG(v) OVER (ORDER BY ts) AS step FROM a',
    'SELECT id, k, ts, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) AS place FROM a',
    'SELECT id, k, ts, RANK() OVER w AS r, DENSE_RANK() OVER w AS d FROM a WINDOW w AS (PARTITION BY k ORDER BY ts)',
  ]),
  'processing-time': listed({ proctime: true }, [
    'SELECT id, LAG(v) OVER (PARTITION BY k ORDER BY pt) AS earlier FROM a',
    'SELECT id, SUM(v) OVER (PARTITION BY k ORDER BY pt ROWS BETWEEN 2 PRECEDING AND CURRENT ROW) AS total FROM a',
    'SELECT id, SUM(v) OVER (ORDER BY pt ROWS UNBOUNDED PRECEDING) AS total FROM a',
  ]),
  'plain-column': listed({ order: 'rows', noNullValues: true }, [
    'SELECT id, k, v, SUM(id) OVER (PARTITION BY k ORDER BY v) AS total FROM a',
    'SELECT id, k, v, SUM(id) OVER (PARTITION BY k ORDER BY v ROWS UNBOUNDED PRECEDING) AS total FROM a',
  ]),
  sort: listed({}, [
    'SELECT id, ts FROM a ORDER BY ts',
    'SELECT id, v, ts FROM a ORDER BY ts, v DESC',
    'SELECT id, k, ts FROM a WHERE v > 1 ORDER BY ts, k, id DESC',
  ]),
};
