export { diagnose, proposeFixes } from '../explain/hints/diagnose';
export { describeEffect } from '../explain/hints/effect';
export { hintMessage } from '../explain/hints/hint';
export type { Edit, Fix, Hint } from '../explain/hints/hint';
