import { parseArgs } from 'node:util';
import { describeValue } from './expressions.js';
import { allFamilies, expressionFamily, notebookFamily, writtenNotebook } from './families.js';
import { Flink } from './jvm.js';
import { ourAnswers } from './ours.js';
import { Recording } from './recording.js';
import { checkExports } from './sql-client.js';
import { record, replay } from './replay.js';

const OPTIONS = {
  replay: { type: 'boolean' },
  export: { type: 'boolean' },
  show: { type: 'boolean' },
  dump: { type: 'string' },
  most: { type: 'string', default: '5' },
};

/** docs/flink.md lists the ways to call this. Gives the exit status. */
export async function main(args) {
  const { values: options, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const flink = new Flink();
  try {
    if (options.dump) return await dumpAll([options.dump, ...positionals]);
    if (options.export) return await checkExports(positionals);
    if (positionals.some((name) => /\.(md|txt)$/.test(name)))
      return await compareFiles(positionals, flink, options);
    const isWhole = positionals.length === 0 && !options.replay;
    const exportStatus = isWhole ? await checkExports([]) : 0;
    return Math.max(exportStatus, await compareFamilies(positionals, flink, options));
  } finally {
    flink.close();
  }
}

function familiesNamed(names) {
  const families = allFamilies();
  if (names.length === 0) return families;
  return names.flatMap((name) => {
    const found = families.filter((family) => family.name === name || family.name.startsWith(`${name}-`));
    if (found.length > 0) return found;
    throw new Error(
      `There is no family '${name}'. Choose from ${families.map((family) => family.name).join(', ')}.`,
    );
  });
}

async function compareFamilies(names, flink, options) {
  const totals = { passed: 0, failed: 0 };
  for (const family of familiesNamed(names)) {
    if (!options.replay) await record(family, flink);
    const { agreeing, known, unrecorded, differing } = await replay(family);
    console.log(
      `${family.name}: ${agreeing} agree, ${differing.length} differ, ${known} known, ${unrecorded.length} not recorded`,
    );
    for (const { name, differences } of differing.slice(0, Number(options.most))) {
      for (const difference of differences) console.log(`  ${name}  ${difference}`);
    }
    totals.passed += agreeing + known;
    totals.failed += differing.length + unrecorded.length;
  }
  if (totals.failed > 0) console.log('See one with --dump FAMILY/NAME, or more of them with --most N.');
  console.log(`${totals.passed} passed, ${totals.failed} failed`);
  return totals.failed > 0 ? 1 : 0;
}

async function compareFiles(paths, flink, options) {
  let status = 0;
  for (const path of paths) {
    const isNotebook = path.endsWith('.md');
    const family = isNotebook
      ? notebookFamily(path, () => [writtenNotebook(path, path)])
      : expressionFamily(path, path);
    const items = family.items();
    const answers = await family.ask(
      flink,
      items.map(({ question }) => question),
    );
    for (const [at, item] of items.entries()) {
      const differences = await item.differences(answers[at]);
      if (options.show) console.log(`${item.name}  ${describe(answers[at])}`);
      else if (isNotebook && differences.length === 0) console.log(`${item.name}  ${agreement(answers[at])}`);
      for (const difference of differences) console.log(`${item.name}  ${difference}`);
      if (differences.length > 0) status = 1;
    }
  }
  return status;
}

function agreement(answers) {
  const reasons = new Set(answers.flatMap(({ skipped }) => skipped ?? []));
  return reasons.size === 0
    ? 'agrees'
    : `agrees, but some statements are skipped: ${[...reasons].join('; ')}`;
}

/** Prints the item as a notebook that can be run, followed by both engines' answers. */
async function dumpAll(fullNames) {
  for (const fullName of fullNames) await dump(fullName);
  return 0;
}

async function dump(fullName) {
  const [familyName, ...rest] = fullName.split('/');
  const [family] = familiesNamed([familyName]);
  const item = family.items().find(({ name }) => name === rest.join('/'));
  if (!item) throw new Error(`The family '${familyName}' has no item '${rest.join('/')}'.`);
  const answer = new Recording(family.name).get(item.question);
  console.log(`${item.text}\nFlink: ${answer ? describe(answer) : 'not recorded'}`);
  if (item.question.statements) console.log(`\nTideline: ${describe(await ourAnswers(item.text))}`);
  return 0;
}

function describe(answer) {
  if (!Array.isArray(answer)) return describeValue(answer);
  const lines = answer.flatMap(({ columns, changes = [], ...rest }, at) => {
    const notes = ['refused', 'failed', 'skipped', 'dropped'].filter((note) => rest[note] !== undefined);
    if (!columns && notes.length === 0) return [];
    return [
      `statement ${at + 1}: ${columns?.map((column) => column.join(' ')).join(', ') ?? ''}`,
      ...changes.map(([op, ...row]) => `${op} ${JSON.stringify(row)}`),
      ...notes.map((note) => `${note}: ${rest[note]}`),
    ];
  });
  return lines.map((line) => `\n    ${line}`).join('');
}
