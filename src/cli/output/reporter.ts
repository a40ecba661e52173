import type { Output, Query } from '../../lib/engine/index';
import type { FileProblem } from '../input';

/** One way of printing a notebook's run. It is told of queries and problems in the notebook's order. */
export interface Reporter {
  query(query: Query, place: { file: string; line: number }): QueryReport;
  problem(problem: FileProblem): void;
}

export interface QueryReport {
  /** Something to know about how the query is simulated, or how its data was read. */
  note(text: string): void;
  output(output: Output): void;
  /** `note` says why the run stopped, when that is not plain. */
  end(note?: string): void;
}
