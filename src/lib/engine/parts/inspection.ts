export { accountOf, emphasisOfDot, lightStage } from '../trace/causes/light';
export { ChartReader } from '../trace/views/chart';
export { ClocksReader } from '../trace/views/clocks';
export { readPlan } from '../trace/views/plan';
export { readInput, readResults, readStoredRows } from '../trace/views/records';
export { readState } from '../trace/views/state';
