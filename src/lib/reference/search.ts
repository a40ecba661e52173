import type { Entry, Section } from './entry';

export interface Findable {
  entry: Entry;
  /** The title of its section. */
  section: string;
  names: string[];
  prose: string;
  code: string;
}

export function searchIndex(sections: Section[]): Findable[] {
  return sections.flatMap(({ title, noun, groups }) =>
    groups
      .flatMap(({ entries }) => entries)
      .map((entry) => ({
        entry,
        section: title,
        names: [entry.name, ...entry.aliases].map(loosely),
        prose: loosely(`${noun} ${entry.signature ?? ''} ${textOf(entry.html)}`),
        code: loosely(entry.examples.map(({ codeHtml }) => textOf(codeHtml)).join(' ')),
      })),
  );
}

/** The entries that have every word: first those named so, last those that have it only in an example. */
export function search(index: Findable[], query: string): Findable[] {
  const phrase = loosely(query);
  const words = phrase.split(' ');
  const hasAll = (...texts: string[]): boolean =>
    words.every((word) => texts.some((text) => text.includes(word)));
  const tests: ((item: Findable) => boolean)[] = [
    ({ names }) => names[0] === phrase,
    ({ names }) => names.includes(phrase),
    ({ names }) => names.some((name) => name.startsWith(phrase)),
    ({ names }) => names.some((name) => ` ${name}`.includes(` ${phrase}`)),
    ({ names }) => hasAll(...names),
    ({ prose }) => ` ${prose}`.includes(` ${phrase}`),
    ({ names, prose }) => hasAll(...names, prose),
    ({ names, prose, code }) => hasAll(...names, prose, code),
  ];
  return [...new Set(tests.flatMap((test) => index.filter(test)))];
}

/** Letter case, and the marks that join the words of a name, make no difference. */
function loosely(text: string): string {
  return text
    .toLowerCase()
    .replace(/(?<=\w)[_.-](?=\w)|\(\)|\s+/g, ' ')
    .trim();
}

function textOf(html: string): string {
  return html
    .replace(/<\/?(?:span|code)[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&quot;', '"')
    .replaceAll('&amp;', '&');
}
