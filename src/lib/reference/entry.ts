/** The reference as the page receives it: plain data, made when the site is built. */

export interface ShownResult {
  columns: string[];
  rows: string[][];
  /** How many further rows were left out. */
  more: number;
}

export interface ShownExample {
  language: 'sql' | 'scenario';
  codeHtml: string;
  /** A whole notebook, for the playground. */
  notebook: string;
  /** A line of values, or a table. */
  result: string | ShownResult;
}

export interface Entry {
  id: string;
  name: string;
  aliases: string[];
  signature?: string;
  html: string;
  examples: ShownExample[];
  see: { id: string; name: string }[];
}

export interface Section {
  id: string;
  title: string;
  noun: string;
  listed?: boolean;
  introductionHtml: string;
  groups: { id: string; title?: string; entries: Entry[] }[];
}
