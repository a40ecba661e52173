import { fingerprintOf } from './fingerprint';
import { toProblem, type Problem, type Span } from './problem';
import { wholeCell, type CodeCell, type Program } from './program';
import type { Compilation, Query } from './query';
import { planScenario } from './scenario';
import { dataCellsOf } from './sql/catalog/connectors';
import { parseScript } from './sql/parser/script';
import { Session, type PlannedStatement } from './sql/session';

/** Plans every query of a notebook. A statement that fails stops only those that depend on it. */
export function compile(program: Program): Compilation {
  const compiler = new Compiler(program);
  for (const cell of program.cells) {
    if (cell.kind === 'sql') compiler.addSql(cell);
    if (cell.kind === 'scenario') compiler.addScenario(cell);
  }
  const problems = [...repeatedDataCells(program), ...compiler.problems];
  return { queries: compiler.queries, problems: withoutRepeats(problems) };
}

class Compiler {
  readonly queries: Query[] = [];
  readonly problems: Problem[] = [];
  private readonly session: Session;
  /** Stands for the data and all definitions so far: whatever a query's run can depend on. */
  private setting: string;

  constructor(program: Program) {
    this.session = new Session(program);
    const data = dataCellsOf(program).flatMap(({ text, ...attributes }) => [
      JSON.stringify(attributes),
      text,
    ]);
    this.setting = fingerprintOf(`${program.seed} ${program.start}`, ...data);
  }

  addSql(cell: CodeCell): void {
    for (const parsed of parseScript(cell.text, cell.index)) {
      if ('problem' in parsed) this.problems.push(parsed.problem);
      else this.attempt(parsed.statement.span, () => this.session.execute(parsed.statement));
    }
  }

  addScenario(cell: CodeCell): void {
    this.attempt(wholeCell(cell), () => planScenario(cell, this.session.context()));
  }

  private attempt(span: Span, plan: () => PlannedStatement[]): void {
    const fingerprint = fingerprintOf(this.setting, JSON.stringify(span), this.session.textOf(span));
    try {
      const planned = plan();
      if (planned.length === 0) this.setting = fingerprint;
      for (const statement of planned)
        this.queries.push(queryOf(statement, this.queries.length + 1, fingerprint));
    } catch (error) {
      this.problems.push(toProblem(error, span));
    }
  }
}

function queryOf({ kind, span, plan }: PlannedStatement, number: number, fingerprint: string): Query {
  const { nodes, zone } = plan;
  const { columns, updating } = nodes[nodes.length - 1];
  const time = nodes.find((node) => 'window' in node)?.stage?.time.kind;
  const endless = nodes.some((node) => node.kind === 'source' && node.feed.count === Infinity);
  return {
    number,
    span,
    kind,
    columns,
    zone,
    updating,
    time,
    endless,
    fingerprint: `${fingerprint}-${number}`,
    plan,
  };
}

function repeatedDataCells(program: Program): Problem[] {
  const cells = dataCellsOf(program);
  const repeats = cells.filter((cell) => cells.find(({ table }) => table === cell.table) !== cell);
  return repeats.map((cell) => ({
    message: `An earlier data cell already feeds '${cell.table}', so this one is not read. Move its rows there.`,
    span: wholeCell(cell),
  }));
}

/** A bad data cell fails each query that reads it, and is reported once. */
function withoutRepeats(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}
