import MarkdownIt from 'markdown-it';
import { splitLines } from './lines';

/** A top-level fenced block. Offsets are the whole text's. */
export interface Fence {
  from: number;
  to: number;
  info: string;
  infoFrom: number;
  text: string;
  textFrom: number;
  textTo: number;
}

export interface Outline {
  fences: Fence[];
  firstHeading?: string;
}

/** Finds the top-level fences and the first heading of the Markdown that begins at `start`. */
export function outline(text: string, start: number): Outline {
  const markdown = new MarkdownIt({ html: true });
  markdown.core.ruler.enableOnly(['normalize', 'block']);
  // A final line break makes every line of a fence's content end in one.
  const body = text.slice(start);
  const tokens = markdown.parse(/[\r\n]$/.test(body) ? body : `${body}\n`, {});
  const lines = splitLines(text, start);

  const result: Outline = { fences: [] };
  tokens.forEach((token, index) => {
    if (token.level !== 0 || !token.map) return;
    if (token.type === 'heading_open') result.firstHeading ??= tokens[index + 1].content;
    if (token.type !== 'fence') return;

    const [first, end] = token.map;
    const opening = lines[first];
    const contentLines = token.content.split('\n').length - 1;
    result.fences.push({
      from: opening.from,
      to: lines[end - 1].next,
      info: token.info.trim(),
      infoFrom: opening.to - token.info.trimStart().length,
      text: token.content.slice(0, -1),
      textFrom: opening.next,
      textTo: contentLines > 0 ? lines[first + contentLines].to : opening.next,
    });
  });
  return result;
}
