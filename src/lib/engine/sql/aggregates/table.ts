import { COUNTING_AGGREGATES } from './counting';
import type { SqlAggregate } from './definition';
import { EXTREME_AGGREGATES } from './extremes';
import { PERCENTILE } from './percentile';
import { SEQUENCE_AGGREGATES } from './sequences';
import { SPREAD_AGGREGATES } from './spread';
import { SUM_AGGREGATES } from './sums';

export function allAggregates(): SqlAggregate[] {
  return [
    ...COUNTING_AGGREGATES,
    ...SUM_AGGREGATES,
    ...SPREAD_AGGREGATES,
    ...EXTREME_AGGREGATES,
    PERCENTILE,
    ...SEQUENCE_AGGREGATES,
  ];
}

export function aggregateNames(): string[] {
  return allAggregates().flatMap((entry) => [entry.name, ...(entry.aliases ?? [])]);
}

/** The name is in capitals. */
export function findAggregate(name: string): SqlAggregate | undefined {
  return allAggregates().find((entry) => entry.name === name || entry.aliases?.includes(name));
}

export function isAggregate(name: string): boolean {
  return findAggregate(name) !== undefined;
}
