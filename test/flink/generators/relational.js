import { alignedWindow, windowAggregate } from './clauses.js';
import { listed } from './listed.js';

/** The union's watermark is the lower of two. */
function windowOnUnion(dice) {
  const query = windowAggregate(dice, alignedWindow(dice)('merged'));
  const view = 'CREATE VIEW merged AS SELECT * FROM a UNION ALL SELECT * FROM b;';
  return { ...query, tables: ['a', 'b'], sql: `${view}\n${query.sql}` };
}

export const relational = {
  'window-on-union': [8, windowOnUnion],
  sets: listed({ tables: ['a', 'b'] }, [
    'SELECT id, k, ts FROM a UNION ALL SELECT id, k, ts FROM b',
    "SELECT v, 'left' AS side FROM a UNION ALL SELECT v * 1.5, 'right' FROM b",
    'SELECT k, v FROM a UNION SELECT k, v FROM b',
    'SELECT k, COUNT(*) AS n FROM a GROUP BY k UNION ALL SELECT k, v FROM b',
    { sql: 'SELECT v FROM a INTERSECT SELECT v FROM b', order: 'rows' },
    { sql: 'SELECT v FROM a EXCEPT SELECT v FROM b', order: 'rows' },
    { sql: 'SELECT k FROM a INTERSECT ALL SELECT k FROM b', order: 'rows' },
    { sql: 'SELECT k FROM a EXCEPT ALL SELECT k FROM b', order: 'rows' },
  ]),
  written: listed({}, [
    "SELECT id, v / 2 AS half, k || '!' AS loud FROM a WHERE v BETWEEN 2 AND 6 OR k IS NULL",
    'WITH big AS (SELECT * FROM a WHERE v > 2), sums AS (SELECT k, SUM(v) AS total FROM big GROUP BY k) SELECT * FROM sums',
    'SELECT id, item FROM a CROSS JOIN UNNEST(ARRAY[v, id, 7]) AS t (item)',
    "SELECT id, name, amount FROM a, UNNEST(MAP['v', v]) AS t (name, amount)",
    'SELECT id, item, place FROM a CROSS JOIN UNNEST(ARRAY[v, 7]) WITH ORDINALITY AS t (item, place)',
    'SELECT id, item FROM a LEFT JOIN UNNEST(CASE WHEN v > 3 THEN ARRAY[v, id] END) AS t (item) ON TRUE',
    {
      sql: "SELECT id, label FROM a JOIN (VALUES ('x', 'first'), ('y', 'second')) AS t (k, label) ON a.k = t.k",
      order: 'changes',
    },
    'SELECT id, CURRENT_WATERMARK(ts) AS seen FROM a',
    'SELECT id FROM a WHERE CURRENT_WATERMARK(ts) IS NULL OR ts > CURRENT_WATERMARK(ts)',
    { sql: "SELECT * FROM (VALUES (1, 'one'), (2.5, 'other'), (NULL, '')) AS t (n, word)", streams: 1 },
    'SELECT r.*, t.r.* FROM (SELECT CAST(ROW(id, k) AS ROW<n INT, word STRING>) AS r FROM a) t',
  ]),
};
