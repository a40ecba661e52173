/** npm run fuzz -- [--count N] [--seed N] [--only sql,spel]. Each distinct fault's input is saved. */
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { build } from 'esbuild';

const FOLDER = 'target/fuzz';
const BUNDLE = `./${FOLDER}/worker-${process.pid}.js`;
const PATIENCE = 20_000;
const HEAP_MEGABYTES = 1024;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    only: { type: 'string' },
  },
});
const [count, seed] = [values.count, values.seed].map(Number);
if (![count, seed].every(Number.isSafeInteger)) quit('--count and --seed take whole numbers.');

function quit(message) {
  console.error(message);
  process.exit(2);
}

/** Runs inputs from `from` on, and gives the number to go on from: a hang or a crash ends the worker. */
function runWorker(target, from, report) {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MEGABYTES, stackSizeMb: 1 };
  const worker = new Worker(BUNDLE, { workerData: { target, seed, from, count }, resourceLimits });
  let current;
  const watchdog = setTimeout(() => {
    report(`No answer in ${PATIENCE / 1000} seconds.`, current);
    worker.terminate();
  }, PATIENCE);
  worker.on('message', (message) => {
    if ('fault' in message) report(message.fault, current);
    else current = message;
    watchdog.refresh();
  });
  worker.on('error', (error) => report(error.message, current));
  return new Promise((resolve) => {
    worker.on('exit', () => {
      clearTimeout(watchdog);
      resolve(current ? current.n + 1 : count);
    });
  });
}

async function fuzz(target) {
  const faults = new Set();
  const report = (message, { n, input } = { n: 'start', input: '' }) => {
    const kind = message.replace(/'[^']*'|\d+/g, '…').slice(0, 120);
    if (faults.has(kind)) return;
    faults.add(kind);
    const file = `${FOLDER}/${target}-${seed}-${n}.md`;
    writeFileSync(file, input);
    console.log(`  ${file}: ${message.slice(0, 300)}`);
  };
  const started = performance.now();
  let next = 0;
  while (next < count) next = await runWorker(target, next, report);
  console.log(
    `${target}: ${count} inputs, ${faults.size} kinds of fault, ${Math.round((performance.now() - started) / 1000)} s`,
  );
  return faults.size;
}

mkdirSync(FOLDER, { recursive: true });
await build({
  entryPoints: ['test/fuzz/worker.js'],
  outfile: BUNDLE,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
});
process.on('exit', () => rmSync(BUNDLE));
const [{ targets }] = await once(new Worker(BUNDLE, { workerData: {} }), 'message');
for (const target of values.only?.split(',') ?? targets) {
  if (!targets.includes(target))
    quit(`There is no target '${target}'. The choices are ${targets.join(', ')}.`);
  if ((await fuzz(target)) > 0) process.exitCode = 1;
}
