export { sqlConstructs } from '../reference';
export type { Constructs } from '../reference/construct';
export { typeText as spelTypeText } from '../scenario/spel/types';
export { fakerProviders } from '../sources/faker/providers';
export { allAggregates } from '../sql/aggregates';
export { functionFamilies } from '../sql/functions';
