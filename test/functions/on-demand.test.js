import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { functionFamilies } from '../../src/lib/engine/sql/functions/index.ts';
import { parseNotebook } from '../../src/lib/notebook/parse.ts';

const LESSONS = join(import.meta.dirname, '../../lessons');
const PARTS = ['scenarios', 'faker', 'datagen', 'regex', 'hashes', 'json', 'sets', 'matching', 'inspection'];
const EXAMPLES = Object.values(functionFamilies()).flatMap((family) => family.map(({ example }) => example));

const TESTS_OF_SETS = [
  '1 INTERSECT ALL SELECT 1',
  '1 except SELECT 1',
  '1 IN /* any */ (SELECT 1)',
  'EXISTS(SELECT 1)',
  '1 > ALL (SELECT 1)',
];

// Other tests have provided every part to the engine that they share.
beforeAll(() => void vi.resetModules());
afterAll(() => void vi.resetModules());

/** What goes wrong when a notebook is begun on an engine that has none of its parts yet. */
async function problemsOf(markdown) {
  const { compileOnDemand, startRun } = await import('../../src/lib/engine/index.ts');
  const { provideParts } = await import('../../src/lib/engine/parts/parts.ts');
  provideParts(Object.fromEntries(PARTS.map((name) => [name, undefined])));
  const { queries, problems } = await compileOnDemand(parseNotebook(markdown).program);
  const runs = await Promise.all(queries.map((query) => startRun(query)));
  for (const run of runs) run.advance(100);
  return JSON.stringify([problems, runs.map((run) => run.problem)]);
}

test('every function and subquery brings the parts of the engine that it needs', async () => {
  for (const example of [...EXAMPLES, ...TESTS_OF_SETS]) {
    expect(await problemsOf(`\`\`\`sql\nSELECT ${example};\n\`\`\`\n`), example).not.toMatch(
      /could not be loaded/,
    );
  }
});

test('every lesson brings the parts of the engine that it needs', async () => {
  const names = readdirSync(LESSONS, { recursive: true }).filter((path) => path.endsWith('.md'));
  expect(names.length).toBeGreaterThan(30);
  for (const name of names) {
    expect(await problemsOf(readFileSync(join(LESSONS, name), 'utf8')), name).not.toMatch(
      /could not be loaded/,
    );
  }
});
