import { givesLeftOnly, isOuter, type WindowJoinNode } from '../../plan/join-nodes';
import type { Change } from '../../trace/recorder';
import type { Value } from '../../values/value';
import { LabelledOperator, type LabelledWindow } from '../labelled-operator';
import { Pairing } from '../pairing';

type Sides = [left: Change[], right: Change[]];

/** Holds both sides of each window, and joins them once, when the lower watermark fires it. */
export class WindowJoinOperator extends LabelledOperator<WindowJoinNode, Sides> {
  private readonly pairing = new Pairing(this.node, this, this.record);

  protected emptyContents(): Sides {
    return [[], []];
  }

  protected add(sides: Sides, change: Change, input: number): Value {
    sides[input].push(change);
    this.record.holdsRows(1);
    return null;
  }

  protected fire({ end, pane, contents }: LabelledWindow<Sides>): void {
    const { type } = this.node;
    const time = this.resultTime(end);
    const side = type === 'right' ? 1 : 0;
    const matched = new Set<Change>();
    this.record.fired(pane);
    this.record.holdsRows(-contents[0].length - contents[1].length);

    for (const own of contents[side]) {
      const partners = contents[1 - side].filter((other) => this.pairing.matches(side, own.row, other.row));
      const goesAlone = partners.length > 0 ? type === 'semi' : type === 'anti' || isOuter(type, side);
      if (goesAlone) this.send(this.pairing.alone('+I', side, own, time, pane));
      for (const partner of givesLeftOnly(type) ? [] : partners) {
        matched.add(partner);
        this.send(this.pairing.joined('+I', side, own, partner, time, pane));
      }
    }
    for (const right of type === 'full' ? contents[1] : []) {
      if (!matched.has(right)) this.send(this.pairing.alone('+I', 1, right, time, pane));
    }
  }
}
