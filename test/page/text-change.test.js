import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changeBetween, followSpan } from '../../src/lib/notebook/text-change';

const program = (...texts) => ({ cells: texts.map((text, index) => ({ kind: 'sql', index, text })) });

test('the change between two texts turns one into the other', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b') });
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const { from, to, insert } = changeBetween(before, after);
      expect(before.slice(0, from) + insert + before.slice(to)).toBe(after);
    }),
    { seed: 1 },
  );
});

test('a span follows its words through an edit', () => {
  const span = { cell: 0, from: 7, to: 10 };
  const before = program('SELECT a+b');
  expect(followSpan(span, before, program('-- c\nSELECT a+b'))).toEqual({ cell: 0, from: 12, to: 15 });
  expect(followSpan(span, before, program('SELECT a + b'))).toEqual({ cell: 0, from: 7, to: 12 });
  expect(followSpan(span, before, program('new', 'SELECT a+b'))).toEqual({ ...span, cell: 1 });
  expect(followSpan(span, before, program())).toBeUndefined();
});
