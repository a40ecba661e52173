import { interval } from './streams.js';

function boundsOf(dice) {
  const [before, after] = [interval(dice.between(0, 4)), interval(dice.between(1, 4))];
  return dice.pick(
    `b.ts BETWEEN a.ts - ${before} AND a.ts + ${after}`,
    `b.ts BETWEEN a.ts AND a.ts + ${after}`,
    `a.ts > b.ts - ${after} AND a.ts < b.ts + ${before}`,
    `a.ts >= b.ts + ${interval(1)} AND a.ts < b.ts + ${interval(5)}`,
  );
}

function intervalJoin(dice, number) {
  const kind = ['INNER', 'LEFT', 'RIGHT', 'FULL'][number % 4];
  return {
    tables: ['a', 'b'],
    sql: `SELECT a.id AS l, b.id AS r FROM a ${kind} JOIN b
ON a.k = b.k AND ${boundsOf(dice)} ${dice.pick('', '', 'AND a.v <= b.v')}`,
    order: 'changes',
  };
}

/** Shows the join's output watermark, which lags. */
function windowOnIntervalJoin(dice) {
  return {
    tables: ['a', 'b'],
    sql: `CREATE VIEW pairs AS SELECT a.ts, b.v FROM a JOIN b ON a.k = b.k AND ${boundsOf(dice)};
SELECT window_start, COUNT(*) AS n, SUM(v) AS total
FROM TABLE(TUMBLE(TABLE pairs, DESCRIPTOR(ts), ${interval(5)})) GROUP BY window_start, window_end`,
  };
}

function temporal(dice, versions) {
  return {
    tables: dice.pick(['a', 'b'], ['b', 'a']),
    sql: `SELECT a.id, a.k, r.id AS version, r.v FROM a ${dice.pick('', 'LEFT')} JOIN ${versions} FOR SYSTEM_TIME AS OF a.ts AS r
ON a.k = r.k ${dice.pick('', '', 'AND r.v > 2')}`,
    order: { key: ['k'] },
  };
}

function versionedTable(dice) {
  const options = dice.chance(0.4) ? { b: { connector: 'upsert-kafka' } } : {};
  return { ...temporal(dice, 'b'), keyed: ['b'], options };
}

function versionedView(dice) {
  const query = temporal(dice, 'versions');
  const view = `CREATE VIEW versions AS SELECT id, k, v, ts
FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) AS rn FROM b) WHERE rn = 1;`;
  return { ...query, sql: `${view}\n${query.sql}` };
}

function lookup(dice) {
  return {
    tables: ['a', 'b'],
    proctime: true,
    lookupTable: 'b',
    options: { b: { connector: 'jdbc' } },
    sql: `SELECT a.id, r.id AS found FROM a ${dice.pick('', 'LEFT')} JOIN b FOR SYSTEM_TIME AS OF a.pt AS r
ON a.v = r.v ${dice.pick('', 'AND a.k <> r.k')}`,
    order: 'changes',
    noNullValues: true,
  };
}

export const timeJoins = {
  interval: [20, intervalJoin],
  'window-on-interval': [4, windowOnIntervalJoin],
  'versioned-table': [10, versionedTable],
  'versioned-view': [6, versionedView],
  lookup: [4, lookup],
};
