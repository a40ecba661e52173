import { beforeAll, describe, expect, it } from 'vitest';
import { buildScene } from '../../src/lib/timeline';
import { buildChart } from '../../src/lib/timeline/figures/chart';
import { buildClocks } from '../../src/lib/timeline/figures/clocks';
import { buildPlan } from '../../src/lib/timeline/figures/plan';
import { buildState } from '../../src/lib/timeline/figures/state';
import { faultsOf } from './faults.js';
import { framesOf, KINDS } from './kinds.js';

/** A line for each mark, in whole pixels, so that a difference is one that could be seen. */
function outline(scene) {
  const line = (what, box) => `${what} at ${[box.x, box.y, box.width, box.height].map(Math.round).join(' ')}`;
  const marks = scene.stages.flatMap(({ tide, panes, links, dots, results, labels }) => [
    line(`flag "${tide.flag.text}"`, tide.flag.box),
    ...panes.map(({ state, role, box }) => line(`${state} ${role}`, box)),
    ...dots.map(({ fate, status, square, text, box }) =>
      line(`${status ?? fate} ${square ? 'square' : 'dot'} "${text}"`, box),
    ),
    ...links.map(({ from, to }) => `link from ${from.map(Math.round)} to ${to.map(Math.round)}`),
    ...results.pills.map(({ text, box }) => line(`pill "${text}"`, box)),
    ...labels.map(({ text, box }) => line(`label "${text}"`, box)),
  ]);
  const legend = `legend: ${scene.legend.labels.map(({ text }) => text).join(', ')}`;
  return [`${scene.width} × ${scene.height}`, scene.description, ...marks, legend, ''].join('\n');
}

describe.each(KINDS)('the picture of %s', (name) => {
  let frames;
  beforeAll(async () => {
    frames = await framesOf(name);
  });

  it('looks as it did, at a result in the middle of the run', async () => {
    const giving = frames.filter((frame) => frame.changelog.changes.some((change) => change.current));
    const frame = giving[Math.floor(giving.length / 2)];
    const outlines = [1100, 340].map((width) => outline(buildScene(frame, width)));
    await expect(outlines.join('\n')).toMatchFileSnapshot(`scenes/${name}.txt`);
  });

  it.each([340, 700, 1100])('is clear and holds still at every step, %i px wide', (width) => {
    const scenes = frames.map((frame) => buildScene(frame, width));
    // A row in the lane of those filtered out appears only as it arrives.
    const drawn = new Set(scenes[0].stages.flatMap(({ dots }) => dots.map(({ id }) => id)));
    const fixtures = ({ height, stages }) => [
      height,
      stages.flatMap(({ dots }) =>
        dots.filter(({ id, fate }) => drawn.has(id) || fate !== 'filtered').map(({ box }) => box),
      ),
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
    const frame = (await framesOf('tumble', [name]))[16];
    const line = ({ text, box }) => `"${text}" at ${Math.round(box.x)} ${Math.round(box.y)}`;
    const outlines = [1100, 340].flatMap((width) => {
      const { height, description, dots, labels } = build(frame, width);
      return [`${width} × ${height}`, description, ...dots.map(line), ...labels.map(line), ''];
    });
    await expect(outlines.join('\n')).toMatchFileSnapshot(`scenes/${name}-view.txt`);
  });
});
