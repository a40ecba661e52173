import { UserError } from '../../problem';
import { DEFAULT_SEED, wholeCell, type DataCell, type Program, type Spelling } from '../../program';
import { parseScript } from '../../sql/parser/script';
import type { Field } from '../../values/types';
import { dataCellFeed, type WrittenFeed } from '../data-cell';
import { AmbiguityError } from '../written/reading';

export interface DeclaredTable {
  name: string;
  /** The stored ones. */
  columns: Field[];
}

/** The tables that a notebook spells out, even those whose definitions have mistakes of meaning. */
export function declaredTables(program: Program): DeclaredTable[] {
  const scripts = program.cells.filter((cell) => cell.kind === 'sql');
  return scripts
    .flatMap((cell) => parseScript(cell.text, cell.index))
    .flatMap((parsed) => {
      if ('problem' in parsed || parsed.statement.kind !== 'create-table') return [];
      const columns = parsed.statement.elements.flatMap((element) =>
        'type' in element ? [{ name: element.name.text, type: element.type }] : [],
      );
      return [{ name: parsed.statement.name.name, columns }];
    });
}

export interface Sample {
  feed: WrittenFeed;
  /** What had to be assumed, because the data could be read in two ways. */
  assumed: Spelling;
}

/** Reads data with these columns, outside any query. */
export function readSample(cell: DataCell, columns: Field[], assumed: Spelling = {}): Sample {
  const span = wholeCell(cell);
  const request = { table: cell.table, span, columns, options: new Map(), seed: DEFAULT_SEED, zone: 'UTC' };
  try {
    return { feed: dataCellFeed({ ...cell, ...assumed }, request, 'closed'), assumed };
  } catch (error) {
    const cause = error instanceof UserError ? error.cause : undefined;
    if (!(cause instanceof AmbiguityError)) throw error;
    return readSample(cell, columns, { ...assumed, ...cause.likeliest });
  }
}
