import { expect } from 'vitest';
import { lessonClaims } from './support/claims.js';
import { arrivalOf, stepAfter, timeOfDay, totals } from './support/readings.js';

const says = (text) => expect.stringContaining(text);

lessonClaims('two-kinds-of-time', async (lesson) => {
  lesson.given('the minute from 08:01', 'The window from 08:01');
  lesson.claim('come out as 6, 1 and 11', totals(await lesson.query(1)).slice(0, 3), [6, 1, 11]);
  lesson.claim('they are 6, 6 and 6', totals(await lesson.query(2)), [6, 6, 6]);
  lesson.claim('over before one window fires', (await lesson.query(3)).table, []);
});

lessonClaims('what-a-watermark-says', async (lesson) => {
  lesson.given('one from 12:01', 'stamped 12:01:05');
  const query = await lesson.query(1);
  lesson.claim('After row 3 the watermark is still inside', stepAfter(query, 3), says('to 12:00:45'));
  lesson.claim('Row 4 gets in', query.dropped, []);
  lesson.claim('row 6 takes it to 12:01:10', stepAfter(query, 6), says('to 12:01:10'));
  lesson.claim('all 7 meals', totals(query)[0], 7);

  const withDelay = (seconds) => lesson.query(1, { edit: ["'20' SECOND", `'${seconds}' SECOND`] });
  for (const [delay, row, time, meals] of [
    [0, 3, '12:01:05', 3],
    [20, 6, '12:01:30', 7],
    [60, 7, '12:02:10', 7],
  ]) {
    const tried = await withDelay(delay);
    const found = [arrivalOf(tried, row), timeOfDay(tried.clocks[0]), totals(tried)[0]];
    lesson.claim(`'${delay}' | row ${row}, at ${time} | ${meals}`, found, [says(time), time, meals]);
  }
  lesson.claim('Row 4 finds that its window has fired', arrivalOf(await withDelay(0), 4), says('dropped'));

  const solved = 'shortest-delay';
  const enough = await lesson.query(2, { solved });
  const tooShort = await lesson.query(2, { solved, edit: ["'25' SECOND", "'24' SECOND"] });
  lesson.claim('the shortest delay', [enough.dropped.length, tooShort.dropped.length], [0, 1]);
});

lessonClaims('late-rows', async (lesson) => {
  lesson.given('The delay is 15 seconds', 'every 200 ms');
  const query = await lesson.query(1);
  const behind = (await lesson.query(2)).table.map(([time, , , met]) => [time, met].map(timeOfDay));
  lesson.claim('from 09:00:30 and 09:00:40', behind.map(([time]) => time), ['09:00:30', '09:00:40']);
  lesson.claim('Row 5 finds the watermark at 09:00:50', arrivalOf(query, 5), says('09:00:50'));
  lesson.claim('20 seconds behind', behind[0], ['09:00:30', '09:00:50']);
  lesson.claim("the harbour's total is 8", query.table[0], ['harbour', says('09:00:00'), 8]);
  lesson.claim('row 6 moves the watermark to 09:01:10', stepAfter(query, 6), says('to 09:01:10'));
  lesson.claim('Row 7 belongs to that minute', arrivalOf(query, 7), says('dropped'));

  const kept = totals(query)[1];
  lesson.claim('stays at 2, when it should be 11', [kept, kept + query.dropped[0][2]], [2, 11]);
  lesson.claim('Row 7 is just as far behind', arrivalOf(await lesson.query(3), 7), says('09:01:10'));
  lesson.claim('total 5, 3 and 3', totals(await lesson.query(4, { solved: 'lose-two' })), [5, 3, 3]);
});

lessonClaims('the-quiet-stream', async (lesson) => {
  lesson.given('last sale is at 17:59');
  const query = await lesson.query(1);
  lesson.claim('Two windows have fired', query.table.length, 2);
  lesson.claim('stuck at 17:57', stepAfter(query, 7), says('to 17:57:00'));

  const withRowAt = (time) => lesson.query(1, { edit: ['17:59:00,30', `17:59:00,30\n2026-02-12 ${time},1`] });
  const released = await withRowAt('18:02:00');
  const waiting = await withRowAt('18:01:59');
  lesson.claim('The third holds 50', totals(released)[2], 50);
  lesson.claim('about 18:02 or later', [waiting.table.length, released.table.length], [2, 3]);
  lesson.claim('two windows are stuck', (await lesson.query(2)).table.length, 1);
});

lessonClaims('the-silent-partition', async (lesson) => {
  lesson.given('in partition 1', '5 cars from 07:00:40');
  const stalled = await lesson.query(1);
  lesson.claim('Nothing ever fires', stalled.table, []);
  const edit = ['SELECT window_start, SUM(cars) AS total', 'SELECT CURRENT_WATERMARK(paid_at) FROM tolls;\nSELECT 1'];
  const [met] = (await lesson.query(1, { edit })).table[6];
  lesson.claim('By row 7, west is two minutes in, but east holds the watermark at 07:00:15', timeOfDay(met), '07:00:15');

  const hasty = await lesson.query(2);
  const [counted] = totals(hasty);
  lesson.claim('7 cars instead of 12', [counted, counted + hasty.dropped[0][2]], [7, 12]);

  const solved = 'outlast-the-outage';
  const enough = await lesson.query(3, { solved });
  const tooShort = await lesson.query(3, { solved, edit: ["'60 s'", "'50 s'"] });
  lesson.claim('the shortest one that loses none', [enough.dropped.length, tooShort.dropped.length], [0, 1]);
});

lessonClaims('bad-clocks', async (lesson) => {
  lesson.given('stamped correctly at 06:17', 'the start of 1970');
  const poisoned = await lesson.query(1);
  lesson.claim('takes the watermark to 07:13', stepAfter(poisoned, 4), says('to 07:13:00'));
  lesson.claim('all 4 honest rows', poisoned.dropped.length, 4);
  lesson.claim('nothing is dropped', (await lesson.query(2)).dropped, []);

  const [asSeconds, asMilliseconds] = (await lesson.query(3)).table[0];
  lesson.claim('0 for seconds, 3 for milliseconds', asSeconds, says('2026-02-19'));
  lesson.claim('January 1970', asMilliseconds, says('1970-01'));
  const tooLate = await lesson.query(3, { edit: ['(1771480800, 0)', '(1771480800000, 0)'] });
  lesson.claim('That gives NULL', tooLate.table[0][0], null);
});

lessonClaims('where-windows-start', async (lesson) => {
  lesson.claim('Thursday 26 February', (await lesson.query(1)).table[0][0], 'Thu 26 Feb');
  lesson.claim('Monday 2 March', (await lesson.query(2)).table[0][0], 'Mon 2 Mar');
  lesson.given('1970 began on a Thursday');

  const days = await lesson.query(3);
  lesson.claim('Row 2 is half an hour into Sunday', arrivalOf(days, 2), says('2026-03-29 00:30'));
  lesson.claim('Row 5 comes just 23 hours after it', arrivalOf(days, 5), says('2026-03-30 00:30'));
  const hourly = Array.from({ length: 48 }, (_, hour) => new Date(Date.UTC(2026, 2, 28, hour)).toISOString());
  const written = /(?<=^read_at\n)[^`]+/m.exec(lesson.text)[0].trim();
  lesson.claim('lasts 23 hours', totals(await lesson.query(3, { edit: [written, hourly.join('\n')] }))[1], 23);
  lesson.claim('go forward on 29 March', days.table[1][0], says('2026-03-29'));

  const shifts = (await lesson.query(4, { solved: 'shifts' })).table.map(([start]) => timeOfDay(start));
  lesson.claim('at 06:00, 14:00 and 22:00', shifts, ['06:00:00', '14:00:00', '22:00:00']);
});
