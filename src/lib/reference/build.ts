/** Runs when the site is built. The page gets only the outcome, and so none of the engine. */
import { chapters } from './chapters';
import type { Entry, Section, ShownExample } from './entry';
import { codeHtml, textHtml, topicHtml } from './markup';
import { resultOf, withShortTimes } from './results';
import { notebookFor } from './samples';
import type { Chapter, Example, Topic } from './topic';

const SYMBOL_NAMES = new Map(
  Object.entries({
    '+': 'plus',
    '-': 'minus',
    '*': 'times',
    '/': 'divide',
    '%': 'remainder',
    '=': 'equals',
    '<>': 'not-equals',
    '<': 'less',
    '<=': 'at-most',
    '>': 'greater',
    '>=': 'at-least',
    '||': 'concatenate',
  }),
);

export async function buildReference(): Promise<Section[]> {
  const all = chapters();
  const names = new Map(
    all.flatMap((chapter) =>
      chapter.groups.flatMap(({ topics }) => topics.map((topic) => [anchorOf(chapter, topic), topic.name])),
    ),
  );
  return Promise.all(all.map((chapter) => sectionOf(chapter, names)));
}

async function sectionOf(chapter: Chapter, names: Map<string, string>): Promise<Section> {
  const { id, title, noun, listed, introduction } = chapter;
  const groups = chapter.groups.map(async ({ title, topics }) => ({
    id: slugOf(`${id} ${title ?? 'all'}`),
    title,
    entries: await Promise.all(topics.map((topic) => entryOf(anchorOf(chapter, topic), topic, names))),
  }));
  return {
    id,
    title,
    noun,
    listed,
    introductionHtml: textHtml(introduction),
    groups: await Promise.all(groups),
  };
}

async function entryOf(id: string, topic: Topic, names: Map<string, string>): Promise<Entry> {
  const { name, aliases = [], signature, examples = [], see = [] } = topic;
  return {
    id,
    name,
    aliases,
    signature,
    html: topicHtml(topic),
    examples: await Promise.all(examples.map((example) => shown(topic, example))),
    see: see.map((other) => {
      const name = names.get(other);
      if (!name) throw new Error(`${id} refers to ${other}, which is not in the reference.`);
      return { id: other, name };
    }),
  };
}

async function shown(topic: Topic, example: Example): Promise<ShownExample> {
  const { language, cell, excerpt = cell, inline } = example;
  const notebook = notebookFor(topic, example);
  const result = await resultOf(notebook);
  return {
    language,
    codeHtml: codeHtml(excerpt, language),
    notebook,
    result: inline ? result.rows.map((row) => row.at(-1)).join(' · ') : withShortTimes(result),
  };
}

function anchorOf({ noun }: Chapter, { name, anchor }: Topic): string {
  return slugOf(`${noun} ${anchor ?? SYMBOL_NAMES.get(name) ?? name}`);
}

function slugOf(text: string): string {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).join('-');
}
