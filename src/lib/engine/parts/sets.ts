export { planIntersectOrExcept } from '../sql/planner/intersect';
export { withTestAnswer, withTestFilter } from '../sql/planner/subquery-tests';
