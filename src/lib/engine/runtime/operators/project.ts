import { evaluateAll } from '../../plan/expression';
import type { ProjectNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import { Operator } from '../operator';

export class ProjectOperator extends Operator<ProjectNode> {
  private readonly values = this.node.values.map((value) => this.compile(value));

  receive(change: Change): void {
    const row = evaluateAll(this.values, change.row);
    this.send({ op: change.op, row, id: change.id, time: change.time });
  }
}
