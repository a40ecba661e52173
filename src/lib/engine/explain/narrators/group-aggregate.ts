import type { GroupAggregateNode } from '../../plan/nodes';
import { NONE } from '../../trace/entries';
import { entriesOf, paneOf, type Narrator } from '../narrator';
import { sentence } from '../wording';

export const groupAggregateNarrator: Narrator<GroupAggregateNode> = {
  onRow({ stage, entries, say }, row) {
    const lead = say.arrival(row);
    const pane = paneOf(entries, row);
    const group = `the group${say.forKey(stage, row.key)}`;
    if (pane === NONE) return sentence('plain', lead, `It is ignored: ${group} has expired.`);
    if (!stage.pane(pane).isHeldAt(say.moment.cursor)) {
      return sentence('plain', lead, `It takes back the last row of ${group}, which is freed.`);
    }
    const contents = say.contents(stage, pane);
    if (say.moment.isCurrent(pane)) return sentence('plain', lead, `It starts ${group}: ${contents}.`);
    if (entriesOf(entries, 'emitted').length === 0) {
      return sentence('plain', lead, `It leaves ${group} at ${contents}, so nothing is emitted.`);
    }
    return sentence('plain', lead, `It brings ${group} to ${contents}.`);
  },
};
