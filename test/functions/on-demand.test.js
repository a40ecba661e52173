import { expect, test, vi } from 'vitest';
import { functionFamilies } from '../../src/lib/engine/sql/functions/index.ts';
import { parseNotebook } from '../../src/lib/notebook/parse.ts';

const EXAMPLES = Object.values(functionFamilies()).flatMap((family) => family.map(({ example }) => example));

const TESTS_OF_SETS = [
  '1 INTERSECT ALL SELECT 1',
  '1 except SELECT 1',
  '1 IN /* any */ (SELECT 1)',
  'EXISTS(SELECT 1)',
  '1 > ALL (SELECT 1)',
];

test('every function and subquery brings the parts of the engine that it needs', async () => {
  // Other tests have provided every part to the engine that they share.
  vi.resetModules();
  const { compileOnDemand, startRun } = await import('../../src/lib/engine/index.ts');
  const { provideParts } = await import('../../src/lib/engine/parts/parts.ts');
  for (const example of [...EXAMPLES, ...TESTS_OF_SETS]) {
    provideParts({
      scenarios: undefined,
      faker: undefined,
      regex: undefined,
      hashes: undefined,
      sets: undefined,
    });
    const { program } = parseNotebook(`\`\`\`sql\nSELECT ${example};\n\`\`\`\n`);
    const { queries, problems } = await compileOnDemand(program);
    const run = queries[0] && (await startRun(queries[0]));
    run?.advance(100);
    expect(JSON.stringify([problems, run?.problem]), example).not.toMatch(/could not be loaded/);
  }
  vi.resetModules();
});
