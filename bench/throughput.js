import { deepStrictEqual } from 'node:assert';
import { Flink, onTideline } from './engines.js';
import { printTable } from './report.js';
import { hopOf, WORKLOADS } from './workloads.js';

const FLINK_WARM_UP_ROWS = 2_000_000;
const SIZES = [1_000_000, 10_000_000];
const tallyOf = ({ added, sum }) => ({ added, sum });
const rate = (rows, { millis }) => `${(rows / millis / 1000).toFixed(2)} M`;

/** The middle one of three runs. */
function typical(workload, rows) {
  return [1, 2, 3].map(() => onTideline(workload, rows)).sort((a, b) => a.millis - b.millis)[1];
}

/** The two engines take turns, so they never compete for the machine. */
async function onFlink() {
  const flink = new Flink();
  const results = new Map();
  for (const workload of WORKLOADS.filter(({ sql }) => sql)) {
    await flink.run(workload, FLINK_WARM_UP_ROWS);
    results.set(workload, []);
    for (const rows of SIZES) results.get(workload).push(await flink.run(workload, rows));
  }
  flink.close();
  return results;
}

export async function measureThroughput(goals, withFlink) {
  const ours = new Map(
    WORKLOADS.map((workload) => [workload, [typical(workload, SIZES[0]), onTideline(workload, SIZES[1])]]),
  );
  const bare = SIZES.map((rows) => typical({ bare: true }, rows));
  const flink = withFlink ? await onFlink() : new Map();
  for (const [workload, results] of flink)
    deepStrictEqual(ours.get(workload).map(tallyOf), results.map(tallyOf), workload.name);
  deepStrictEqual(ours.get(WORKLOADS[0]).map(tallyOf), bare.map(tallyOf), 'the bare loop');

  const rates = (results) => SIZES.map((rows, size) => (results ? rate(rows, results[size]) : ''));
  const header = [
    'Workload',
    'Tideline, 1 M rows',
    '10 M rows',
    'Flink, 1 M rows',
    '10 M rows',
    'Trace, bytes a row',
  ];
  const lines = [...ours].map(([workload, results]) => {
    return [
      workload.name,
      ...rates(results),
      ...rates(flink.get(workload)),
      Math.round(results[1].bytes / SIZES[1]),
    ];
  });
  printTable('Rows a second', header, [...lines, ['keyed tumble, bare loop', ...rates(bare), '', '', '']]);

  const leads = [...flink].flatMap(([workload, results]) =>
    results.map(({ millis }, size) => millis / ours.get(workload)[size].millis),
  );
  const [tumble, , distinct] = [...ours.values()];
  const [short, long] = [6, 600].map((slices) => typical({ sql: hopOf(slices) }, SIZES[0]));
  if (withFlink)
    goals.atLeast("rows a second against Flink's, on the closest workload", Math.min(...leads), 1, '×');
  goals.atMost(
    "keyed tumble against the bare loop's time, 10 M rows",
    tumble[1].millis / bare[1].millis,
    10,
    '×',
  );
  goals.atMost(
    'time for ten times the rows, on the worst workload',
    Math.max(...[...ours.values()].map(([few, many]) => many.millis / few.millis)),
    12,
    '×',
  );
  goals.atMost('time for a hop of 600 slices against one of 6', long.millis / short.millis, 2, '×');
  goals.atMost('trace of a keyed tumble, for each row', tumble[1].bytes / SIZES[1], 64, ' bytes');
  goals.atMost('heap left after counting 10 M distinct values in windows', distinct[1].heap / 1e6, 20, ' MB');
}
