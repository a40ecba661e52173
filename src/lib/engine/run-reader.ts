import { narrate } from './explain/narrate';
import { sharesSlices } from './plan/nodes';
import { lastWindowEnd } from './plan/windows';
import type { Column } from './trace/column';
import type { Frame, FrameRequest, Landmarks, TimeRange } from './trace/frame';
import { Moment } from './trace/frames/moment';
import { cellsOf, rowName } from './trace/frames/names';
import { nextResultStep, readChangelog, readTable } from './trace/frames/results';
import { readStage } from './trace/frames/stage';
import { StageSummary } from './trace/frames/summary';
import type { StageIndex } from './trace/index/stage-index';
import { TraceIndex } from './trace/index/trace-index';
import { readAs } from './trace/read-entry';
import { valuesOf, wallClock } from './trace/rows';
import type { Trace } from './trace/trace';

const MOST_LANDMARKS = 300;

export interface DotDescription {
  name: string;
  fields: { name: string; value: string | null }[];
}

/** Reads a run at any step, while it grows or after. It looks only at the trace, never at the operators. */
export class RunReader {
  private readonly trace: Trace;
  private readonly index: TraceIndex;
  private readonly summaries = new Map<StageIndex, StageSummary>();

  constructor(run: { trace: Trace }) {
    this.trace = run.trace;
    this.index = new TraceIndex(run.trace);
  }

  frame(request: FrameRequest): Frame {
    const moment = this.momentAt(request.step);
    return {
      step: moment.step,
      steps: this.trace.steps,
      clock: wallClock(moment.clock, this.trace.plan.zone),
      sentence: narrate(moment),
      stages: this.index.stages.map((stage) => readStage(moment, stage, this.summary(stage, request.zoom))),
      table: readTable(moment),
      changelog: readChangelog(moment),
      nextResult: nextResultStep(moment),
    };
  }

  momentAt(step: number): Moment {
    this.index.catchUp();
    return new Moment(this.index, Math.max(0, Math.min(Math.floor(step) || 0, this.trace.steps)));
  }

  landmarks(): Landmarks {
    this.index.catchUp();
    return { results: this.thinned(this.index.output.entries), drops: this.thinned(this.index.drops) };
  }

  describeDot(id: number): DotDescription {
    const { row } = readAs(this.trace, id, 'entered', 'output', 'filtered', 'skipped');
    const values = valuesOf(this.trace, row);
    const cells = cellsOf(this.trace, values.row, values.columns);
    const fields = values.columns.map(({ name }, place) => ({ name, value: cells[place] }));
    return { name: rowName(this.index, row), fields };
  }

  private thinned(entries: Column): number[] {
    const stride = Math.max(1, entries.length / MOST_LANDMARKS);
    const steps = new Set<number>();
    for (let place = 0; place < entries.length; place += stride)
      steps.add(this.trace.stepOf(entries.at(Math.floor(place))));
    return [...steps];
  }

  private summary(stage: StageIndex, zoom?: TimeRange): StageSummary {
    const range = zoom && zoom.to > zoom.from ? zoom : this.wholeRange(stage);
    const known = this.summaries.get(stage);
    const sameRange = known?.range.from === range.from && known.range.to === range.to;
    if (sameRange && known.rowCount === stage.entries.length && known.paneCount === stage.panes.size)
      return known;
    const summary = new StageSummary(stage, range);
    this.summaries.set(stage, summary);
    return summary;
  }

  /** Stages that go by the same kind of time share a range, so that they line up. */
  private wholeRange({ time }: StageIndex): TimeRange {
    const alike = this.index.stages.filter((stage) => stage.time.kind === time.kind);
    const from = Math.min(...alike.map((stage) => stage.earliest));
    const to = Math.max(...alike.map(latestShown));
    if (from < to) return { from, to };
    const middle = from === to ? from : wallClock(this.trace.start, this.trace.plan.zone);
    return { from: middle - 1000, to: middle + 1000 };
  }
}

/** A slice belongs to windows that reach beyond it, whether or not they ever fire. */
function latestShown({ node, latest, newestTimes }: StageIndex): number {
  if (!sharesSlices(node) || newestTimes.length === 0) return latest;
  return Math.max(latest, lastWindowEnd(node.window, newestTimes.at(newestTimes.length - 1)));
}
