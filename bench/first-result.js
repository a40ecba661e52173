import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildCliIfStale } from '../scripts/build-cli.js';
import { ROOT } from '../scripts/project.js';
import { Flink, SCRATCH } from './engines.js';
import { percentile } from './report.js';
import { FLOOD, tableOf, WORKLOADS } from './workloads.js';

const MINUTE = 60_000;

/** From starting the command to its first line. */
async function millisToFirstLine(name, sql) {
  const path = join(SCRATCH, name);
  writeFileSync(path, sql);
  const times = [];
  for (let run = 0; run < 5; run++) {
    const started = performance.now();
    const child = spawn(process.execPath, [join(ROOT, 'bin/tideline.js'), 'run', path, '--json'], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await once(child.stdout, 'data');
    times.push(performance.now() - started);
    await once(child, 'close');
  }
  return percentile(times, 0.5);
}

export async function measureFirstResults(goals, withFlink) {
  await buildCliIfStale();
  const [tumble] = WORKLOADS;
  const ours = await millisToFirstLine('ten-rows.sql', `${tableOf(10)};${tumble.sql}`);
  if (withFlink) {
    const started = performance.now();
    const flink = new Flink();
    await flink.run(tumble, 10);
    const theirs = performance.now() - started;
    flink.close();
    goals.atLeast(
      `first result of ten rows (${Math.round(ours)} ms) sooner than Flink's (${Math.round(theirs)} ms)`,
      theirs / ours,
      20,
      '×',
    );
  }
  const flood = await millisToFirstLine('flood.sql', FLOOD);
  goals.atLeast(
    `a minute of 10,000 rows a second (${Math.round(flood)} ms) sooner than that minute`,
    MINUTE / flood,
    30,
    '×',
  );
}
