import type { FilterNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import { Operator } from '../operator';

export class FilterOperator extends Operator<FilterNode> {
  private readonly condition = this.compile(this.node.condition);

  receive(change: Change): void {
    // Logic has three values, and NULL is not TRUE.
    if (this.condition(change.row) === true) this.send(change);
    else this.record.filtered(change);
  }
}
