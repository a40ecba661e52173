import { compileExpression, type Environment, type Evaluator, type Expression } from '../plan/expression';
import type { NodeBase } from '../plan/node';
import { Recorder, type Change } from '../trace/recorder';
import type { Trace } from '../trace/trace';
import type { Clock } from './clock';
import { CombinedWatermark } from './combined-watermark';

/** What the operators of one job share, and which of the plan's nodes this one is. */
export interface OperatorContext {
  id: number;
  trace: Trace;
  clock: Clock;
  random(): number;
}

interface Edge {
  operator: Operator;
  input: number;
}

/**
 * One step of a running job. Rows and watermarks are pushed through the graph depth first, so all that
 * a row causes has happened by the time `receive` returns. Watermarks and idleness pass through unless
 * an operator says otherwise.
 */
export abstract class Operator<Node extends NodeBase = NodeBase> implements Environment {
  protected readonly record: Recorder;
  protected readonly inputs: CombinedWatermark;
  private readonly edges: Edge[] = [];
  private idle = false;

  constructor(
    protected readonly node: Node,
    protected readonly context: OperatorContext,
    parts: number = node.inputs.length,
  ) {
    this.record = new Recorder(context.trace, context.id);
    this.inputs = new CombinedWatermark(parts);
  }

  get clock(): number {
    return this.context.clock.now;
  }

  get watermark(): number {
    return this.inputs.value;
  }

  random(): number {
    return this.context.random();
  }

  connect(operator: Operator, input: number): void {
    this.edges.push({ operator, input });
  }

  abstract receive(change: Change, input: number): void;

  receiveWatermark(watermark: number, input: number): void {
    this.inputs.offer(input, watermark);
    if (this.inputs.combine()) this.onWatermark(this.watermark);
  }

  receiveIdleness(idle: boolean, input: number): void {
    this.inputs.idle[input] = idle;
    if (this.inputs.combine()) this.onWatermark(this.watermark);
    this.sendIdleness(this.inputs.allIdle);
  }

  protected onWatermark(watermark: number): void {
    this.sendWatermark(watermark);
  }

  protected send(change: Change): void {
    const { edges } = this;
    for (let index = 0; index < edges.length; index++)
      edges[index].operator.receive(change, edges[index].input);
  }

  protected sendWatermark(watermark: number): void {
    for (const edge of this.edges) edge.operator.receiveWatermark(watermark, edge.input);
  }

  protected sendIdleness(idle: boolean): void {
    if (idle === this.idle) return;
    this.idle = idle;
    for (const edge of this.edges) edge.operator.receiveIdleness(idle, edge.input);
  }

  protected compile(expression: Expression): Evaluator {
    return compileExpression(expression, this);
  }
}
