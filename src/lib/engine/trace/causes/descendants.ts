import { isAddition, NONE, type EntryOf } from '../entries';
import { readAs, readEntry } from '../read-entry';
import type { Trace } from '../trace';
import { contentOf, owesToItsRow, readsPane } from './ancestry';

/** A row of an updating aggregate is in every later result of its key, so the search ends here. */
export const MOST_DESCENDANTS = 500;

export interface Descendants {
  /** The row itself, and all that were made from it. */
  rows: Set<number>;
  panes: Set<number>;
  outputs: EntryOf<'output'>[];
}

/** Follows a row forwards, into the panes that hold it and the results that are read from those. */
export function descendantsOf(trace: Trace, row: number): Descendants {
  const rows = new Set([row]);
  const outputs: EntryOf<'output'>[] = [];
  /** For each pane, which of `rows` it holds now. */
  const holdings = new Map<number, number[]>();

  function hold(pane: number, more: number[]): void {
    if (more.length > 0) holdings.set(pane, [...(holdings.get(pane) ?? []), ...more]);
  }

  function release(pane: number, leaving: number): void {
    const held = holdings.get(pane);
    if (!held?.length) return;
    const content = contentOf(trace, leaving);
    // A retraction stands for any row with its values. A row that leaves stands for itself.
    const isRetraction = !isAddition(readAs(trace, leaving, 'arrived', 'emitted').op);
    const place = held.findIndex((candidate) =>
      isRetraction ? contentOf(trace, candidate) === content : candidate === leaving,
    );
    if (place >= 0) held.splice(place, 1);
  }

  for (let id = row + 1; id < trace.length && outputs.length < MOST_DESCENDANTS; id++) {
    const entry = readEntry(trace, id);
    switch (entry.kind) {
      case 'entered':
      case 'added':
        if (entry.pane === NONE) break;
        if (entry.kind === 'added' ? entry.removed : entry.fate === 'retraction')
          release(entry.pane, entry.row);
        else if (rows.has(entry.row)) hold(entry.pane, [entry.row]);
        break;
      case 'merged':
        hold(entry.pane, holdings.get(entry.from) ?? []);
        break;
      case 'emitted': {
        const node = trace.plan.nodes[entry.node];
        const descends =
          (owesToItsRow(node, entry) && rows.has(entry.row)) ||
          (readsPane(node, entry) && holdings.get(entry.pane)?.length);
        if (descends && isAddition(entry.op)) rows.add(id);
        break;
      }
      case 'used':
        if (rows.has(entry.row)) rows.add(entry.result);
        break;
      case 'output':
        if (rows.has(entry.row) && isAddition(entry.op)) outputs.push(entry);
        break;
    }
  }
  return { rows, panes: new Set(holdings.keys()), outputs };
}
