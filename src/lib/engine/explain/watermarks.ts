import type { SourceNode } from '../plan/nodes';
import { NONE, type EntryOf } from '../trace/entries';
import type { Sentence } from '../trace/frame';
import { readAs, readEntry } from '../trace/read-entry';
import { formatDuration } from '../values/duration';
import { entriesOf } from './narrator';
import { capitalized, sentence, type Wording } from './wording';

/** For a step in which a source's watermark moves, one of its partitions changes, or it ends. */
export function narrateWatermark(say: Wording, source: SourceNode, id: number): Sentence {
  const { entries, trace } = say.moment;
  const own = entries.filter((entry) => entry.node === id);
  const several = trace.plan.nodes.some((node) => node.kind === 'source' && node !== source);
  const ofTable = several ? ` of ${source.table}` : '';
  const [moved] = entriesOf(own, 'watermark');
  const [idle] = entriesOf(own, 'idle').filter((entry) => entry.idle);

  if (entriesOf(own, 'ended').length > 0) return inputEnds(say, source, ofTable);
  if (idle) {
    const subject =
      source.feed.partitions > 1 ? `Partition ${idle.partition}${ofTable}` : `The source${ofTable}`;
    const quiet = `It has been quiet for over ${formatDuration(source.watermark?.idleTimeout ?? 0)}, so nothing waits for it.`;
    const effect = moved
      ? `The watermark moves to ${say.time(id, moved.value)}.`
      : 'That alone does not move time on.';
    return sentence('watermark', `${subject} goes idle.`, quiet, effect);
  }
  if (moved) {
    const lead = `The watermark${ofTable} moves to ${say.time(id, moved.value)}.`;
    return sentence('watermark', lead, whyThere(say, source, moved), consequence(say));
  }
  const [partition] = entriesOf(own, 'partition-watermark');
  if (!partition)
    return sentence(
      'watermark',
      `A partition${ofTable} is active again.`,
      'The watermark waits for it from now on.',
    );
  const lead = `The watermark of partition ${partition.partition}${ofTable} moves to ${say.time(id, partition.value)}.`;
  return sentence(
    'watermark',
    lead,
    'The table’s own stays: it is the lowest of its partitions’, and never goes back.',
  );
}

function inputEnds(say: Wording, source: SourceNode, ofTable: string): Sentence {
  const { index, cursor } = say.moment;
  const holdsWindows = (kind: string): boolean =>
    index.stages.some((stage) => {
      if (stage.time.kind !== kind || say.moment.index.watermarkAt(stage.id, cursor) !== Infinity)
        return false;
      return [...stage.panes.values()].some(
        (pane) => ['window', 'slice'].includes(pane.role) && pane.isHeldAt(cursor),
      );
    });
  const lead = `The input${ofTable} ends.`;
  if (holdsWindows('processing')) {
    return sentence(
      'watermark',
      lead,
      'The job stops before the clock reaches the end of the open window, which is never emitted.',
    );
  }
  if (holdsWindows('event')) {
    return sentence(
      'watermark',
      lead,
      'A last watermark, later than any time, releases all that is still waiting.',
    );
  }
  return sentence(source.watermark ? 'watermark' : 'plain', lead, 'It has no more rows.');
}

function whyThere(say: Wording, source: SourceNode, moved: EntryOf<'watermark'>): string | false {
  if (source.feed.partitions > 1) return 'That is the lowest of its active partitions.';
  if (moved.row === NONE) return false;
  const { time } = readAs(say.moment.trace, moved.row, 'arrived');
  const row = say.row(moved.row);
  if (time === moved.value) return `That is the time of ${row}.`;
  if (!(time > moved.value)) return `${capitalized(row)} set it.`;
  return `That is ${formatDuration(time - moved.value)} behind ${row}, stamped ${say.time(moved.node, time)}.`;
}

/** Says whether the next step is a timer's, which this watermark must then have set off. */
function consequence({ moment }: Wording): string | false {
  const { trace, cursor, index } = moment;
  const stages = index.stages.filter(
    ({ time, node }) => time.kind === 'event' && node.kind !== 'window-table',
  );
  const next = cursor < trace.length ? readEntry(trace, cursor) : undefined;
  const woken = stages.find(
    (stage) => stage.id === next?.node && !(next.kind === 'freed' && stage.pane(next.pane).role === 'group'),
  );
  if (woken)
    return 'window' in woken.node
      ? 'That is far enough to fire a window.'
      : 'That is far enough for the next step to happen.';
  return stages.some(({ node }) => 'window' in node) && 'No window fires yet.';
}
