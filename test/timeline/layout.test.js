import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildScene, surfaceOf, targetAt } from '../../src/lib/timeline';
import { faultsOf } from './faults.js';
import { anyFrame } from './frames.js';

const anyWidth = fc.oneof(fc.constantFrom(260, 340, 599, 600, 1100), fc.integer({ min: 260, max: 2000 }));

function holds(law) {
  fc.assert(fc.property(anyFrame, anyWidth, law), { seed: 20260105, numRuns: 250 });
}

function beforeAnythingHappens(frame) {
  const emptied = (lane) => ({
    ...lane,
    panes: [],
    dots: lane.dots.map((dot) => ({ ...dot, fate: 'coming', current: false })),
  });
  const stages = frame.stages.map((stage) => ({
    ...stage,
    tide: -Infinity,
    newest: undefined,
    nextFiring: undefined,
    results: [],
    hiddenResults: 0,
    lanes: stage.lanes.map(emptied),
  }));
  return { ...frame, stages };
}

describe('any scene', () => {
  it('has no text that collides or is cut off', () => {
    holds((frame, width) => {
      expect(faultsOf(buildScene(frame, width))).toEqual([]);
    });
  });

  it('keeps its height, its axes and the places of its dots from the first step on', () => {
    const fixtures = ({ height, stages }) => [
      height,
      stages.map(({ axis, dots }) => [axis, dots.map(({ box }) => box)]),
    ];
    holds((frame, width) => {
      expect(fixtures(buildScene(frame, width))).toEqual(
        fixtures(buildScene(beforeAnythingHappens(frame), width)),
      );
    });
  });

  it('shows every row and result, and names the lanes and the axis', () => {
    holds((frame, width) => {
      buildScene(frame, width).stages.forEach(({ dots, results, labels }, index) => {
        const stage = frame.stages[index];
        expect(dots).toHaveLength(stage.lanes.flatMap((lane) => lane.dots).length);
        expect(results.ticks).toHaveLength(stage.results.length);
        const keys = stage.lanes.filter((lane) => lane.kind === 'key').map((lane) => `lane ${lane.id}`);
        expect(labels.map(({ id }) => id)).toEqual(
          expect.arrayContaining(['title', 'axis', 'results', ...keys]),
        );
      });
    });
  });

  it('names the current row of a lane, however crowded', () => {
    holds((frame, width) => {
      buildScene(frame, width).stages.forEach(({ labels }, index) => {
        for (const lane of frame.stages[index].lanes) {
          const current = lane.dots.filter((dot) => dot.current);
          if (current.length === 1) expect(labels.map(({ id }) => id)).toContain(`name ${current[0].id}`);
        }
      });
    });
  });

  it('finds the dot under the pointer, and none elsewhere', () => {
    holds((frame, width) => {
      const scene = buildScene(frame, width);
      for (const dot of scene.stages[0].dots.filter(({ text }) => text !== '')) {
        expect(targetAt(surfaceOf(scene, frame), dot.box.x + 2, dot.box.y + 2).box).toBe(dot.box);
      }
      expect(targetAt(surfaceOf(scene, frame), 0, 0)).toBeUndefined();
    });
  });
});
