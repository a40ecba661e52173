import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Attachments } from './attachments';
import { cellBlocks } from './document';
import { parseNotebook } from './parse';

export const MOST_INLINE_CHARACTERS = 100_000;
const ID_DIGITS = 20;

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
