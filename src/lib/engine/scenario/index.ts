import { notSimulated } from '../problem';
import { wholeCell, type CodeCell } from '../program';
import type { PlannedStatement } from '../sql/session';
import type { PlanContext } from '../sql/planner/context';

/** One job for each sink. `context` gives the data cells and the SQL tables that its sources may name. */
export function planScenario(cell: CodeCell, context: PlanContext): PlannedStatement[] {
  throw notSimulated(`A scenario in the zone ${context.zone}`, wholeCell(cell));
}
