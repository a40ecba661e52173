import { listed } from './listed.js';

const KINDS = ['INNER', 'LEFT', 'RIGHT', 'FULL'];

// A row meets its matches in the order of a hash map.
const TWO_TABLES = { tables: ['a', 'b'], order: 'changes' };

function regular(dice, number) {
  const condition = dice.pick(
    'a.k = b.k',
    'a.k = b.k AND a.v < b.v',
    'a.v = b.v',
    'a.k IS NOT DISTINCT FROM b.k',
  );
  return {
    ...TWO_TABLES,
    sql: `SELECT a.id AS l, b.id AS r, a.v + b.v AS total FROM a ${KINDS[number % 4]} JOIN b ON ${condition}`,
  };
}

/** With one row a key on each side, the order is determined. */
function ofAggregates(dice, number) {
  const side = (table) => `(SELECT k, ${dice.pick('SUM(v)', 'COUNT(*)')} AS total FROM ${table} GROUP BY k)`;
  return {
    tables: ['a', 'b'],
    sql: `SELECT l.k, l.total, r.total AS other FROM ${side('a')} l ${KINDS[number % 4]} JOIN ${side('b')} r ON l.k = r.k`,
  };
}

function withUpserts(_, number) {
  return {
    ...TWO_TABLES,
    keyed: ['b'],
    options: { b: { connector: 'upsert-kafka' } },
    sql: `SELECT a.id, b.v FROM a ${KINDS[number % 4]} JOIN b ON a.k = b.k`,
  };
}

export const joins = {
  regular: [12, regular],
  'of-aggregates': [8, ofAggregates],
  upserts: [4, withUpserts],
  written: listed(TWO_TABLES, [
    'SELECT a.id AS l, b.id AS r FROM a, b WHERE a.k = b.k AND b.v > 4',
    'SELECT a.id AS l, b.id AS r FROM a CROSS JOIN b WHERE a.v > b.v + 5',
    'SELECT k, a.id AS l, b.id AS r FROM a FULL JOIN b USING (k)',
    'SELECT a.id AS l, b.id AS r FROM a LEFT JOIN b ON a.k = b.k AND b.v > 5',
    'SELECT a.id FROM a LEFT JOIN b ON a.v = b.v WHERE b.id IS NULL',
    'SELECT a.id AS l, b.id AS r FROM a LEFT JOIN b ON a.k = b.k WHERE b.v > 3',
    'SELECT id FROM a WHERE v IN (SELECT v FROM b)',
    'SELECT id FROM a WHERE v NOT IN (SELECT v FROM b)',
    'SELECT id FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE b.k = a.k AND b.v > a.v)',
    { sql: 'SELECT id FROM a WHERE v > (SELECT AVG(v) FROM b)', order: 'rows' },
    {
      sql: 'SELECT a.k, COUNT(*) AS n, SUM(b.v) AS total FROM a LEFT JOIN b ON a.k = b.k GROUP BY a.k',
      order: 'rows',
    },
    { sql: 'SELECT l.id AS l, r.id AS r FROM a l JOIN a r ON l.v = r.v AND l.id < r.id', tables: ['a'] },
    {
      sql: 'SELECT a.id AS l, b.id AS m, c.id AS r FROM a JOIN b ON a.v = b.v LEFT JOIN c ON b.k = c.k AND c.v > 5',
      tables: ['a', 'b', 'c'],
    },
    {
      sql: `SELECT s.k, t.id FROM (SELECT DISTINCT k FROM a) s,
LATERAL (SELECT id, v FROM b WHERE b.k = s.k ORDER BY v DESC, id LIMIT 2) t`,
      order: 'rows',
    },
  ]),
  'time-added': listed(TWO_TABLES, [
    `SELECT a.id AS l, b.id AS r FROM a LEFT JOIN b
ON a.k = b.k AND b.ts BETWEEN TIMESTAMPADD(SECOND, -2, a.ts) AND TIMESTAMPADD(SECOND, 3, a.ts)`,
  ]),
  subqueries: listed({ ...TWO_TABLES, order: 'rows' }, [
    'SELECT id FROM a WHERE v IN (SELECT v FROM b) OR id < 3',
    'SELECT id FROM a WHERE v NOT IN (SELECT v FROM b WHERE b.k = a.k) OR id < 3',
    'SELECT id FROM a WHERE NOT EXISTS (SELECT * FROM b WHERE b.v = a.v) OR id < 3',
    'SELECT id, v IN (SELECT v FROM b) AS shared FROM a',
    'SELECT id, v IN (SELECT v FROM b WHERE v > 99) AS shared FROM a',
    "SELECT id, CASE WHEN EXISTS (SELECT 1 FROM b WHERE b.k = a.k AND b.v > 6) THEN 'yes' END AS big FROM a",
    'SELECT id, EXISTS (SELECT v FROM b WHERE v > 7) AS big FROM a',
    'SELECT id, (SELECT v FROM b WHERE b.id = a.id + 1) AS next_v FROM a',
    'SELECT id FROM a WHERE v > ALL (SELECT v FROM b WHERE v < 5)',
    'SELECT id, v <= ANY (SELECT v FROM b WHERE id < 5) AS low FROM a',
    'SELECT id, v <= ANY (SELECT v FROM b) AS low, v > ALL (SELECT v FROM b WHERE b.k = a.k) AS best FROM a',
    'SELECT id FROM a WHERE v IN (SELECT v FROM b WHERE v > 99) OR id < 3',
    'SELECT id FROM a WHERE v NOT IN (SELECT v FROM b WHERE v > 99) OR id < 3',
    'SELECT id FROM a WHERE v > ALL (SELECT v FROM b WHERE v > 99)',
    'SELECT id, CASE WHEN v IN (SELECT v FROM b WHERE v > 99) THEN 1 ELSE 0 END AS shared FROM a',
    'SELECT id FROM a WHERE v = SOME (SELECT v FROM b)',
    'SELECT id FROM a WHERE v <> ALL (SELECT v FROM b WHERE v > 4)',
    'SELECT k, COUNT(*) AS n FROM a GROUP BY k HAVING COUNT(*) >= ALL (SELECT COUNT(*) FROM a GROUP BY k)',
    'SELECT id, (SELECT COUNT(*) + 1 FROM b WHERE b.v = a.v) AS n FROM a',
    'SELECT id, (SELECT COALESCE(SUM(id), 0) FROM b WHERE b.v = a.v) AS total FROM a',
    'SELECT id, (SELECT COUNT(*) FROM b WHERE b.v = a.v HAVING COUNT(*) > 1) AS n FROM a',
    'SELECT id, n, most FROM a LEFT JOIN LATERAL (SELECT COUNT(*) AS n, MAX(id) AS most FROM b WHERE b.v = a.v) ON TRUE',
    'SELECT id, n FROM a LEFT JOIN LATERAL (SELECT COUNT(*) AS n FROM b WHERE b.v = a.v) ON TRUE',
    'SELECT id, (SELECT COUNT(*) + COUNT(k) FROM b WHERE b.v = a.v) AS n FROM a',
    'SELECT k, SUM(CASE WHEN v IN (SELECT v FROM b) THEN 1 ELSE 0 END) AS n FROM a GROUP BY k',
  ]),
};
