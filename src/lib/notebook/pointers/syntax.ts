import { suggestion, UserError, type Pointer } from '../../engine/index';
import { codeSettings, languageOf } from '../cell-kinds';
import { cellBlocks, type Notebook } from '../document';
import { outline } from '../fences';

export const POINTER_PREFIX = '#at:';

/** A pointer, and the cells among whose queries it looks. Plain data. */
export interface Target {
  pointer: Pointer;
  /** The first of these that has a query is meant. */
  cells: number[];
}

/** A link in prose that points into a run. */
export interface PointerLink {
  /** What follows `#at:`. */
  address: string;
  offset: number;
}

const COUNTED = ['result', 'dropped', 'fired', 'watermark'] as const;
const CODE_OR_LINK = /`[^`\n]*`|\]\(#at:([^)\s]*)\)|^\[[^\]\n]+\]: *#at:(\S*)/gm;

export function parsePointer(text: string): Pointer {
  if (text === 'end') return { kind: 'end' };
  if (text === 'start') return { kind: 'step', number: 0 };
  if (/^\d+$/.test(text)) return { kind: 'step', number: Number(text) };

  const [, word, table, digits] = /^([^=]*)(?:=(?:(.+)\.)?([1-9]\d*)$)?/.exec(text) ?? [];
  const kind = COUNTED.find((name) => name === word);
  if (word === 'row' && digits) return { kind: 'row', number: Number(digits), table };
  if (kind && digits && !table) return { kind, number: Number(digits) };
  const nextStep =
    kind || word === 'row'
      ? `Give it a number from 1, as in ${word}=2.`
      : suggestion(word, ['row', ...COUNTED, 'start', 'end']);
  throw new UserError(`'${text}' is not a pointer. ${nextStep}`);
}

/** Reads `row=7` or `NAME/row=7`, written at that offset of the notebook. */
export function targetOf(notebook: Notebook, address: string, offset: number): Target {
  const code = cellBlocks(notebook).filter(({ cell }) => cell.kind !== 'data');
  const slash = address.indexOf('/');
  const pointer = parsePointer(address.slice(slash + 1));
  if (slash < 0) {
    const above = code.filter(({ from }) => from < offset).reverse();
    const below = code.filter(({ from }) => from >= offset);
    return { pointer, cells: [...above, ...below].map(({ cell }) => cell.index) };
  }
  const name = address.slice(0, slash);
  const names = code.map(({ info }) => codeSettings(info).name);
  if (names.includes(name)) return { pointer, cells: [code[names.indexOf(name)].cell.index] };
  const known = names.filter((other) => other !== undefined);
  throw new UserError(
    `No cell is named '${name}'. ${suggestion(name, known) || `Add name=${name} to its fence.`}`,
  );
}

export function pointerLinks(notebook: Notebook): PointerLink[] {
  return notebook.blocks.flatMap((block) => {
    if (block.kind !== 'prose' || !block.text.includes(POINTER_PREFIX)) return [];
    const { fences } = outline(block.text, 0);
    return [...block.text.matchAll(CODE_OR_LINK)].flatMap(({ 1: inline, 2: defined, index }) => {
      const address = inline ?? defined;
      const fence = fences.find(({ from, to }) => from <= index && index < to);
      if (address === undefined || (fence && languageOf(fence.info).toLowerCase() !== 'exercise')) return [];
      return [{ address, offset: block.from + index }];
    });
  });
}
