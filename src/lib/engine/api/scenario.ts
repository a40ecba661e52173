export { AGGREGATORS, type AggregatorDefinition } from '../scenario/aggregators';
export { completeScenario } from '../scenario/completion';
export { explainScenario } from '../scenario/explain';
export { SCENARIO_NODES, type ParameterDefinition } from '../scenario/nodes';
export { COLLECTION_FUNCTIONS } from '../scenario/spel/collection';
export { METHODS as SPEL_METHODS } from '../scenario/spel/methods';
