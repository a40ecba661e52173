import { aggregates, BY_KEY_AND_WINDOW, maybeFilter, windowOf } from './clauses.js';

function aggregate(dice) {
  const keyed = dice.chance(0.7);
  const key = keyed ? 'k, ' : '';
  return {
    sql: `SELECT ${key}window_start, window_end, ${aggregates(dice)}
FROM ${windowOf('SESSION', dice)(keyed ? 'a PARTITION BY k' : 'a')}
GROUP BY ${key}window_start, window_end`,
    order: keyed ? BY_KEY_AND_WINDOW : 'exact',
  };
}

/** The sessions are cut before the filter and by other keys than the aggregate's. */
function regrouped(dice) {
  const [table, key] = dice.pick(['a', 'k, '], ['a PARTITION BY k', ''], ['a PARTITION BY k', 'k, ']);
  return {
    sql: `SELECT ${key}window_start, window_end, COUNT(*) AS n, SUM(v) AS total
FROM ${windowOf('SESSION', dice)(table)} ${maybeFilter(dice) || 'WHERE v > 2'}
GROUP BY ${key}window_start, window_end`,
    order: { time: ['window_end'] },
  };
}

function bare(dice) {
  const keyed = dice.chance(0.6);
  return {
    sql: `SELECT * FROM ${windowOf('SESSION', dice)(keyed ? 'a PARTITION BY k' : 'a')}`,
    order: { key: keyed ? ['k'] : [], time: ['window_end'] },
  };
}

export const sessions = { aggregate: [20, aggregate], regrouped: [6, regrouped], bare: [8, bare] };
