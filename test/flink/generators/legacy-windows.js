import { aggregates, BY_KEY_AND_WINDOW, maybeFilter } from './clauses.js';
import { interval } from './streams.js';

function argumentsOf(kind, dice) {
  if (kind === 'HOP') return `ts, ${interval(dice.pick(2, 3, 4))}, ${interval(dice.pick(3, 4, 5, 6, 9))}`;
  return `ts, ${interval(kind === 'SESSION' ? dice.between(1, 4) : dice.pick(3, 5, 10))}`;
}

function aggregate(kind, dice) {
  const args = argumentsOf(kind, dice);
  const rowtime = dice.pick('', `${kind}_ROWTIME(${args}) AS rt, `);
  return {
    sql: `SELECT k, ${kind}_START(${args}) AS window_start, ${kind}_END(${args}) AS window_end,
  ${rowtime}${aggregates(dice)}
FROM a ${maybeFilter(dice)} GROUP BY k, ${kind}(${args})`,
    order: BY_KEY_AND_WINDOW,
  };
}

const EARLY = { 'table.exec.emit.early-fire.enabled': 'true', 'table.exec.emit.early-fire.delay': '0 s' };

function lateFiring(dice) {
  return {
    'table.exec.emit.late-fire.enabled': 'true',
    'table.exec.emit.late-fire.delay': '0 s',
    'table.exec.emit.allow-lateness': `${dice.pick(2, 5, 20)} s`,
  };
}

function firing(settingsOf) {
  return (dice) => ({
    ...aggregate(dice.pick('TUMBLE', 'HOP'), dice),
    settings: settingsOf(dice),
    order: { key: ['k', 'window_start'] },
  });
}

function chained(dice) {
  const args = argumentsOf('TUMBLE', dice);
  return {
    sql: `CREATE VIEW small AS SELECT k, TUMBLE_ROWTIME(${args}) AS rt, COUNT(*) AS n FROM a GROUP BY k, TUMBLE(${args});
SELECT TUMBLE_START(rt, ${interval(20)}) AS window_start, SUM(n) AS n, MAX(n) AS most
FROM small GROUP BY TUMBLE(rt, ${interval(20)})`,
  };
}

export const legacyWindows = {
  tumble: [7, (dice) => aggregate('TUMBLE', dice)],
  hop: [10, (dice) => aggregate('HOP', dice)],
  session: [8, (dice) => aggregate('SESSION', dice)],
  early: [5, firing(() => EARLY)],
  late: [7, firing(lateFiring)],
  'early-and-late': [4, firing((dice) => ({ ...EARLY, ...lateFiring(dice) }))],
  chained: [3, chained],
};
