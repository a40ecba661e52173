import { expect } from 'vitest';
import { lessonClaims } from './support/claims.js';
import { timeOfDay, totals } from './support/readings.js';

const operations = ({ changelog }) => changelog.map(([op]) => op);

lessonClaims('your-first-window', async (lesson) => {
  lesson.claim('its result is 3', totals(await lesson.query(1))[0], 3);
  lesson.claim('five visits', totals(await lesson.query(4))[0], 5);

  const [first, second] = totals(await lesson.query(2));
  lesson.claim('half-minute had 2 visitors', first, 2);
  lesson.claim('add up to 4', first + second, 4);

  lesson.given('10,000 visits a second');
  const edit = ['COUNT(DISTINCT address) AS visitors', 'COUNT(*), COUNT(DISTINCT address)'];
  const [, , rows, visitors] = (await lesson.query(3, { edit, until: 60_000 })).table[0];
  lesson.claim('holds 600,000 rows', rows, 600_000);
  lesson.claim('a little lower', visitors < rows && visitors > rows * 0.99, true);
});

lessonClaims('making-a-stream', async (lesson) => {
  const edit = ["'number-of-rows' = '10'", "'number-of-rows' = '200'"];
  const durations = (await lesson.query(1, { edit })).table.map((row) => row[2]);
  lesson.claim('here 1 to 9', [Math.min(...durations), Math.max(...durations)], [1, 9]);

  const instant = (timestamp) => Date.parse(`${timestamp}Z`);
  const lags = (await lesson.query(3, { edit })).table.map(([, ended, seen]) => instant(seen) - instant(ended));
  const seconds = [Math.floor(Math.min(...lags) / 1000), Math.ceil(Math.max(...lags) / 1000)];
  lesson.claim('2 to 6 seconds ago', seconds, [2, 6]);

  lesson.claim('is marked', (await lesson.query(2)).table.at(-1)[1], expect.stringContaining('*PROCTIME*'));
  const ends = (await lesson.query(3)).table.map((row) => row[1]);
  lesson.claim('jumps about', ends.join() === ends.toSorted().join(), false);

  const rush = await lesson.query(4, { solved: 'rush-hour' });
  const wanted = '300 rides from four docks, with durations from 5 up to and including 10';
  for (const row of rush.table) lesson.claim(wanted, row.slice(1), [300, 4, 5, 10]);
});

lessonClaims('results-that-keep-changing', async (lesson) => {
  const { changelog, table } = await lesson.query(1);
  const tea = changelog.filter(([, drink]) => drink === 'tea');
  lesson.given('shows 2 cups of tea, and an order for 3 more');
  lesson.claim('inserts 2', tea[0], ['+I', 'tea', 2]);
  lesson.claim('takes back the 2', tea[1], ['-U', 'tea', 2]);
  lesson.claim('puts in 5', tea[2], ['+U', 'tea', 5]);
  lesson.claim('13 changes have made a table of 3 rows', [changelog.length, table.length], [13, 3]);
  lesson.claim('climbs to 3', changelog.filter(([op]) => op === '+I').length, 3);

  const waiting = await lesson.query(2, { solved: 'still-waiting' });
  const last = waiting.changelog.findLast(([, customer]) => customer === 'Ada');
  lesson.claim('taken back and nothing replaces it', last[0], '-U');
});

lessonClaims('the-window-that-never-closes', async (lesson) => {
  const { changelog } = await lesson.query(1);
  const firstSecond = changelog.filter(([, second]) => timeOfDay(second) === '10:00:00');
  lesson.claim('with 2 taps', firstSecond.at(-2).at(-1), 2);
  lesson.claim('becomes 3', firstSecond.at(-1).at(-1), 3);

  lesson.claim('63 counts after a minute', (await lesson.query(2)).table.length, 63);
  lesson.given('86,400 more each day');
  lesson.claim('Its result is append-only', new Set(operations(await lesson.query(3))), new Set(['+I']));
});

lessonClaims('what-tumble-returns', async (lesson) => {
  const [, , arrival, start] = (await lesson.query(1)).table[3];
  lesson.claim('Row 4 arrives exactly on the minute', [arrival, start].map(timeOfDay), ['10:01:00', '10:01:00']);

  const tidied = await lesson.query(2);
  const mended = await lesson.query(2, { edit: ['BY window_start;', 'BY window_start, window_end;'] });
  lesson.claim('from 11 changes to 3', [tidied.changelog.length, mended.changelog.length], [11, 3]);

  const older = await lesson.query(3);
  lesson.claim('weighed 45 kilos', totals(older)[0], 45);
  lesson.claim('it is a true window', older.changelog, mended.changelog);
});
