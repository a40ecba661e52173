import type { CodeCell, Program } from '../program';
import { provideParts, type Parts } from './parts';

interface Demand {
  /** It may say yes too often, as for a word in a comment, but never too seldom. */
  isMadeBy(cell: CodeCell): boolean;
  load(): Promise<Partial<Parts>>;
}

const DEMANDS: Demand[] = [
  {
    isMadeBy: ({ kind }) => kind === 'scenario',
    load: async () => ({ scenarios: await import('../scenario') }),
  },
  {
    isMadeBy: ({ text }) => /faker/i.test(text),
    load: async () => ({ faker: await import('../sources/faker/feed') }),
  },
  {
    isMadeBy: ({ text }) => /datagen/i.test(text),
    load: async () => ({ datagen: await import('../sources/datagen/feed') }),
  },
  {
    isMadeBy: ({ text }) => /REGEXP|LIKE|SIMILAR|STR_TO_MAP|matches/i.test(text),
    load: async () => ({ regex: await import('./regex') }),
  },
  {
    isMadeBy: ({ text }) => /MD5|SHA\d/i.test(text),
    load: async () => ({ hashes: await import('./hashes') }),
  },
  {
    // The option 'format' = 'json' needs none of it.
    isMadeBy: ({ text }) => /JSON(?!')/i.test(text),
    load: async () => ({ json: await import('../sql/functions/json-binders') }),
  },
  {
    isMadeBy: ({ text }) => /\b(INTERSECT|EXCEPT)\b|\b(IN|EXISTS|ANY|SOME|ALL)\s*[(/-]/i.test(text),
    load: async () => ({ sets: await import('./sets') }),
  },
  {
    isMadeBy: ({ text }) => /MATCH_RECOGNIZE/i.test(text),
    load: async () => ({ matching: await import('./matching') }),
  },
];

/** Never rejects: a part that fails to load is reported at the statements that need it. */
export async function loadPartsFor(program: Program): Promise<void> {
  const code = program.cells.filter((cell) => cell.kind !== 'data');
  const made = DEMANDS.filter((demand) => code.some(demand.isMadeBy));
  await Promise.allSettled(made.map((demand) => demand.load().then(provideParts)));
}

/** Fetches what explains a chosen row or result and makes the views beside the timeline. It never rejects either. */
export async function loadInspection(): Promise<void> {
  await Promise.allSettled([import('./inspection').then((inspection) => provideParts({ inspection }))]);
}
