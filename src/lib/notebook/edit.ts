import { cellBlocks, type Notebook } from './document';
import { LINE_BREAK } from './lines';

const OPENING_FENCE = /^( *)(`+|~+)([^\r\n]*)(\r\n|\r|\n)?/;

/** The notebook's Markdown with one cell's text replaced. Nothing outside that cell's block changes. */
export function replaceCellText(notebook: Notebook, cellIndex: number, text: string): string {
  const block = cellBlocks(notebook)[cellIndex];
  if (!block) throw new RangeError(`The notebook has no cell ${cellIndex}.`);
  if (text === block.cell.text) return notebook.text;

  const opening = OPENING_FENCE.exec(notebook.text.slice(block.from, block.textFrom));
  if (!opening) return notebook.text.slice(0, block.textFrom) + text;
  const [, indent, oldFence, info, lineBreak = '\n'] = opening;

  const lines = text === '' ? [] : text.split(LINE_BREAK);
  const fence = fenceAround(lines, oldFence);
  const oldClosing = notebook.text.slice(block.textTo, block.to).replace(/^(\r\n|\r|\n)/, '');
  // An unclosed fence is closed, or an empty last line would be lost.
  const closing = oldClosing || indent + fence + lineBreak;

  return [
    notebook.text.slice(0, block.from),
    indent + fence + info + lineBreak,
    lines.map((line) => (line === '' ? line : indent + line) + lineBreak).join(''),
    closing.replace(/`+|~+/, (run) => (run.length < fence.length ? fence : run)),
    notebook.text.slice(block.to),
  ].join('');
}

/** A fence longer than any in the text, which would otherwise end the cell early. */
function fenceAround(lines: string[], fence: string): string {
  let length = fence.length;
  for (const line of lines) {
    const run = /^\s*(`+|~+)/.exec(line)?.[1];
    if (run?.[0] === fence[0]) length = Math.max(length, run.length + 1);
  }
  return fence[0].repeat(length);
}
