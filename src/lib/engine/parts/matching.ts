export { MatchOperator } from '../runtime/operators/match';
export { planMatch } from '../sql/planner/match';
