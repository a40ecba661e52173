/**
 * The rows of a large data cell are set aside while a notebook is open, and one line stands in for them. Typing,
 * undo and saving then handle kilobytes, however large the data. Whatever leaves the page has its rows back.
 */
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Program } from '../engine/index';
import { cellBlocks } from './document';
import { parseNotebook } from './parse';

/** Rows as they stood in the Markdown, by the start of their SHA-256. */
export type Attachments = Map<string, string>;

export const MOST_INLINE_CHARACTERS = 100_000;
const ID_DIGITS = 20;
const STAND_IN = /\[rows set aside: ([0-9a-f]{20})\]/g;

/** Gives the line that stands in for the rows. */
export function setAside(rows: string, attachments: Attachments): string {
  const id = bytesToHex(sha256(utf8ToBytes(rows))).slice(0, ID_DIGITS);
  attachments.set(id, rows);
  return `[rows set aside: ${id}]`;
}

export function foldLargeData(text: string, attachments: Attachments): string {
  if (text.length <= MOST_INLINE_CHARACTERS) return text;
  return cellBlocks(parseNotebook(text))
    .filter(({ cell }) => cell.kind === 'data' && cell.text.length > MOST_INLINE_CHARACTERS)
    .filter(({ from }) => text[from] !== ' ')
    .reduceRight((folded, { textFrom, textTo }) => {
      const standIn = setAside(text.slice(textFrom, textTo), attachments);
      return folded.slice(0, textFrom) + standIn + folded.slice(textTo);
    }, text);
}

export function unfold(text: string, attachments: Attachments): string {
  return text.replace(STAND_IN, (standIn, id: string) => attachments.get(id) ?? standIn);
}

export function attachmentIds(text: string): string[] {
  return [...text.matchAll(STAND_IN)].map((match) => match[1]);
}

/** The attachment that a cell's whole text stands in for. */
export function attachmentOf(cellText: string): string | undefined {
  return /^\[rows set aside: ([0-9a-f]{20})\]$/.exec(cellText)?.[1];
}

export function withRows(program: Program, attachments: Attachments): Program {
  const cells = program.cells.map((cell) => {
    const rows = attachments.get(attachmentOf(cell.text) ?? '');
    if (rows === undefined) return cell;
    return { ...cell, text: rows.includes('\r') ? rows.replace(/\r\n?/g, '\n') : rows };
  });
  return { ...program, cells };
}
