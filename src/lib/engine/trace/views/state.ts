import { countBelow } from '../column';
import type { Moment } from '../frames/moment';
import type { StageIndex } from '../index/stage-index';
import { wallClock } from '../rows';
import { samplePlaces } from './sample';
import type { StateView } from './views';

const MOST_SAMPLES = 240;

/** How many windows, slices or groups each stage holds, through the whole run. */
export function readState({ trace, index, step, cursor }: Moment): StateView {
  const steps = samplePlaces(trace.steps + 1, MOST_SAMPLES);
  const stages = index.stages.filter((stage) => stage.heldOpenings.length > 0);
  return {
    step,
    samples: steps.map((at) => ({ step: at, clock: wallClock(trace.clockAt(at), trace.plan.zone) })),
    stages: stages.map((stage) => ({
      title: stage.node.stage?.title ?? '',
      noun: stage.pane(stage.heldOpenings.at(0)).role,
      held: steps.map((at) => heldAt(stage, trace.entriesAfter(at))),
      now: heldAt(stage, cursor),
    })),
  };
}

function heldAt(stage: StageIndex, cursor: number): number {
  return countBelow(stage.heldOpenings, cursor) - countBelow(stage.heldFreeings, cursor);
}
