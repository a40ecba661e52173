import type { SlicedNode } from '../../../plan/scenario-nodes';
import { NONE, type EntryOf } from '../../../trace/entries';
import type { Sentence } from '../../../trace/frame';
import { arithmeticOf } from '../../../trace/frames/panes';
import type { PaneHistory } from '../../../trace/index/pane-history';
import { counted } from '../../../values/count-text';
import { entriesOf, paneOf, type Narrator, type Scene } from '../../narrator';
import { sentence } from '../../wording';

type SlicedScene = Scene<SlicedNode>;

export const slicedNarrator: Narrator<SlicedNode> = { onRow, onTimer };

function onRow(scene: SlicedScene, row: EntryOf<'entered'>): Sentence {
  const { node, say } = scene;
  const lead = say.arrival(row);
  const behind = row.fate === 'behind' && 'It is behind the watermark, but this node drops nothing.';
  const isJoin = node.kind === 'single-side-join';
  if (isJoin && row.input === 0) {
    return sentence('plain', lead, behind, 'It is a main event, so it is not stored.', describeRead(scene));
  }
  const trimmed = freedSlices(scene).length;
  return sentence(
    'plain',
    lead,
    behind,
    describeStore(scene, row),
    isJoin ? 'A joined event gives no result of its own.' : describeRead(scene),
    trimmed > 0 && `${counted(trimmed, 'old slice')} ${trimmed === 1 ? 'is' : 'are'} trimmed.`,
  );
}

function describeStore({ stage, entries, say }: SlicedScene, row: EntryOf<'entered'>): string {
  const pane = paneOf(entries, row);
  if (pane === NONE) return 'It would change nothing in its slice, so it is not stored.';
  const verb = say.moment.isCurrent(pane) ? 'opens' : 'joins';
  return `It ${verb} the slice ${say.pane(stage, pane)}${say.forKey(stage, row.key)}: ${say.contents(stage, pane)}.`;
}

function describeRead(scene: SlicedScene): string {
  const { node, stage, entries, say } = scene;
  const [fired] = entriesOf(entries, 'fired');
  const reach = stage.pane(fired.pane);
  const slices = slicesHeld(scene, reach.key, fired.id).filter(
    ({ start }) => start > reach.end - node.length && start <= reach.end,
  );
  const back = `Looking back to ${say.wallTime(reach.start)}`;
  if (slices.length === 0) return `${back} finds no slice, so the value is the empty one.`;
  const arithmetic = arithmeticOf(say.moment, stage, reach);
  return `${back} finds ${counted(slices.length, 'slice')}${arithmetic ? `: ${arithmetic}` : ''}.`;
}

function onTimer(scene: SlicedScene): Sentence {
  const { node, stage, entries, say } = scene;
  const evicted = freedSlices(scene);
  const [fired] = entriesOf(entries, 'fired');
  if (!fired) {
    const lead = `${counted(evicted.length, 'slice')}${say.forKey(stage, evicted[0].key)} ${evicted.length === 1 ? 'is' : 'are'} evicted.`;
    if (say.moment.tide(stage) === Infinity) return sentence('plain', lead, 'The input has ended.');
    return sentence(
      'plain',
      lead,
      'The watermark is a whole window past the start of the key’s newest slice, so its state is freed.',
    );
  }
  const { key, end: time } = stage.pane(fired.pane);
  const leaving = slicesHeld(scene, key, fired.id).find(({ start }) => start === time - node.length);
  const when = `${say.forKey(stage, key)} at ${say.wallTime(time)}`;
  const lead = leaving
    ? `The slice ${say.pane(stage, leaving.id)} leaves the window${when}.`
    : `An event that was never stored leaves the window${when}.`;
  return sentence('result', lead, describeRead(scene), evicted.length > 0 && 'The key’s slices are evicted.');
}

function slicesHeld({ stage }: SlicedScene, key: number, cursor: number): PaneHistory[] {
  return (stage.panesByKey.get(key) ?? []).filter((pane) => pane.role === 'slice' && pane.isHeldAt(cursor));
}

function freedSlices({ stage, entries }: SlicedScene): PaneHistory[] {
  const freed = entriesOf(entries, 'freed').map((entry) => stage.pane(entry.pane));
  return freed.filter((pane) => pane.role === 'slice');
}
