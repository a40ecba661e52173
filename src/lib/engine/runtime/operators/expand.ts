import { evaluateAll } from '../../plan/expression';
import type { ExpandNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import { Operator } from '../operator';

export class ExpandOperator extends Operator<ExpandNode> {
  private readonly copies = this.node.copies.map((values) => values.map((value) => this.compile(value)));

  receive(change: Change): void {
    for (const values of this.copies) {
      const row = evaluateAll(values, change.row);
      this.send({ op: change.op, row, id: change.id, time: change.time });
    }
  }
}
