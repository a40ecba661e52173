import type { Problem, Program, Span } from '../engine';
import type { Notebook } from './document';
import { replaceCellText } from './edit';
import { History } from './history';
import type { Opening, SharedNotebook, SharedView } from './link';
import { parseNotebook } from './parse';
import { QueryView } from './query-view.svelte';
import type { Draft } from './storage/draft';
import { EngineClient } from './worker/client';
import type { CompiledQuery, JobStatus } from './worker/messages';

export interface WorkspaceOptions {
  /** Where edits are kept. */
  draft?: Draft;
  /** Where a link's playheads stood. */
  views?: SharedView[];
}

export interface EditOptions {
  /** Successive edits with the same id are one step to undo. */
  gesture?: string;
}

/** An open notebook. Its Markdown text is the only state: cells, problems and pictures follow from it. */
export class Workspace {
  text = $state('');
  readonly notebook: Notebook = $derived(parseNotebook(this.text));
  queries: QueryView[] = $state.raw([]);
  /** The query last worked with. Its clause lights up even if that stands in another cell. */
  active: QueryView | undefined = $state.raw();
  /** The version of the notebook that `queries` and the problems speak of. */
  compiled: Program | undefined = $state.raw();
  /** Why nothing runs, when the engine has been lost. */
  outage: string | undefined = $state();
  saveFailed = $state(false);
  /** What Reset took away, until the next edit. */
  discarded: string | undefined = $state();

  private compileProblems: Problem[] = $state.raw([]);
  private readonly draft?: Draft;
  private history = new History();
  private sharedViews: SharedView[];
  private readonly engine = new EngineClient({
    compiled: (program, queries, problems) => this.showCompilation(program, queries, problems),
    status: (job, status) => this.showStatus(job, status),
    lost: (reason) => this.showOutage(reason),
  });

  constructor(
    readonly original: string,
    options: WorkspaceOptions = {},
  ) {
    this.text = original;
    this.draft = options.draft;
    this.sharedViews = options.views ?? [];
  }

  get edited(): boolean {
    return this.text !== this.original;
  }

  /** Brings back the draft and starts to run, in the browser. Returns the way to close. */
  open(): () => void {
    const loadDraft = (): void => {
      this.history = new History();
      this.show(this.draft?.read() ?? this.original);
    };
    loadDraft();
    const stopWatching = this.draft?.watch(loadDraft);
    return () => {
      stopWatching?.();
      for (const query of this.queries) query.detach();
      this.engine.close();
    };
  }

  edit(text: string, { gesture }: EditOptions = {}): void {
    if (text === this.text) return;
    this.history.record(this.text, text, gesture);
    this.keep(text);
  }

  undo(): void {
    this.keep(this.history.undo(this.text));
  }

  redo(): void {
    this.keep(this.history.redo(this.text));
  }

  private keep(text: string): void {
    this.discarded = undefined;
    this.show(text);
    if (this.draft) this.saveFailed = !this.draft.write(this.edited ? text : undefined);
  }

  editCell(cell: number, text: string, options?: EditOptions): void {
    this.edit(replaceCellText(this.notebook, cell, text), options);
  }

  reset(): void {
    const discarded = this.edited ? this.text : this.discarded;
    this.edit(this.original);
    this.discarded = discarded;
  }

  undoReset(): void {
    if (this.discarded !== undefined) this.edit(this.discarded);
  }

  run(): void {
    this.outage = undefined;
    this.engine.load(this.notebook.program);
  }

  share(): SharedNotebook {
    const live = this.queries.filter((query) => !query.stale);
    const views = live.map((query) => {
      const { cell } = query.summary.span;
      const siblings = live.filter((other) => other.summary.span.cell === cell);
      return { cell, query: siblings.indexOf(query), ...query.shared };
    });
    return { text: this.text, views };
  }

  queriesIn(cell: number): QueryView[] {
    return this.queries.filter((query) => query.summary.span.cell === cell);
  }

  problemsIn(cell: number): Problem[] {
    const failures = this.queries.flatMap((query) => (query.stale ? [] : (query.status?.problem ?? [])));
    const problems = [...this.compileProblems, ...failures].filter((problem) => problem.span.cell === cell);
    // Every query that reads a bad row reports it.
    return problems.filter((problem, index) => index === problems.findIndex((other) => same(problem, other)));
  }

  clausesIn(cell: number): Span[] {
    return this.queries
      .filter((query) => !query.stale && (query === this.active || query.summary.span.cell === cell))
      .flatMap((query) => query.reading?.frame.sentence.clause ?? [])
      .filter((clause) => clause.cell === cell);
  }

  private show(text: string): void {
    this.text = text;
    this.run();
  }

  private showCompilation(program: Program, queries: CompiledQuery[], problems: Problem[]): void {
    // Once cells have come or gone, a cell's index no longer says which picture was its own.
    const comparable = program.cells.length === this.compiled?.cells.length;
    const views = program.cells.flatMap(({ index, text }) => {
      const own = queries.filter((query) => query.summary.span.cell === index);
      const brokenHere = problems.some((problem) => problem.span.cell === index);
      const brokenElsewhere = problems.length > 0 && text === this.compiled?.cells[index]?.text;
      return this.viewsFor(own, comparable ? this.queriesIn(index) : [], brokenHere || brokenElsewhere);
    });
    for (const query of this.queries) if (!views.includes(query)) query.detach();
    this.queries = views;
    this.compileProblems = problems;
    this.compiled = program;
    this.sharedViews = [];
  }

  /** Pairs a cell's queries with its earlier views: by job where that is unchanged, and else in order. */
  private viewsFor(queries: CompiledQuery[], earlier: QueryView[], broken: boolean): QueryView[] {
    const unclaimed = [...earlier];
    const claim = (index: number): QueryView | undefined =>
      index < 0 ? undefined : unclaimed.splice(index, 1)[0];
    const unchanged = queries.map((query) => claim(unclaimed.findIndex((view) => view.job === query.job)));
    const views = queries.map((query, place) => {
      const view =
        unchanged[place] ?? claim(0) ?? new QueryView(this.engine, query, this.opening(query, place));
      view.attach(query);
      return view;
    });
    for (const view of broken ? unclaimed.filter((left) => left.reading) : []) {
      view.detach();
      views.splice(earlier.indexOf(view), 0, view);
    }
    return views;
  }

  /** Where a query opens: as the link says, or else as its fence does with `start=N`, or else at its end. */
  private opening(query: CompiledQuery, place: number): Opening {
    const { cell } = query.summary.span;
    const shared = this.sharedViews.find((view) => view.cell === cell && view.query === place);
    if (shared) return shared;
    const block = this.notebook.blocks.filter((candidate) => candidate.kind === 'cell').at(cell);
    const start = /\sstart=(\d+)(\s|$)/.exec(block?.info ?? '');
    return start ? { step: Number(start[1]) } : {};
  }

  private showStatus(job: number, status: JobStatus): void {
    for (const query of this.queries) if (query.job === job) query.update(status);
  }

  private showOutage(reason?: string): void {
    this.outage = reason;
    for (const query of this.queries) query.detach();
  }
}

function same(first: Problem, second: Problem): boolean {
  return first.message === second.message && first.span.from === second.span.from;
}
