/** One line of a text. `to` is before its line break and `next` after it. */
export interface Line {
  from: number;
  to: number;
  next: number;
}

export const LINE_BREAK = /\r\n|\r|\n/g;

/** Where the content starts: after a byte order mark, if there is one. */
export function contentStart(text: string): number {
  return text.startsWith('\uFEFF') ? 1 : 0;
}

/** A text that ends in a line break has an empty last line. */
export function splitLines(text: string, start = contentStart(text)): Line[] {
  const lines: Line[] = [];
  let from = start;
  for (const match of text.slice(start).matchAll(LINE_BREAK)) {
    const to = start + match.index;
    const next = to + match[0].length;
    lines.push({ from, to, next });
    from = next;
  }
  lines.push({ from, to: text.length, next: text.length });
  return lines;
}
