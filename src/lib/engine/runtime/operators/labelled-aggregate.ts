import type { LabelledAggregateNode } from '../../plan/window-nodes';
import type { Change } from '../../trace/recorder';
import type { Value } from '../../values/value';
import { Aggregation, type Totals } from '../aggregation';
import { LabelledOperator, type LabelledWindow } from '../labelled-operator';
import type { HeldPane } from '../stateful-operator';

/** A window aggregate that cannot share slices, because its rows were copied into their windows before. */
export class LabelledAggregateOperator extends LabelledOperator<LabelledAggregateNode, Totals> {
  private readonly aggregation = new Aggregation(this.node.calls, this.node.inputs[0].updating, this);

  protected emptyContents(): Totals {
    return this.aggregation.create();
  }

  protected add(totals: Totals, change: Change): Value {
    return this.aggregation.take(totals, change);
  }

  protected fire({ key, start, end, pane, contents }: LabelledWindow<Totals>): void {
    this.record.fired(pane, this.aggregation.partial(contents));
    if (contents.rows <= 0) return;
    const row = this.aggregation.resultRow(
      [...this.windowColumns(start, end), ...this.keys.values[key]],
      contents,
    );
    this.send(this.record.emitted('+I', row, this.resultTime(end), pane));
  }

  override heldPanes(): HeldPane[] {
    return [...this.windows.values()].map(({ pane, contents }) =>
      this.aggregation.held({ pane, totals: contents }),
    );
  }
}
