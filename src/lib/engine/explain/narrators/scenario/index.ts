export const SCENARIO_NARRATORS = {};
