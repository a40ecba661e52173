import type { AggregateCall } from '../../plan/aggregate';
import type { Expression } from '../../plan/expression';
import type { Description } from '../binder/arguments';
import type { CallSite } from '../functions/call-site';

/** Without an `argument`, the accumulator is given the call's only argument, or all of them as a ROW. */
export type Implementation = Pick<AggregateCall, 'type' | 'create' | 'combines' | 'argument'>;

/** One entry of the table of aggregates. */
export interface SqlAggregate extends Description {
  /** True if a group with a value that is not NULL never gives NULL. */
  nullOnlyWhenEmpty?: boolean;
  bind(call: CallSite): Implementation;
}

/** A call's arguments as one ROW. */
export function asRow(call: CallSite): Expression {
  const fields = call.types.map((type, index) => ({ name: `EXPR$${index}`, type }));
  const row = call.call(
    { kind: 'ROW', fields, notNull: true },
    (args) => (input) => args.map((field) => field(input)),
  );
  return { ...row, name: 'ROW' };
}
