import { describe, expect, it } from 'vitest';
import { compile, RunReader, startRun } from '../../src/lib/engine';
import { parseNotebook } from '../../src/lib/notebook/parse';
import { buildScene } from '../../src/lib/timeline';
import { buildChart } from '../../src/lib/timeline/figures/chart';
import { buildClocks } from '../../src/lib/timeline/figures/clocks';
import { buildPlan } from '../../src/lib/timeline/figures/plan';
import { buildState } from '../../src/lib/timeline/figures/state';
import { faultsOf } from './faults.js';

const PURCHASES = `
\`\`\`sql
CREATE TABLE purchases (
  ts TIMESTAMP(3), shop STRING, amount INT, seen AS PROCTIME(),
  WATERMARK FOR ts AS ts - INTERVAL '10' SECOND
);
\`\`\`

\`\`\`csv table=purchases
ts,shop,amount
2026-01-05 10:00:10,north,4
2026-01-05 10:00:25,south,3
2026-01-05 10:00:48,north,2
2026-01-05 10:01:04,south,5
2026-01-05 10:00:52,north,1
2026-01-05 10:01:22,north,6
2026-01-05 10:00:40,south,9
2026-01-05 10:01:45,south,2
2026-01-05 10:02:20,north,3
2026-01-05 10:02:41,south,4
\`\`\`
`;

const MINUTE = "INTERVAL '1' MINUTE";
const HALF = "INTERVAL '30' SECOND";

function totals(kind, time, sizes, key = '') {
  return `SELECT ${key} window_time, SUM(amount) AS total
    FROM TABLE(${kind}(TABLE purchases, DESCRIPTOR(${time}), ${sizes}))
    GROUP BY ${key} window_start, window_end, window_time`;
}

const QUERIES = {
  tumble: totals('TUMBLE', 'ts', MINUTE, 'shop,'),
  hop: totals('HOP', 'ts', `${HALF}, INTERVAL '90' SECOND`),
  cumulate: totals('CUMULATE', 'ts', `${HALF}, INTERVAL '2' MINUTE`),
  'processing-time': totals('TUMBLE', 'seen', MINUTE),
  'group-by': 'SELECT shop, SUM(amount) AS total FROM purchases GROUP BY shop',
  'bare-window': `SELECT * FROM TABLE(TUMBLE(TABLE purchases, DESCRIPTOR(ts), ${MINUTE}))`,
  floor:
    'SELECT FLOOR(ts TO MINUTE) AS m, COUNT(*) AS n, SUM(amount) AS total FROM purchases GROUP BY FLOOR(ts TO MINUTE)',
  filter: 'SELECT shop, amount FROM purchases WHERE amount > 2',
  cascade: `CREATE VIEW halves AS SELECT window_time AS wt, SUM(amount) AS total
    FROM TABLE(TUMBLE(TABLE purchases, DESCRIPTOR(ts), ${HALF})) GROUP BY window_start, window_end, window_time;
    SELECT window_start, MAX(total) AS best
    FROM TABLE(TUMBLE(TABLE halves, DESCRIPTOR(wt), ${MINUTE})) GROUP BY window_start, window_end`,
};

async function framesOf(sql, views) {
  const { queries, problems } = compile(parseNotebook(`${PURCHASES}\n\`\`\`sql\n${sql};\n\`\`\`\n`).program);
  expect(problems).toEqual([]);
  const run = await startRun(queries[0]);
  while (run.state === 'running') run.advance(1000);
  const reader = new RunReader(run);
  return Array.from({ length: run.progress.steps + 1 }, (_, step) => reader.frame({ step, views }));
}

/** A line for each mark, in whole pixels, so that a difference is one that could be seen. */
function outline(scene) {
  const line = (what, box) => `${what} at ${[box.x, box.y, box.width, box.height].map(Math.round).join(' ')}`;
  const marks = scene.stages.flatMap(({ tide, panes, dots, results, labels }) => [
    line(`flag "${tide.flag.text}"`, tide.flag.box),
    ...panes.map(({ state, role, box }) => line(`${state} ${role}`, box)),
    ...dots.map(({ fate, text, box }) => line(`${fate} dot "${text}"`, box)),
    ...results.pills.map(({ text, box }) => line(`pill "${text}"`, box)),
    ...labels.map(({ text, box }) => line(`label "${text}"`, box)),
  ]);
  const legend = `legend: ${scene.legend.labels.map(({ text }) => text).join(', ')}`;
  return [`${scene.width} × ${scene.height}`, scene.description, ...marks, legend, ''].join('\n');
}

describe.each(Object.entries(QUERIES))('the picture of %s', (name, sql) => {
  it('looks as it did, at a result in the middle of the run', async () => {
    const frames = await framesOf(sql);
    const giving = frames.filter((frame) => frame.changelog.changes.some((change) => change.current));
    const frame = giving[Math.floor(giving.length / 2)];
    const outlines = [1100, 340].map((width) => outline(buildScene(frame, width)));
    await expect(outlines.join('\n')).toMatchFileSnapshot(`scenes/${name}.txt`);
  });

  it.each([340, 700, 1100])('is clear and holds still at every step, %i px wide', async (width) => {
    const scenes = (await framesOf(sql)).map((frame) => buildScene(frame, width));
    const fixtures = ({ height, stages }) => [
      height,
      stages.flatMap(({ dots }) => dots.map(({ box }) => box)),
    ];
    for (const scene of scenes) {
      expect(faultsOf(scene)).toEqual([]);
      expect(fixtures(scene)).toEqual(fixtures(scenes[0]));
    }
  });
});

describe.each(
  Object.entries({
    clocks: ({ views }, width) => buildClocks(views.clocks, width),
    plan: ({ views, stages }, width) => buildPlan(views.plan, stages[0].range, width),
    state: ({ views }, width) => buildState(views.state, width),
    chart: ({ views }, width) => buildChart(views.chart, 0, width),
  }),
)('the %s view', (name, build) => {
  it('looks as it did, in the middle of the run', async () => {
    const frame = (await framesOf(QUERIES.tumble, [name]))[16];
    const line = ({ text, box }) => `"${text}" at ${Math.round(box.x)} ${Math.round(box.y)}`;
    const outlines = [1100, 340].flatMap((width) => {
      const { height, description, dots, labels } = build(frame, width);
      return [`${width} × ${height}`, description, ...dots.map(line), ...labels.map(line), ''];
    });
    await expect(outlines.join('\n')).toMatchFileSnapshot(`scenes/${name}-view.txt`);
  });
});
