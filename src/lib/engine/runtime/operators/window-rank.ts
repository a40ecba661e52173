import type { WindowRankNode } from '../../plan/window-nodes';
import { firstWhere } from '../../trace/column';
import type { Change } from '../../trace/recorder';
import type { Value } from '../../values/value';
import { LabelledOperator, type LabelledWindow } from '../labelled-operator';
import { rowOrder } from '../row-order';

/** Keeps each window's best rows, and gives them once, when it fires. So its output only appends. */
export class WindowRankOperator extends LabelledOperator<WindowRankNode, Change[]> {
  private readonly order = rowOrder(this.node.orderBy, this);

  protected emptyContents(): Change[] {
    return [];
  }

  protected add(best: Change[], change: Change): Value {
    const least = this.node.laterWinsTies ? 0 : 1;
    const place = firstWhere(best.length, (index) => Math.sign(this.order(best[index], change)) >= least);
    best.splice(place, 0, change);
    if (best.length > this.node.last) best.pop();
    return null;
  }

  protected fire({ end, pane, contents }: LabelledWindow<Change[]>): void {
    this.record.fired(pane);
    for (let rank = this.node.first; rank <= contents.length; rank++) {
      const { row, id } = contents[rank - 1];
      this.send(this.record.emitted('+I', [...row, rank], this.resultTime(end), pane, id));
    }
  }
}
