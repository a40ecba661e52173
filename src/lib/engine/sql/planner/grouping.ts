import type { AggregateCall } from '../../plan/aggregate';
import { column, sameExpression, type Expression } from '../../plan/expression';
import { notSimulated, UserError, type Span } from '../../problem';
import { bindAggregate } from '../aggregates';
import { bindExpression } from '../binder/bind';
import type { Scope } from '../binder/scope';
import type { Expr, Identifier } from '../syntax/expressions';
import type { Select } from '../syntax/queries';
import { planAggregate } from './aggregate';
import type { PlanContext } from './context';
import type { Output, Relation } from './relation';
import { contains, isGroupAggregate } from './walk';

/**
 * A GROUP BY while its query is being bound. In its scope, names can only mean keys, and each aggregate
 * that turns up is collected. Both stand for columns of a row that has the keys and then the aggregates.
 */
export class Grouping {
  readonly scope: Scope;
  private readonly keys: Output[] = [];
  private readonly calls: AggregateCall[] = [];
  private readonly span: Span;

  constructor(
    select: Select,
    span: Span,
    private readonly input: Relation,
    private readonly inputScope: Scope,
    private readonly context: PlanContext,
  ) {
    this.span = select.groupBy?.span ?? span;
    for (const item of select.groupBy?.items ?? []) {
      if (item.kind !== 'expr') throw notSimulated('A grouping set', item.span);
      this.addKey(item.expr);
    }
    this.scope = {
      zone: inputScope.zone,
      resolve: (parts) => this.resolve(parts),
      intercept: (expr) => this.intercept(expr),
    };
  }

  /** Call it once all clauses are bound. `outputs` lends its names to the aggregates. */
  plan(outputs: Output[]): Relation {
    const calls = this.calls.map((call, index) => {
      const place = this.keys.length + index;
      const alias = outputs.find(({ value }) => value.kind === 'column' && value.index === place)?.name;
      return { call, name: alias && !alias.startsWith('EXPR$') ? alias : call.name.toLowerCase() };
    });
    return planAggregate({ input: this.input, keys: this.keys, calls, span: this.span }, this.context);
  }

  private addKey(expr: Expr): void {
    if (expr.kind === 'call' && ['TUMBLE', 'HOP', 'SESSION'].includes(expr.name)) {
      throw notSimulated(`GROUP BY ${expr.name}(…)`, expr.span, `Use FROM TABLE(${expr.name}(…)).`);
    }
    const value = bindExpression(expr, this.inputScope);
    if (this.keyFor(value)) return;
    const name = value.kind === 'column' ? this.input.columns[value.index].name : `key${this.keys.length}`;
    this.keys.push({ name, value, span: expr.span });
  }

  private keyFor(value: Expression): Expression | undefined {
    const index = this.keys.findIndex((key) => sameExpression(key.value, value));
    return index < 0 ? undefined : column(index, value.type);
  }

  private intercept(expr: Expr): Expression | undefined {
    if (expr.kind === 'call' && isGroupAggregate(expr))
      return this.collect(bindAggregate(expr, this.inputScope));
    const couldBeKey =
      ['call', 'case', 'cast', 'field', 'name'].includes(expr.kind) && !contains(expr, isGroupAggregate);
    return couldBeKey ? this.keyFor(bindExpression(expr, this.inputScope)) : undefined;
  }

  private collect(call: AggregateCall): Expression {
    let index = this.calls.findIndex((other) => sameCall(other, call));
    if (index < 0) index = this.calls.push(call) - 1;
    return column(this.keys.length + index, call.type);
  }

  private resolve(parts: Identifier[]): ReturnType<Scope['resolve']> {
    const { column: value, fields } = this.inputScope.resolve(parts);
    const key = this.keyFor(value);
    if (key) return { column: key, fields };
    const { text, span } = parts[parts.length - fields.length - 1];
    const next = `Add it to the GROUP BY, or put it inside an aggregate such as MAX(${text}).`;
    throw new UserError(`'${text}' is not being grouped, so a group has no one value of it. ${next}`, span);
  }
}

function sameCall(a: AggregateCall, b: AggregateCall): boolean {
  const same = (x?: Expression, y?: Expression): boolean => (x && y ? sameExpression(x, y) : x === y);
  const argumentsTellAll = !a.name.startsWith('JSON_') && a.name !== 'LISTAGG';
  return (
    argumentsTellAll &&
    a.name === b.name &&
    a.distinct === b.distinct &&
    same(a.argument, b.argument) &&
    same(a.filter, b.filter)
  );
}
