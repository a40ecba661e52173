import { capitalized, sentence, Wording } from '../../explain/wording';
import { counted } from '../../values/count-text';
import { isAddition, type EntryOf } from '../entries';
import { Moment } from '../frames/moment';
import type { TraceIndex } from '../index/trace-index';
import { readAs } from '../read-entry';
import { ancestryOf, ingredientsOf, resultTakenBack, type Ingredients } from './ancestry';
import { arithmeticInWords, listed } from './arithmetic';
import type { Account } from './causes';
import { linkToResult, linkToRow, MOST_LINKS, withWatermark } from './links';

const MOST_NAMED = 5;

/** Why this number, and why then. */
export function explainResult(index: TraceIndex, id: number): Account {
  const { trace } = index;
  const result = readAs(trace, id, 'output', 'emitted');
  const moment = new Moment(index, trace.stepOf(id));
  const say = new Wording(moment);
  const last = result.kind === 'output' ? readAs(trace, result.row, 'arrived', 'emitted') : result;
  const made = last.kind === 'emitted' && !isAddition(last.op) ? resultTakenBack(index, last) : last;
  const ingredients = made.kind === 'emitted' ? ingredientsOf(index, made) : { rows: [made.id], panes: [] };
  const { rows, panes } = ancestryOf(index, made.id);
  const subject = linkToResult(trace, result);
  const timing = timingOf(say);

  const told = sentence(
    'result',
    `${isAddition(result.op) ? 'Result' : 'Taken back'}: ${subject.name}.`,
    made.kind === 'emitted' ? recipeOf(say, made, ingredients) : `It is ${say.row(made.id)}, passed on.`,
    ingredients.rows.some((row) => linkToRow(index, row).choice.kind === 'result') && originsOf(index, rows),
    timing.words,
  );
  const links = ingredients.rows.slice(0, MOST_LINKS).map((row) => linkToRow(index, row));
  const account: Account = {
    causes: { subject, step: moment.step, links, moreLinks: ingredients.rows.length - links.length },
    sentence: { ...told, clause: trace.plan.nodes[made.kind === 'emitted' ? made.node : result.node].span },
    rows: rows.add(id),
    panes,
    chosen: id,
  };
  return withWatermark(account, moment, timing.watermark);
}

function recipeOf(say: Wording, made: EntryOf<'emitted'>, { rows, panes }: Ingredients): string {
  const { index, trace } = say.moment;
  const names = rows.length > MOST_NAMED ? counted(rows.length, 'row') : namesOf(say, rows);
  if (panes.length === 0) return rows.length === 0 ? 'No row went into it.' : `It is made from ${names}.`;

  const stage = index.stage(made.node);
  const { role, key } = stage.pane(made.pane);
  const slices = new Set(panes.filter((pane) => stage.pane(pane).role === 'slice')).size;
  const noun = role === 'reach' ? 'span' : role;
  const stretch = role === 'group' ? '' : ` ${say.pane(stage, made.pane, made.id)}`;
  const held = `The ${noun}${stretch}${say.forKey(stage, key)} held ${names || 'no rows'}`;
  const parts = slices > 1 ? `, in ${counted(slices, 'slice')}` : '';
  const arithmetic = arithmeticInWords(trace, stage, made, rows);
  return arithmetic ? `${held}${parts}, so ${arithmetic}.` : `${held}${parts}.`;
}

/** "rows 1, 3 and 5" */
function namesOf(say: Wording, rows: number[]): string {
  const names = rows.map((row) => say.row(row));
  const noun = ['row', 'result'].find((word) => names.every((name) => name.replace(/ [\d,]+$/, '') === word));
  if (!noun || names.length < 2) return listed(names);
  return `${noun}s ${listed(names.map((name) => name.slice(noun.length + 1)))}`;
}

function originsOf({ trace }: TraceIndex, ancestors: Set<number>): string {
  const origins = [...ancestors].filter((row) => readAs(trace, row, 'arrived', 'emitted').kind === 'arrived');
  return `That goes back to ${counted(origins.length, 'row')} of the input.`;
}

/** A step is set off by a row, by the watermark or by the clock. */
function timingOf(say: Wording): { words: string; watermark?: EntryOf<'watermark'> } {
  const { index, trace, entries, cursor } = say.moment;
  const [trigger] = entries;
  if (trigger.kind === 'arrived')
    return { words: `${capitalized(say.row(trigger.id))} set it off on arriving.` };
  const { node } = entries.find((entry) => entry.kind === 'emitted') ?? trigger;
  const watermark = trace.plan.nodes[node].stage?.time.kind === 'event' && index.lastWatermark(node, cursor);
  if (!watermark) return { words: `It came out when the clock reached ${say.clock()}.` };
  return { words: `It came out when ${say.watermarkCause(node, watermark.value)}.`, watermark };
}
