import { toMillis, type Timestamp } from '../../values/timestamp';
import { isNumeric, isTimestamp } from '../../values/types';
import { isAddition, type EntryOf } from '../entries';
import type { Moment } from '../frames/moment';
import { cellsOf } from '../frames/names';
import { readAs } from '../read-entry';
import { wallClock } from '../rows';
import { samplePlaces } from './sample';
import type { ChartView } from './views';

/** A prime, so that a sample does not fall in step with keys that take turns. */
const MOST_POINTS = 1009;

/** Results by their first timestamp, or else by the clock. The columns that are neither name the series. */
export function readChart(moment: Moment): ChartView {
  const { trace, index, cursor } = moment;
  const { columns } = trace.plan.nodes[trace.plan.nodes.length - 1];
  const places = [...columns.keys()];
  const timePlace = places.find((place) => isTimestamp(columns[place].type));
  const numeric = places.filter((place) => isNumeric(columns[place].type));
  const naming = places.filter((place) => !numeric.includes(place) && !isTimestamp(columns[place].type));

  function timeOf(output: EntryOf<'output'>): number {
    if (timePlace === undefined) return moment.wallClockAt(output.id);
    const value = trace.row(output)[timePlace];
    const zone = columns[timePlace].type.kind === 'TIMESTAMP' ? 'UTC' : trace.plan.zone;
    return value === null ? NaN : wallClock(toMillis(value as Timestamp), zone);
  }

  const { entries } = index.output;
  const outputs = samplePlaces(entries.length, MOST_POINTS).map((place) =>
    readAs(trace, entries.at(place), 'output'),
  );
  const points = outputs
    .filter((output) => isAddition(output.op))
    .map((output) => {
      const cells = cellsOf(trace, trace.row(output), columns);
      return {
        id: output.id,
        time: timeOf(output),
        series: naming.map((place) => cells[place] ?? 'NULL').join(', '),
        values: numeric.map((place) => (cells[place] === null ? null : Number(cells[place]))),
        coming: output.id >= cursor,
      };
    });
  return {
    axis: timePlace === undefined ? 'clock' : columns[timePlace].name,
    measures: numeric.map((place) => columns[place].name),
    points: points.filter((point) => Number.isFinite(point.time)),
    sampled: entries.length > MOST_POINTS,
  };
}
