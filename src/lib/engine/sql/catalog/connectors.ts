import { closestName, notSimulated, UserError, type Span } from '../../problem';
import type { DataCell, Program } from '../../program';
import { dataCellFeed } from '../../sources/data-cell';
import { fakerFeed } from '../../sources/faker/feed';
import type { Feed, FeedRequest } from '../../sources/feed';
import type { Table } from './table';

/** Connectors whose streams do not end by themselves. */
const UNBOUNDED = /^(kafka|upsert-kafka|kinesis|pulsar|upsert-pulsar|rabbitmq|pubsub|socket|.*-cdc)$/;

const GENERATORS = new Map<string, (request: FeedRequest) => Feed>([['faker', fakerFeed]]);

export function connectorOf(table: Table): string | undefined {
  return table.options.get('connector')?.value;
}

export function dataCellsOf(program: Program): DataCell[] {
  return program.cells.filter((cell) => cell.kind === 'data');
}

export function dataCellFor(program: Program, table: string): DataCell | undefined {
  return dataCellsOf(program).find((cell) => cell.table === table);
}

/** A data cell stands in for whatever connector the table names. No connector is ever contacted. */
export function openFeed(table: Table, request: FeedRequest, program: Program, use: Span): Feed {
  const cell = dataCellFor(program, table.name);
  if (cell) return dataCellFeed(cell, request, isUnbounded(table) ? 'open' : 'closed');
  const connector = connectorOf(table);
  const generator = GENERATORS.get(connector ?? '');
  if (generator) return generator(request);
  if (connector === 'datagen')
    throw notSimulated("The 'datagen' connector", use, "Use 'faker' or a data cell.");
  throw new UserError(noRowsMessage(table, request, program), use);
}

function isUnbounded(table: Table): boolean {
  const boundedMode = table.options.get('scan.bounded.mode')?.value ?? 'unbounded';
  const watchesFiles = table.options.has('source.monitor-interval');
  return watchesFiles || (UNBOUNDED.test(connectorOf(table) ?? '') && boundedMode === 'unbounded');
}

function noRowsMessage(table: Table, request: FeedRequest, program: Program): string {
  const connector = connectorOf(table);
  const why = connector ? `: its '${connector}' connector is never contacted` : '';
  const lead = `The table '${table.name}' has no rows to read${why}.`;
  const misspelt = closestName(
    table.name,
    dataCellsOf(program).map((cell) => cell.table),
  );
  const header = request.columns.map(({ name }) => name).join(',');
  const add = `Add a data cell that starts with \`\`\`csv table=${table.name} and has the header ${header}`;
  return misspelt ? `${lead} ${add}, or rename the one for '${misspelt}'.` : `${lead} ${add}.`;
}
