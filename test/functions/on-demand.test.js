import { expect, test, vi } from 'vitest';
import { functionFamilies } from '../../src/lib/engine/sql/functions/index.ts';
import { parseNotebook } from '../../src/lib/notebook/parse.ts';

const EXAMPLES = Object.values(functionFamilies()).flatMap((family) => family.map(({ example }) => example));

test('every function brings the parts of the engine that it needs', async () => {
  // Other tests have provided every part to the engine that they share.
  vi.resetModules();
  const { compileOnDemand, startRun } = await import('../../src/lib/engine/index.ts');
  const { provideParts } = await import('../../src/lib/engine/parts/parts.ts');
  for (const example of EXAMPLES) {
    provideParts({ scenarios: undefined, faker: undefined, regex: undefined, hashes: undefined });
    const { program } = parseNotebook(`\`\`\`sql\nSELECT ${example};\n\`\`\`\n`);
    const { queries, problems } = await compileOnDemand(program);
    const run = queries[0] && (await startRun(queries[0]));
    run?.advance(100);
    expect(JSON.stringify([problems, run?.problem]), example).not.toMatch(/could not be loaded/);
  }
  vi.resetModules();
});
