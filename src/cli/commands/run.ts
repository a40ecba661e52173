import {
  compile,
  counted,
  ENDLESS_RUN_RULE,
  formatDuration,
  OutputReader,
  parseDuration,
  startRun,
  type Query,
  type Run,
} from '../../lib/engine/index';
import { readArguments } from '../arguments';
import { EXIT, UsageError, type Command } from '../command';
import { STANDARD_INPUT } from '../files';
import { Input, type FileProblem } from '../input';
import { JsonReporter } from '../output/json-reporter';
import type { Reporter } from '../output/reporter';
import type { Terminal } from '../output/terminal';
import { TextReporter } from '../output/text-reporter';

const USAGE = 'tideline run FILE [--json] [--until DURATION] [--seed N] [--data NAME=FILE]...';

const OPTIONS = new Map([
  ['json', null],
  ['until', '90s'],
  ['seed', '42'],
  ['data', 'orders=orders.csv'],
]);

/** Few enough that results and progress show promptly. */
const EVENTS_AT_A_TIME = 5000;

export const runCommand: Command = {
  summary: 'Run a notebook or a SQL script and print its results.',
  help: `Usage: ${USAGE}

FILE is a Markdown notebook, a .sql script, or - for standard input.

Options:
  --json             Print one JSON object a line instead of tables.
  --until DURATION   Run this much simulated time, such as 90s, 15m or '2 hours'.
  --seed N           Generate rows from this seed instead of the notebook's.
  --data NAME=FILE   Feed the table NAME from a CSV or JSON file. May be repeated.

Without --until, a query runs until nothing more can happen.
${ENDLESS_RUN_RULE.replace('; ', ';\n')}

The exit status is 0 when every cell ran, 1 when one failed, and 2 for a wrong call.`,
  run,
};

async function run(args: string[], terminal: Terminal): Promise<number> {
  const { positionals, options } = readArguments(args, OPTIONS);
  if (positionals.length !== 1) {
    const mistake = positionals.length === 0 ? 'Name the file to run' : 'Name one file only';
    throw new UsageError(`${mistake}. Usage: ${USAGE}`);
  }
  const until = options.get('until')?.map(readUntil).at(-1);
  const seed = options.get('seed')?.map(readSeed).at(-1);
  const input = await readInput(positionals[0], options.get('data') ?? []);
  if (!input.program.cells.some((cell) => cell.kind !== 'data')) {
    terminal.printAside(
      'There is nothing to run. Put SQL in a ```sql block, or in a file that ends in .sql.',
    );
  }

  const reporter = options.has('json') ? new JsonReporter(terminal) : new TextReporter(terminal);
  let status = EXIT.ok;
  for (const { place, query } of agenda(input, seed)) {
    const problem = query ? (await runQuery(query, place, until, reporter, terminal)).problem : undefined;
    if (query && !problem) continue;
    reporter.problem(problem ? input.locate(problem) : place);
    status = EXIT.failed;
  }
  return status;
}

function readUntil(text: string): number {
  const millis = parseDuration(text);
  if (millis !== undefined && millis >= 0) return millis;
  throw new UsageError(`--until cannot be '${text}'. Give a duration such as 90s, 15m or '2 hours'.`);
}

function readSeed(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new UsageError(`--seed cannot be '${text}'. Give a whole number such as 42.`);
}

async function readInput(path: string, data: string[]): Promise<Input> {
  const feeds = data.map((text) => {
    const match = /^([^=]+)=(.+)$/s.exec(text);
    if (!match) throw new UsageError(`--data cannot be '${text}'. Write NAME=FILE, as in orders=orders.csv.`);
    return { table: match[1], path: match[2] };
  });
  if ([path, ...feeds.map((feed) => feed.path)].filter((name) => name === STANDARD_INPUT).length > 1) {
    throw new UsageError('Standard input can be read only once. Name a file for the others.');
  }
  const input = await Input.read(path);
  for (const feed of feeds) await input.addData(feed.table, feed.path);
  return input;
}

/** Queries and problems in the notebook's order, after any problems in data files. */
function agenda(input: Input, seed = input.program.seed): { place: FileProblem; query?: Query }[] {
  const { queries, problems } = compile({ ...input.program, seed });
  return [
    ...input.documentProblems().map((place) => ({ place })),
    ...problems.map((problem) => ({ place: input.locate(problem) })),
    ...queries.map((query) => ({ query, place: input.locate({ message: '', span: query.span }) })),
  ].sort(
    ({ place: a }, { place: b }) =>
      Number(input.isMain(a)) - Number(input.isMain(b)) || a.line - b.line || a.column - b.column,
  );
}

async function runQuery(
  query: Query,
  place: FileProblem,
  until: number | undefined,
  reporter: Reporter,
  terminal: Terminal,
): Promise<Run> {
  const run = await startRun(query, { until });
  const reader = new OutputReader(run);
  const report = reporter.query(query, place);
  do {
    run.advance(EVENTS_AT_A_TIME);
    for (let output = reader.next(); output; output = reader.next()) {
      report.output(output);
      if (terminal.isFull) await terminal.flush();
    }
    await terminal.flush();
    terminal.showProgress(`Query ${query.number}: ${progressOf(run)}`);
  } while (run.state === 'running');

  const paused = run.state === 'paused' && until === undefined;
  report.end(
    paused
      ? `The source is endless, so the run paused after ${progressOf(run)}. Go further with --until.`
      : undefined,
  );
  return run;
}

function progressOf({ progress }: Run): string {
  return `${counted(progress.rows, 'row')} and ${formatDuration(progress.elapsed)} of simulated time`;
}
