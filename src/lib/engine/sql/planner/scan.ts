import type { SourceNode, WatermarkPlan } from '../../plan/nodes';
import { notSimulated, UserError, type Span } from '../../problem';
import type { Feed } from '../../sources/feed';
import { fixedRowsFeed } from '../../sources/fixed-rows';
import type { Field } from '../../values/types';
import type { Row } from '../../values/value';
import { connectorOf, dataCellFor } from '../catalog/connectors';
import { durationOf } from '../catalog/options';
import { schemaOf, type Schema, type Table } from '../catalog/table';
import type { PlanContext } from './context';
import { fieldsOf, references, timeDomainFor, type Relation } from './relation';

export function planScan(table: Table, use: Span, context: PlanContext): Relation {
  if (connectorOf(table) === 'upsert-kafka') throw notSimulated("Reading an 'upsert-kafka' table", use);
  const { zone } = context;
  const schema = schemaOf(table, zone);
  const feed = context.feedOf(table, use);
  const { columns, stored, values, watermark } = schema;
  const node: SourceNode = {
    kind: 'source',
    inputs: [],
    columns: fieldsOf(columns),
    span: table.span,
    updating: false,
    timed: watermark !== undefined,
    table: table.name,
    feed,
    stored,
    values,
    allValues: values,
    order: dataCellFor(context.program, table.name)?.index ?? Number.MAX_SAFE_INTEGER,
    watermark: watermarkPlan(table, schema, feed, context),
    time: watermark ? timeDomainFor(columns[watermark.column], zone) : { kind: 'processing', zone },
  };
  return { node, columns };
}

export function planFixedRows(
  name: string,
  columns: Field[],
  rows: Row[],
  span: Span,
  zone: string,
): Relation {
  const values = references(columns);
  const node: SourceNode = {
    kind: 'source',
    inputs: [],
    columns,
    span,
    updating: false,
    timed: false,
    table: name,
    feed: fixedRowsFeed(rows),
    stored: columns,
    values,
    allValues: values,
    order: -1,
    time: { kind: 'processing', zone },
  };
  return { node, columns };
}

function watermarkPlan(
  table: Table,
  schema: Schema,
  feed: Feed,
  { options }: PlanContext,
): WatermarkPlan | undefined {
  if (!schema.watermark) return undefined;
  const ownTimeout = table.options.get('scan.watermark.idle-timeout');
  return {
    ...schema.watermark,
    emit: emitRule(table, feed),
    interval: options.watermarkInterval,
    idleTimeout: ownTimeout ? durationOf(ownTimeout) : options.idleTimeout,
  };
}

function emitRule(table: Table, feed: Feed): WatermarkPlan['emit'] {
  if (feed.origin === 'generated') return 'assigner';
  const option = table.options.get('scan.watermark.emit.strategy');
  const strategy = option?.value.toLowerCase() ?? 'on-periodic';
  if (strategy !== 'on-event' && strategy !== 'on-periodic') {
    throw new UserError(
      `'${option?.value}' is no watermark strategy. Write 'on-event' or 'on-periodic'.`,
      option?.span,
    );
  }
  return feed.arrival && strategy === 'on-periodic' ? 'latest-on-tick' : 'each-row';
}
