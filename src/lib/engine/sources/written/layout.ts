import { closestName, UserError, type Span } from '../../problem';
import type { Field } from '../../values/types';
import { ARRIVAL, PARTITION } from './steering';

export const ABSENT = -1;

/** Which of a record's fields holds what. */
export interface Layout {
  /** For each of the table's columns, its field or ABSENT. */
  columns: number[];
  arrival: number;
  partition: number;
}

export function positionalLayout(columns: Field[]): Layout {
  return { columns: columns.map((_, index) => index), arrival: ABSENT, partition: ABSENT };
}

/** An exact name wins; failing that, letter case does not matter. */
export function namedLayout(names: string[], columns: Field[]): Layout {
  const exact = new Set(columns.map((column) => column.name));
  const find = (wanted: string): number => {
    if (names.includes(wanted)) return names.indexOf(wanted);
    return names.findIndex((name) => !exact.has(name) && name.toLowerCase() === wanted.toLowerCase());
  };
  return {
    columns: columns.map((column) => find(column.name)),
    arrival: find(ARRIVAL),
    partition: find(PARTITION),
  };
}

export function usedFields(layout: Layout): number[] {
  return [...layout.columns, layout.arrival, layout.partition].filter((field) => field !== ABSENT);
}

/**
 * Data may have more columns than its table. But a spare name that is close to a missing one is a
 * slip, which would otherwise show only as a column of NULLs.
 */
export function rejectMisspellings(
  names: string[],
  layout: Layout,
  missingColumns: string[],
  spanOf: (field: number) => Span,
): void {
  const used = usedFields(layout);
  const missingSteering: string[] = [];
  if (layout.arrival === ABSENT) missingSteering.push(ARRIVAL);
  if (layout.partition === ABSENT) missingSteering.push(PARTITION);
  names.forEach((name, field) => {
    if (used.includes(field) || name === '') return;
    const candidates = name.startsWith('_') ? [...missingColumns, ...missingSteering] : missingColumns;
    const meant = closestName(name, candidates);
    if (meant !== undefined) {
      throw new UserError(`The table has no column '${name}'. Did you mean '${meant}'?`, spanOf(field));
    }
  });
}
