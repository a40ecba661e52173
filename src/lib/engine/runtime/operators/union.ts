import type { UnionNode } from '../../plan/nodes';
import type { Change } from '../../trace/recorder';
import { Operator } from '../operator';

/** Rows pass as they come. Its watermark, like any operator's, is the lowest of its inputs'. */
export class UnionOperator extends Operator<UnionNode> {
  receive(change: Change): void {
    this.send(change);
  }
}
