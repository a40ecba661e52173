import type { Span } from '../../problem';
import type { Program } from '../../program';
import type { Feed } from '../../sources/feed';
import type { Catalog, Definition } from '../catalog/catalog';
import type { SessionOptions } from '../catalog/options';
import type { Table } from '../catalog/table';
import type { Relation } from './relation';

/** What planning one query may consult. */
export interface PlanContext {
  program: Program;
  catalog: Catalog;
  options: SessionOptions;
  zone: string;
  /** Tables and views that this query has read. One that is named twice is still read once. */
  planned: Map<Definition, Relation>;
  /** The views being planned, outermost first. */
  views: Definition[];
  /** The queries that WITH has named. */
  named: Map<string, Relation>;
  /** Gives a table's rows. A view is checked with none, since its table may be given some later. */
  feedOf(table: Table, use: Span): Feed;
  textOf(span: Span): string;
}
