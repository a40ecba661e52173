import type { UnnestNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import type { Row } from '../../values/value';
import { Operator } from '../operator';

export class UnnestOperator extends Operator<UnnestNode> {
  private readonly elements = this.compile(this.node.elements);
  private readonly padding: Row = this.node.columns.slice(this.node.inputs[0].columns.length).map(() => null);

  receive(change: Change): void {
    const elements = this.elements(change.row) as Row[];
    for (const element of elements.length === 0 && this.node.outer ? [this.padding] : elements) {
      this.send({ op: change.op, row: [...change.row, ...element], id: change.id, time: change.time });
    }
  }
}
