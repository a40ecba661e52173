import { expect, test } from 'vitest';
import { checkNotebook } from '../../src/lib/notebook/exercises/check';
import { parseNotebook } from '../../src/lib/notebook/parse';
import { LESSONS } from './support/lessons.js';

test.each(LESSONS)('$slug passes the check', { timeout: 60_000 }, async ({ text }) => {
  const { problems } = await checkNotebook(parseNotebook(text));
  expect(problems).toEqual([]);
});

test('no two lessons share an address', () => {
  expect(new Set(LESSONS.map(({ slug }) => slug)).size).toBe(LESSONS.length);
});
