import type { DataCell, Problem, Program } from '../lib/engine/index';
import type { LocatedProblem, Notebook } from '../lib/notebook/document';
import { splitLines } from '../lib/notebook/lines';
import { parseNotebook } from '../lib/notebook/parse';
import { locate } from '../lib/notebook/position';
import { singleCellNotebook } from '../lib/notebook/single-cell';
import { UsageError } from './command';
import { readText, STANDARD_INPUT } from './files';

/** A problem with all that is needed to show it. */
export interface FileProblem extends LocatedProblem {
  file: string;
  sourceLine: string;
}

interface InputFile {
  name: string;
  notebook: Notebook;
}

const STARTS_LIKE_SQL = /^\s*(--|\/\*|(SELECT|CREATE|INSERT|WITH|VALUES|SET|SHOW|DESCRIBE|EXPLAIN)\b)/i;

/** A notebook or script, and the files that stand in for its data cells. */
export class Input {
  readonly program: Program;
  /** By the index of the cell that each stands in for. */
  private readonly dataFiles = new Map<number, InputFile>();

  private constructor(private readonly main: InputFile) {
    this.program = { ...main.notebook.program, cells: [...main.notebook.program.cells] };
  }

  static async read(path: string): Promise<Input> {
    const text = await readText(path);
    const piped = path === STANDARD_INPUT;
    const isScript = piped
      ? STARTS_LIKE_SQL.test(text) && !/^ {0,3}(```|~~~)/m.test(text)
      : /\.sql$/i.test(path);
    const notebook = isScript
      ? singleCellNotebook(text, (sql) => ({ kind: 'sql', index: 0, text: sql }))
      : parseNotebook(text);
    return new Input({ name: piped ? '<stdin>' : path, notebook });
  }

  /** Takes the place and attributes of the table's data cell, or else becomes a cell after all others. */
  async addData(table: string, path: string): Promise<void> {
    const { cells } = this.program;
    const replaced = cells.find((cell): cell is DataCell => cell.kind === 'data' && cell.table === table);
    if (replaced && this.dataFiles.has(replaced.index)) {
      throw new UsageError(`--data names '${table}' twice. Give each table one file.`);
    }
    if (!replaced && !cells.some((cell) => cell.kind !== 'data' && mentions(cell.text, table))) {
      throw new UsageError(
        `--data names '${table}', but ${this.main.name} has no such table. Check its spelling.`,
      );
    }

    const index = replaced?.index ?? cells.length;
    const notebook = singleCellNotebook(await readText(path), (text) => {
      return { ...replaced, kind: 'data', index, table, text, format: formatOf(path, text) };
    });
    cells[index] = notebook.program.cells[0];
    this.dataFiles.set(index, { name: path === STANDARD_INPUT ? '<stdin>' : path, notebook });
  }

  /** Mistakes outside the cells' texts, as in the front matter. */
  documentProblems(): FileProblem[] {
    return this.main.notebook.problems.map((problem) => inFile(this.main, problem));
  }

  locate(problem: Problem): FileProblem {
    const file = this.dataFiles.get(problem.span.cell) ?? this.main;
    return inFile(file, locate(file.notebook, problem));
  }

  /** Whether a place is in the notebook itself rather than in a data file. */
  isMain(place: FileProblem): boolean {
    return place.file === this.main.name;
  }
}

function mentions(text: string, name: string): boolean {
  const literal = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`(?<!\\w)${literal}(?!\\w)`).test(text);
}

function formatOf(path: string, text: string): DataCell['format'] {
  if (/\.csv$/i.test(path)) return 'csv';
  return /\.(jsonl?|ndjson)$/i.test(path) || /^\s*[[{]/.test(text) ? 'json' : 'csv';
}

function inFile({ name, notebook }: InputFile, problem: LocatedProblem): FileProblem {
  const { from, to } = splitLines(notebook.text)[problem.line - 1];
  return { ...problem, file: name, sourceLine: notebook.text.slice(from, to) };
}
