import type { CollectNode } from '../../plan/order-nodes';
import { isAddition, NONE } from '../../trace/entries';
import type { Change } from '../../trace/recorder';
import { keyOf } from '../../values/compare';
import { Aggregation } from '../aggregation';
import { rowOrder } from '../row-order';
import { StatefulOperator } from '../stateful-operator';

/** Batch mode gives only final results. This holds a changelog back, and lets out what is left of it. */
export class CollectOperator extends StatefulOperator<CollectNode> {
  private readonly standing = new Map<unknown, Change[]>();
  private pane = NONE;

  receive(change: Change): void {
    const meeting = this.meetUntimed(change, 0);
    if (this.pane === NONE) this.pane = this.openGroup(meeting);
    this.record.counted(change, meeting, this.pane, null);

    this.record.holdsRows(isAddition(change.op) ? 1 : -1);
    const identity = keyOf(change.row);
    const alike = this.standing.get(identity) ?? [];
    if (isAddition(change.op)) alike.push(change);
    else alike.pop();
    if (alike.length > 0) this.standing.set(identity, alike);
    else this.standing.delete(identity);
  }

  protected override onEnd(): void {
    const { orderBy, whenEmpty } = this.node;
    const order = rowOrder(orderBy, this);
    const rows = [...this.standing.values()].flat().sort((a, b) => order(a, b) || a.id - b.id);
    for (const { row, id } of rows) {
      this.context.trace.beginStep();
      this.send(this.record.emitted('+I', row, NaN, NONE, id));
    }
    if (rows.length === 0 && whenEmpty) {
      const aggregation = new Aggregation(whenEmpty, false, this);
      this.context.trace.beginStep();
      this.send(this.record.emitted('+I', aggregation.resultRow([], aggregation.create()), NaN, NONE));
    }
    if (this.pane !== NONE) this.record.freed(this.pane);
  }
}
