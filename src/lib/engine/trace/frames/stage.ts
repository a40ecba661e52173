import type { PlanNode } from '../../plan/nodes';
import { countBelow } from '../column';
import type { Dot, Lane, Stage, TimeRange } from '../frame';
import { answersEachEvent } from '../habits';
import { FILTERED, type StageIndex } from '../index/stage-index';
import { feeds } from '../index/trace-index';
import { dotAt, readDot } from './dots';
import { readFeeders } from './feeders';
import type { Moment } from './moment';
import { keyLabel } from './names';
import { PaneReader } from './panes';
import { readResultMarks } from './results';
import { inputNamesOf, markRows } from './row-marks';
import { OTHERS, type StageSummary } from './summary';

const MOST_CURRENT_DOTS = 20;

export function readStage(
  moment: Moment,
  stage: StageIndex,
  summary: StageSummary,
  wholeRange: TimeRange,
): Stage {
  const arrived = countBelow(stage.entries, moment.cursor);
  const lanes = readLanes(moment, stage, summary, arrived);
  const panes = lanes.flatMap((lane) => lane.panes);
  const tide = moment.tide(stage);
  const openEnds = panes
    .filter((pane) => pane.role === 'window' && pane.state === 'open')
    .map((pane) => pane.end);
  // A watermark fires a window at its last millisecond; the clock must be past that.
  const { node } = stage;
  const waitsForEnd = stage.time.kind !== 'event' || ('emit' in node && node.emit === 'also-when-empty');
  const firings = (answersEachEvent(node) ? [] : openEnds)
    .map((end) => (waitsForEnd ? end : end - 1))
    .filter((time) => time > tide);
  return {
    node: stage.id,
    title: titleOf(moment, node),
    axis: stage.time.kind,
    range: summary.range,
    wholeRange,
    ...readFeeders(moment, stage),
    tide,
    newest: stage.time.kind === 'event' && arrived > 0 ? stage.newestTimes.at(arrived - 1) : undefined,
    inputs: inputNamesOf(node),
    paneNames: stage.habits.names,
    lanes,
    hiddenKeys: summary.hiddenKeys,
    ...readResultMarks(moment, stage, summary),
    mostAtOnce: stage.mostAtOnce,
    nextFiring: firings.length > 0 ? Math.min(...firings) : undefined,
  };
}

function titleOf({ trace }: Moment, node: PlanNode): string {
  const title = node.stage?.title ?? 'Rows, as they pass';
  const tables = trace.plan.nodes.filter((other) => other.kind === 'source');
  const filled = tables.find(
    (table) => table.inputs.length > 0 && node.inputs.some((input) => feeds(table, input)),
  );
  return filled ? `${title}, read from ${filled.table} as it is filled` : title;
}

function readLanes(moment: Moment, stage: StageIndex, summary: StageSummary, arrived: number): Lane[] {
  const paneReader = new PaneReader(moment, stage, summary.range);
  const densities = summary.dots ? undefined : summary.densities(arrived);
  const lanes = summary.lanes.map((key, place): Lane => {
    const depth = summary.depths.get(key) ?? paneReader.depthOf(key);
    summary.depths.set(key, depth);
    const panes = paneReader.panesOf(key);
    return {
      id: key,
      ...laneName(moment, stage, key),
      dots: [],
      links: [],
      density: densities?.[place],
      depth,
      ...panes,
    };
  });
  const dots = new Map<number, Dot>();
  for (const place of summary.dots ?? currentPlaces(moment, stage, summary, arrived)) {
    const dot = summary.knownDots.get(place) ?? readDot(moment, stage, place);
    if (summary.dots) summary.knownDots.set(place, dot);
    const shown = dotAt(moment, dot);
    dots.set(place, shown);
    lanes[summary.laneOf(stage.keys.at(place)) as number].dots.push(shown);
  }
  markRows(moment, stage, lanes, dots);
  return lanes;
}

function laneName(moment: Moment, stage: StageIndex, key: number): Pick<Lane, 'kind' | 'label'> {
  if (key === FILTERED) return { kind: 'filtered', label: 'filtered out' };
  if (key === OTHERS) return { kind: 'others', label: 'other keys' };
  const hasKeys = (moment.trace.keys[stage.id][key] ?? []).length > 0;
  return hasKeys
    ? { kind: 'key', label: keyLabel(moment.trace, stage, key) }
    : { kind: 'all', label: 'rows' };
}

function currentPlaces(moment: Moment, stage: StageIndex, summary: StageSummary, arrived: number): number[] {
  const first = Math.max(countBelow(stage.entries, moment.first), arrived - MOST_CURRENT_DOTS);
  const places = Array.from({ length: arrived - first }, (_, offset) => first + offset);
  return places.filter((place) => summary.covers(stage.times.at(place)));
}
