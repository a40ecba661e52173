import { listed } from './listed.js';

// Queries at the edge of what Flink takes. Most are refused; Flink says which.

const ONCE = { streams: 1, tables: ['a', 'b'], order: 'rows', type: 'TIMESTAMP(3)' };
const FIVE = "INTERVAL '5' SECOND";
const TUMBLE = `TABLE(TUMBLE(TABLE a, DESCRIPTOR(ts), ${FIVE}))`;
const LATEST = `CREATE VIEW u AS SELECT id, k, v, ts
FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM a) WHERE rn = 1;\n`;
const EARLY =
  "SET 'table.exec.emit.early-fire.enabled' = 'true';\nSET 'table.exec.emit.early-fire.delay' = '0 s';\n";

function counted(window) {
  return `SELECT window_start, COUNT(*) AS n FROM TABLE(${window}) GROUP BY window_start, window_end`;
}

function windowOnView(query) {
  return `CREATE VIEW w AS ${query};\n${counted(`TUMBLE(TABLE w, DESCRIPTOR(ts), ${FIVE})`)}`;
}

function pattern(text, { from = 'a', orderBy = 'ts', rows = 'ONE ROW' } = {}) {
  return `SELECT * FROM ${from} MATCH_RECOGNIZE (ORDER BY ${orderBy} MEASURES A.id AS opening ${rows} PER MATCH
PATTERN (${text}) DEFINE A AS A.v > 2, B AS B.v < 5)`;
}

function insert(definition, query) {
  return `CREATE TABLE sink ${definition};\nINSERT INTO sink ${query}`;
}

const KAFKA = "WITH ('connector' = 'kafka', 'format' = 'json')";

export const refusals = {
  windows: listed(ONCE, [
    counted(`TUMBLE(TABLE a, DESCRIPTOR(v), ${FIVE})`),
    counted("TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '1' MONTH)"),
    counted("TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '0' SECOND)"),
    counted(`TUMBLE(TABLE a, DESCRIPTOR(ts), ${FIVE}, ${FIVE})`),
    counted(`HOP(TABLE a, DESCRIPTOR(ts), INTERVAL '2' SECOND, ${FIVE})`),
    counted(`CUMULATE(TABLE a, DESCRIPTOR(ts), INTERVAL '2' SECOND, ${FIVE})`),
    counted(`HOP(TABLE a, DESCRIPTOR(ts), ${FIVE})`),
    counted("TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '120' MINUTE(5))"),
    counted("TUMBLE(TABLE a, DESCRIPTOR(ts), INTERVAL '120' SECOND)"),
    `SELECT * FROM TABLE(HOP(TABLE a, DESCRIPTOR(ts), INTERVAL '2' SECOND, ${FIVE}))`,
    `SELECT * FROM TABLE(CUMULATE(TABLE a, DESCRIPTOR(ts), INTERVAL '2' SECOND, ${FIVE}))`,
    EARLY + counted(`TUMBLE(TABLE a, DESCRIPTOR(ts), ${FIVE})`),
    `${EARLY}SELECT COUNT(*) AS n FROM a GROUP BY SESSION(ts, ${FIVE})`,
    `SELECT TUMBLE_START(ts, INTERVAL '6' SECOND) AS s FROM a GROUP BY TUMBLE(ts, ${FIVE})`,
    `SELECT TUMBLE_START(ts, ${FIVE}) AS s FROM a`,
    `SELECT window_time, COUNT(*) AS n FROM ${TUMBLE} GROUP BY window_start, window_end`,
  ]),
  attributes: listed(ONCE, [
    windowOnView("SELECT ts + INTERVAL '1' SECOND AS ts FROM a"),
    windowOnView('SELECT CAST(ts AS TIMESTAMP(3)) AS ts FROM a'),
    windowOnView('SELECT MAX(ts) AS ts FROM a GROUP BY k'),
    windowOnView('SELECT ts FROM a GROUP BY ts'),
    windowOnView('SELECT a.ts FROM a JOIN b ON a.k = b.k'),
    windowOnView("SELECT ts FROM a UNION ALL SELECT ts + INTERVAL '1' SECOND FROM b"),
    windowOnView(`SELECT window_end AS ts FROM ${TUMBLE} GROUP BY window_start, window_end`),
    windowOnView('SELECT COALESCE(ts, ts) AS ts FROM a'),
    'SELECT CURRENT_WATERMARK(v) AS w FROM a',
  ]),
  updates: listed(ONCE, [
    `${LATEST}SELECT SUM(v) OVER (ORDER BY ts) AS total FROM u`,
    `${LATEST}SELECT id FROM u ORDER BY ts`,
    LATEST + pattern('A B', { from: 'u' }),
    `${LATEST}SELECT u.id FROM u JOIN b ON u.k = b.k AND u.ts BETWEEN b.ts AND b.ts + ${FIVE}`,
    `${LATEST}SELECT * FROM TABLE(TUMBLE(TABLE u, DESCRIPTOR(ts), ${FIVE}))`,
    `${LATEST}SELECT id FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v) AS rn
FROM TABLE(TUMBLE(TABLE u, DESCRIPTOR(ts), ${FIVE}))) WHERE rn <= 2`,
    `${LATEST}SELECT COUNT(*) AS n FROM u GROUP BY TUMBLE(ts, ${FIVE})`,
  ]),
  order: listed(ONCE, [
    'SELECT id FROM a ORDER BY v',
    'SELECT id FROM a ORDER BY ts DESC',
    'SELECT id FROM a OFFSET 2 ROWS',
    'SELECT SUM(v) OVER (ORDER BY ts DESC) AS total FROM a',
    'SELECT SUM(v) OVER (ORDER BY ts, id) AS total FROM a',
    'SELECT SUM(v) OVER (PARTITION BY k) AS total FROM a',
    'SELECT SUM(v) OVER (ORDER BY ts ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) AS total FROM a',
    'SELECT SUM(v) OVER (ORDER BY id ROWS 2 PRECEDING) AS total FROM a',
    'SELECT SUM(v) OVER (ORDER BY ts) AS total, MAX(v) OVER (PARTITION BY k ORDER BY ts) AS most FROM a',
    'SELECT id, LEAD(v) OVER (ORDER BY ts) AS later FROM a',
    'SELECT id FROM (SELECT *, RANK() OVER (ORDER BY v) AS rn FROM a) WHERE rn <= 2',
    'SELECT id FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC) AS rn FROM a) WHERE rn > 2',
  ]),
  patterns: listed(ONCE, [
    pattern('A B+'),
    pattern('A* B*?'),
    pattern('A | B'),
    pattern('(A B)+ A'),
    pattern('A B A'),
    pattern('A B', { rows: 'ALL ROWS' }),
    pattern('A B', { orderBy: 'id' }),
    pattern('A B', { orderBy: 'ts DESC' }),
  ]),
  joins: listed(ONCE, [
    'SELECT a.id FROM a JOIN b FOR SYSTEM_TIME AS OF a.ts AS r ON a.k = r.k',
    { sql: 'SELECT a.id FROM a JOIN b FOR SYSTEM_TIME AS OF a.ts AS r ON a.v = r.v', keyed: ['b'] },
    { sql: 'SELECT a.id FROM a FULL JOIN b FOR SYSTEM_TIME AS OF a.ts AS r ON a.k = r.k', keyed: ['b'] },
    'SELECT id FROM a JOIN b ON a.k = b.k',
    'SELECT a.id FROM a JOIN b ON a.k = b.v',
    'SELECT a.ts, b.ts AS other FROM a JOIN b ON a.k = b.k',
    'SELECT id, k FROM a UNION ALL SELECT id FROM b',
    { sql: 'SELECT a.id FROM a JOIN b FOR SYSTEM_TIME AS OF a.pt AS r ON a.v = r.v', proctime: true },
  ]),
  sinks: listed(ONCE, [
    insert(`(k STRING, n BIGINT) ${KAFKA}`, 'SELECT k, COUNT(*) FROM a GROUP BY k'),
    insert(`(l INT, r INT) ${KAFKA}`, 'SELECT a.id, b.id FROM a LEFT JOIN b ON a.k = b.k'),
    insert(`(k STRING, n INT) ${KAFKA}`, 'SELECT k FROM a'),
    insert(`(n INT) ${KAFKA}`, 'SELECT k FROM a'),
    insert(`(n INT) ${KAFKA}`, 'SELECT CAST(v AS BIGINT) FROM a'),
    insert(
      `(l TIMESTAMP(3), r TIMESTAMP(3)) ${KAFKA}`,
      `SELECT a.ts, b.ts FROM a JOIN b ON a.k = b.k AND a.ts BETWEEN b.ts AND b.ts + ${FIVE}`,
    ),
  ]),
  unfinished: listed(ONCE, [
    insert(`(n INT, k STRING) ${KAFKA}`, 'SELECT v, NULL FROM a'),
    insert(`(n INT, k STRING) ${KAFKA}`, 'VALUES (1, NULL)'),
    'SELECT id FROM (SELECT id, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) AS rn FROM a) WHERE rn > 1',
    'SELECT COUNT(*) FILTER (WHERE v > 1) OVER (ORDER BY ts) AS n FROM a',
  ]),
  names: listed(ONCE, [
    'SELECT k, v FROM a GROUP BY k',
    'SELECT id FROM a WHERE SUM(v) > 1',
    'SELECT SUM(MAX(v)) AS n FROM a',
    'SELECT SUM(k) AS n FROM a',
    'SELECT ID FROM a',
    'SELECT v AS w FROM a WHERE w > 1',
    'SELECT MOD(v, 2) AS odd, COUNT(*) AS n FROM a GROUP BY odd',
    'SELECT k, COUNT(*) AS n FROM a GROUP BY 1',
    'SELECT id, id FROM a',
    'SELECT id FROM a WHERE v',
    'SELECT id / (v - v) AS broken FROM a',
  ]),
};
