import type { MatchNode } from '../../plan/match-node';
import type { Sentence } from '../../trace/frame';
import { formatDuration } from '../../values/duration';
import { entriesOf, type Narrator, type Scene } from '../narrator';
import { sentence } from '../wording';
import { behindWatermark, waits } from './ordering';

export const matchNarrator: Narrator<MatchNode> = {
  onRow(scene, row) {
    if (row.fate === 'dropped') return behindWatermark(scene, row);
    if (scene.stage.time.kind === 'event' || scene.node.thenBy.length > 0) return waits(scene, row);
    const { lead, detail } = progress(scene);
    return sentence('plain', scene.say.arrival(row), lead, detail);
  },

  onTimer: progress,
};

function progress({ node, stage, entries, say }: Scene<MatchNode>): Sentence {
  const added = entriesOf(entries, 'added');
  const [fired, ...more] = entriesOf(entries, 'fired');
  if (fired) {
    const rows = added.filter((entry) => entry.pane === fired.pane).map((entry) => entry.row);
    const key = say.forKey(stage, stage.pane(fired.pane).key);
    if (more.length === 0)
      return sentence('result', `The pattern matches${key}.`, `The match is ${say.rows(rows)}.`);
    const detail = `The first is ${say.rows(rows)}.`;
    return sentence('result', `The pattern matches ${more.length + 1} times${key}.`, detail);
  }
  const givenUp = entriesOf(entries, 'freed').find(({ pane }) => !say.moment.isCurrent(pane));
  const newest = added.at(-1);
  const hadItsTurn =
    newest && stage.lives?.statusAt(stage.placeOf(newest.row), say.moment.first) !== 'waiting';
  if (givenUp && (!newest || (hadItsTurn && !say.moment.isCurrent(newest.row)))) {
    const lead = `The attempt${say.forKey(stage, stage.pane(givenUp.pane).key)} is given up.`;
    return sentence('plain', lead, `It did not become a match within ${formatDuration(node.within)}.`);
  }
  if (!newest) return sentence('plain', 'A timer fires.');

  const row = say.row(newest.row);
  const pane = stage.pane(newest.pane);
  if (!pane.isHeldAt(say.moment.cursor))
    return sentence(
      'plain',
      `${row} fits no step of the pattern.`,
      givenUp ? 'The attempt so far is given up.' : 'No match can start with it.',
    );
  const as = newest.partial === null ? '' : ` as ${String(newest.partial)}`;
  const isFresh = givenUp && stage.pane(givenUp.pane).start !== pane.start;
  const state = isFresh ? 'The earlier attempt ends, and a later one takes over.' : 'No match goes out yet.';
  return sentence('plain', `${row} fits the pattern${as}.`, state);
}
