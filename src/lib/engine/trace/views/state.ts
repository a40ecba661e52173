import { countBelow } from '../column';
import type { Moment } from '../frames/moment';
import type { StageIndex } from '../index/stage-index';
import { wallClock } from '../rows';
import { samplePlaces } from './sample';
import type { StateView } from './views';

const MOST_SAMPLES = 240;

/** How many windows, slices, groups or rows each stage holds, through the whole run. */
export function readState({ trace, index, step, cursor }: Moment): StateView {
  const steps = samplePlaces(trace.steps + 1, MOST_SAMPLES);
  const stages = index.stages.filter((stage) => stage.lives || stage.heldOpenings.length > 0);
  return {
    step,
    samples: steps.map((at) => ({ step: at, clock: wallClock(trace.clockAt(at), trace.plan.zone) })),
    stages: stages.map((stage) => ({
      title: stage.node.stage?.title ?? '',
      noun: nounOf(stage),
      held: steps.map((at) => heldAt(stage, trace.entriesAfter(at))),
      now: heldAt(stage, cursor),
    })),
  };
}

function nounOf(stage: StageIndex): string {
  if (stage.habits.keepsRows) return 'row';
  // An unbounded OVER has the rows that wait, and a running result for each key.
  if (stage.lives) return 'value';
  const { role } = stage.pane(stage.heldOpenings.at(0));
  return stage.habits.names?.[role] ?? role;
}

function heldAt(stage: StageIndex, cursor: number): number {
  const rows = stage.lives?.heldAt(cursor) ?? 0;
  if (stage.habits.keepsRows) return rows;
  return rows + countBelow(stage.heldOpenings, cursor) - countBelow(stage.heldFreeings, cursor);
}
