import { aggregates, alignedWindow } from './clauses.js';
import { listed } from './listed.js';

const BATCH = {
  settings: { 'execution.runtime-mode': 'batch' },
  end: 'closed',
  order: 'changes',
  streams: 3,
};

function windowed(dice) {
  return {
    ...BATCH,
    sql: `SELECT k, window_start, window_end, ${aggregates(dice)}
FROM ${alignedWindow(dice)('a')} GROUP BY k, window_start, window_end`,
  };
}

export const batch = {
  windowed: [5, windowed],
  written: listed(BATCH, [
    'SELECT k, COUNT(*) AS n, AVG(v) AS mean FROM a GROUP BY k',
    'SELECT COUNT(*) AS n, SUM(v) AS total FROM a WHERE v > 100',
    { sql: 'SELECT id, v FROM a ORDER BY v DESC, id', order: 'exact' },
    { sql: 'SELECT id, k FROM a ORDER BY k, id DESC LIMIT 5', order: 'exact' },
    { sql: 'SELECT a.id AS l, b.id AS r FROM a FULL JOIN b ON a.v = b.v', tables: ['a', 'b'] },
    'SELECT * FROM (SELECT id, k, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC, id) AS rn FROM a) WHERE rn <= 2',
    'SELECT id, SUM(v) OVER (PARTITION BY k ORDER BY ts, id ROWS 2 PRECEDING) AS total FROM a',
    'SELECT id, LAG(v) OVER (PARTITION BY k ORDER BY id) AS earlier FROM a',
    "SELECT k, TUMBLE_END(ts, INTERVAL '5' SECOND) AS e, COUNT(*) AS n FROM a GROUP BY k, TUMBLE(ts, INTERVAL '5' SECOND)",
    "SELECT COUNT(*) AS n FROM a GROUP BY SESSION(ts, INTERVAL '5' SECOND)",
    "SELECT * FROM TABLE(SESSION(TABLE a, DESCRIPTOR(ts), INTERVAL '5' SECOND))",
  ]),
};
