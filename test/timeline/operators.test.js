import { describe, expect, it } from 'vitest';
import { framesOf, KINDS, readerOf } from './kinds.js';

const lanesOf = (frame) => frame.stages.at(-1).lanes;
const dotsOf = (frame) => lanesOf(frame).flatMap((lane) => lane.dots);
const panesOf = (frame) => lanesOf(frame).flatMap((lane) => lane.panes);
const told = ({ sentence }) => `${sentence.lead} ${sentence.detail}`;

describe('a frame', () => {
  it('has the ranks that the table has', async () => {
    for (const frame of await framesOf('top-n')) {
      const tagged = dotsOf(frame).filter((dot) => dot.tag);
      const table = frame.table.rows.map(({ cells: [, amount, place] }) => `#${place} ${amount}`);
      expect(tagged.map((dot) => `${dot.tag} ${dot.value}`).sort()).toEqual(table.sort());
    }
  });

  it.each(['join', 'interval-join', 'window-join', 'temporal-join'])(
    'links each pair, for %s',
    async (kind) => {
      const frame = (await framesOf(kind)).at(-1);
      const valueOf = (id) => dotsOf(frame).find((dot) => dot.id === id).value;
      const links = lanesOf(frame).flatMap((lane) => lane.links);
      expect(frame.stages.at(-1).inputs).toEqual(['purchases', 'rates']);
      expect(links.map(({ from, to }) => [valueOf(from), valueOf(to)].sort().join()).sort()).toEqual(
        frame.table.rows
          .filter(({ cells }) => cells[2])
          .map(({ cells }) => cells.slice(1).sort().join())
          .sort(),
      );
    },
  );

  it.each(['over', 'join', 'self-join', 'interval-join', 'top-n', 'deduplicate'])(
    'counts the rows kept as state, for %s',
    async (kind) => {
      for (const frame of await framesOf(kind, ['state'])) {
        const kept = dotsOf(frame).filter(
          ({ fate, status }) => ['counted', 'behind'].includes(fate) && status !== 'gone',
        );
        expect(frame.views.state.stages[0]).toMatchObject({ noun: 'row', now: kept.length });
      }
    },
  );

  it.each(['over', 'sort', 'pattern', 'temporal-join'])(
    'has rows wait, and none at the end, for %s',
    async (kind) => {
      const waiting = (await framesOf(kind)).map((frame) =>
        dotsOf(frame).some((dot) => dot.status === 'waiting'),
      );
      expect([waiting.includes(true), waiting.at(-1)]).toEqual([true, false]);
    },
  );

  it('shows each slice leave a sliding window, in the part that is not read', async () => {
    const leavings = (await framesOf('sliding')).flatMap((frame) => {
      const slice = panesOf(frame).find((pane) => pane.state === 'leaving');
      const reach = panesOf(frame).find((pane) => pane.role === 'reach');
      return slice ? [[reach.unreadFrom - slice.start, reach.start - slice.end, reach.measure.value]] : [];
    });
    expect(leavings).toEqual([
      [0, 0, '1'],
      [0, 0, '0'],
    ]);
  });

  it('traces a row that is read back to the row that was written', async () => {
    const reader = await readerOf('read-back');
    const { sentence } = reader.frame({
      step: Infinity,
      choice: { kind: 'written', table: 'purchases', number: 10 },
    });
    expect(sentence.detail).toBe('It goes into one result: total 7.');
  });
});

describe('a sentence', () => {
  it.each(KINDS)('on a watermark of %s promises a firing only if one follows', async (kind) => {
    const sentences = (await framesOf(kind)).map(told);
    sentences.forEach((text, step) => {
      expect(text).not.toMatch(/undefined|NaN|A timer fires|\. $/);
      if (!/far enough to fire/.test(text)) return;
      const next = sentences.findIndex((other, later) => later > step && / arrives| is dropped/.test(other));
      expect(sentences.slice(step + 1, next < 0 ? undefined : next).join()).toMatch(/ fires| is filled/);
    });
  });
});
