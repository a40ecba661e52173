import type { Plan } from '../plan/plan';
import { RowRandom } from '../sources/generated/random';
import type { Trace } from '../trace/trace';
import { Clock } from './clock';
import { createOperator } from './create-operator';
import type { Operator } from './operator';
import type { SinkOperator } from './operators/sink';
import { SourceOperator } from './operators/source';

/** A plan's operators, wired together, and the loop that does whatever is due next. */
export class Job {
  readonly clock: Clock;
  readonly operators: Operator[];
  readonly sink: SinkOperator;
  /** The source whose row is being handled, if one is. */
  busySource?: SourceOperator;
  private readonly sources: SourceOperator[];

  constructor(plan: Plan, trace: Trace) {
    const clock = new Clock(trace);
    const numbers = new RowRandom(plan.seed, []);
    numbers.seek(0);
    const random = (): number => numbers.fraction();
    this.clock = clock;
    this.operators = plan.nodes.map((node, id) => createOperator(node, { id, trace, clock, random }));
    plan.nodes.forEach((node, id) => {
      node.inputs.forEach((input, side) =>
        this.operators[plan.nodes.indexOf(input)].connect(this.operators[id], side),
      );
    });
    this.sink = this.operators[this.operators.length - 1] as SinkOperator;
    this.sources = this.operators.filter((operator) => operator instanceof SourceOperator);
    this.sources.sort((a, b) => a.node.order - b.node.order);
  }

  get rowsRead(): number {
    return this.sources.reduce((sum, source) => sum + source.position, 0);
  }

  /** When the next thing happens. Infinity if nothing more can. */
  nextTime(): number {
    const { due } = this.nextSource();
    if (due === Infinity && this.sources.every((source) => source.hasEnded)) return Infinity;
    return Math.max(this.clock.now, Math.min(due, this.clock.nextAlarm));
  }

  /** Alarms ring before rows that are due at the same time. */
  doNext(): void {
    const source = this.nextSource();
    if (this.clock.nextAlarm <= Math.max(source.due, this.clock.now)) {
      this.busySource = undefined;
      this.clock.ringNextAlarm();
    } else {
      this.busySource = source;
      this.clock.moveTo(source.due);
      source.proceed();
    }
  }

  private nextSource(): SourceOperator {
    let next = this.sources[0];
    for (const source of this.sources) {
      if (source.due < next.due) next = source;
    }
    return next;
  }
}
