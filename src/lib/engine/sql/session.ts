import type { Plan } from '../plan/plan';
import { notSimulated, UserError, type Span } from '../problem';
import type { Program } from '../program';
import type { QuerySummary } from '../query';
import type { Feed } from '../sources/feed';
import { fixedRowsFeed } from '../sources/fixed-rows';
import { alteredTable, withOptions } from './catalog/alter-table';
import { Catalog, type View } from './catalog/catalog';
import { openFeed } from './catalog/connectors';
import { describeTable, describeView, type Listing } from './catalog/describe';
import { explainMissingTable } from './catalog/missing-table';
import { SessionOptions } from './catalog/options';
import { schemaOf, type Table } from './catalog/table';
import type { PlanContext } from './planner/context';
import { planDefinition } from './planner/from';
import { finishPlan, planQuery } from './planner/query';
import type { Column } from './planner/relation';
import { planFixedRows } from './planner/scan';
import type { TableName } from './syntax/queries';
import type { CreateTable, CreateView, Statement } from './syntax/statements';

export interface PlannedStatement {
  kind: QuerySummary['kind'];
  span: Span;
  plan: Plan;
}

/** Carries out a notebook's statements in order. Tables, views and options last from one to the next. */
export class Session {
  readonly catalog = new Catalog((name) => explainMissingTable(name, this.program));
  readonly options = new SessionOptions();
  /** A data cell is read once, however many queries use it. */
  private readonly feeds = new Map<Table, { zone: string; feed: Feed }>();

  constructor(private readonly program: Program) {}

  /** Returns the jobs that the statement starts: none for one that only defines something. */
  execute(statement: Statement): PlannedStatement[] {
    const { span } = statement;
    switch (statement.kind) {
      case 'query': {
        const context = this.context();
        return [
          { kind: 'select', span, plan: finishPlan(planQuery(statement.query, context), span, context) },
        ];
      }
      case 'describe':
        return [this.listing(this.describe(statement.name), span)];
      case 'create-table':
        this.createTable(statement, span);
        return [];
      case 'create-view':
        this.createView(statement, span);
        return [];
      case 'alter-table':
        this.alterTable(statement);
        return [];
      case 'set':
        if (statement.property) this.options.set(statement.property);
        return [];
      case 'reset':
        this.options.reset(statement.key);
        return [];
      default:
        throw notSimulated(statement.kind.toUpperCase().replace('-', ' '), span);
    }
  }

  context(): PlanContext {
    const { program, catalog, options } = this;
    return {
      program,
      catalog,
      options,
      zone: options.zone,
      planned: new Map(),
      views: [],
      named: new Map(),
      feedOf: (table, use) => this.feedOf(table, use),
      textOf: (span) => this.textOf(span),
    };
  }

  textOf({ cell, from, to }: Span): string {
    return this.program.cells.find(({ index }) => index === cell)?.text.slice(from, to) ?? '';
  }

  private feedOf(table: Table, use: Span): Feed {
    const { zone } = this.options;
    const known = this.feeds.get(table);
    if (known?.zone === zone) return known.feed;
    const { name, span, options } = table;
    const request = {
      table: name,
      span,
      columns: schemaOf(table, zone).stored,
      options,
      seed: this.program.seed,
      zone,
    };
    const feed = openFeed(table, request, this.program, use);
    this.feeds.set(table, { zone, feed });
    return feed;
  }

  private createTable(statement: CreateTable, span: Span): void {
    if (statement.like) throw notSimulated('CREATE TABLE … LIKE', statement.like.table.span);
    if (statement.query) throw notSimulated('CREATE TABLE … AS', span);
    const { name, temporary, elements, ifNotExists } = statement;
    const options = withOptions(new Map(), statement.options);
    const table: Table = { kind: 'table', name: name.name, span: name.span, temporary, elements, options };
    schemaOf(table, this.options.zone);
    this.catalog.add(name, table, ifNotExists);
  }

  private createView({ name, temporary, columns, query, ifNotExists }: CreateView, span: Span): void {
    const view: View = { kind: 'view', name: name.name, span, temporary, columns, query };
    const names = this.columnsOf(view).map((column) => column.name);
    const repeated = names.find((candidate, index) => names.indexOf(candidate) < index);
    if (repeated)
      throw new UserError(`The view has two columns named '${repeated}'. Rename one with AS.`, name.span);
    this.catalog.add(name, view, ifNotExists);
  }

  private alterTable({ table: name, change, ifExists, span }: Statement & { kind: 'alter-table' }): void {
    if (ifExists && !this.catalog.find(name)) return;
    const table = this.catalog.table(name, 'ALTER TABLE');
    if (table.temporary) {
      throw new UserError(
        `Flink cannot alter a temporary table. Create '${table.name}' without TEMPORARY.`,
        name.span,
      );
    }
    const altered = alteredTable(table, change);
    try {
      schemaOf(altered, this.options.zone);
    } catch (error) {
      // A clause of the old table that no longer holds is this statement's fault, not that clause's.
      if (error instanceof UserError && !isWithin(error.span, span)) error.span = span;
      throw error;
    }
    if (change.kind === 'rename') {
      this.catalog.add(change.to, altered, false);
      this.catalog.remove(table);
    } else {
      this.catalog.replace(altered);
    }
  }

  private describe(name: TableName): Listing {
    const definition = this.catalog.get(name);
    if (definition.kind === 'view') return describeView(this.columnsOf(definition));
    return describeTable(definition, schemaOf(definition, this.options.zone), (span) => this.textOf(span));
  }

  private columnsOf(view: View): Column[] {
    return planDefinition(view, view.span, { ...this.context(), feedOf: () => fixedRowsFeed([]) }).columns;
  }

  private listing({ columns, rows }: Listing, span: Span): PlannedStatement {
    const relation = planFixedRows('listing', columns, rows, span, this.options.zone);
    return { kind: 'listing', span, plan: finishPlan(relation, span, this.context()) };
  }
}

function isWithin(inner: Span | undefined, outer: Span): boolean {
  return inner?.cell === outer.cell && inner.from >= outer.from && inner.to <= outer.to;
}
