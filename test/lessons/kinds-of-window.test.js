import { expect } from 'vitest';
import { lessonClaims } from './support/claims.js';
import { arrivalOf, timeOfDay, totals } from './support/readings.js';

const says = (text) => expect.stringContaining(text);

/** A row with its timestamps cut to hours and minutes. */
function briefly(row) {
  return row.map((value) => (/^\d{4}-/.test(value) ? timeOfDay(value).slice(0, 5) : value));
}

lessonClaims('hopping-and-its-slices', async (lesson) => {
  const query = await lesson.query(1);
  const windows = query.table.map(briefly);
  const firings = query.sentences.filter((sentence) => /^The window \S+ fires/.test(sentence));
  lesson.claim('starts at 13:58', windows[0][0], '13:58');
  lesson.claim('from 13:59 to 14:02 gave 7', windows[1], ['13:59', '14:02', 7]);
  lesson.claim('Only row 5 is still to reach it before it fires', arrivalOf(query, 6), says('stamped 14:03:20'));
  lesson.claim('ending at 14:03 is 3 + 4 + 5', firings[2], says('3 + 4 + 5'));
  lesson.claim('the others: 4 + 5 + 1', firings[3], says('4 + 5 + 1'));
  lesson.claim('Row 8 brings 10 errors after two of its three', arrivalOf(query, 8), says('2 of its 3'));
  lesson.claim('gives 18', windows[4], ['14:02', '14:05', 18]);
});

lessonClaims('cumulating', async (lesson) => {
  lesson.given('may send 100 text messages', '10 messages or fewer');
  const { table, changelog } = await lesson.query(1);
  const readings = table.map((row) => briefly(row).slice(1));
  lesson.claim('At 21:00 the total is 30', readings[0], ['21:00', 30]);
  lesson.claim('At 22:00 it is 35', readings[1], ['22:00', 35]);
  lesson.given('The next gift, of 25');
  lesson.claim('23:00 says 35 again', readings[2], ['23:00', 35]);
  lesson.claim('closes the day at 100', readings[3], ['00:00', 100]);
  lesson.claim('a new day starts', readings[4], ['01:00', 5]);
  lesson.claim('the changelog is append-only', changelog.length, table.length);
});

lessonClaims('sessions', async (lesson) => {
  lesson.given('stamped 11:11', 'covers 11:11 to 11:21', 'played at 11:18', "from '8' to '1'");
  const query = await lesson.query(1);
  lesson.claim("Row 2 stretches red's session to 11:14", arrivalOf(query, 2), says('11:00–11:14'));
  lesson.claim('Row 4, at 11:18', arrivalOf(query, 4), says('opens the session 11:18'));
  lesson.claim('4 tracks, from 11:00 to 11:28', briefly(query.table[0]), ['red', '11:00', '11:28', 4]);

  const hasty = await lesson.query(1, { edit: ["'8' MINUTE", "'1' MINUTE"] });
  lesson.claim('reported as two, of 2 tracks each', hasty.table.slice(0, 2).map(briefly), [
    ['red', '11:00', '11:14', 2],
    ['red', '11:11', '11:28', 2],
  ]);

  lesson.claim('three tours', (await lesson.query(2)).table.length, 3);
  const tours = (await lesson.query(2, { solved: 'one-tour' })).table.map(briefly);
  lesson.claim('7 tracks, from 14:00 to 14:55', tours, [['green', '14:00', '14:55', 7]]);
});

lessonClaims('an-answer-for-every-row', async (lesson) => {
  lesson.given('more than 100', 'spent > 100', 'looks back to 10:02', 'the one at 10:06', 'ROWS BETWEEN 2 PRECEDING');
  lesson.claim('no window shows more than 80', Math.max(...totals(await lesson.query(1))), 80);

  const answers = (await lesson.query(2)).table.map(briefly);
  lesson.claim('The payment at 10:12', answers[3].slice(0, 2), ['gold', '10:12']);
  lesson.claim('Gold spent 120', answers[3].at(-1), 120);
  lesson.claim('finds all 120', answers[3].at(-1), 120);
  lesson.claim("blue's payment at 10:16", answers[4].slice(0, 2), ['blue', '10:16']);
  lesson.claim('gives 30', answers[4].at(-1), 30);
  lesson.claim("gold's payment at 10:21", answers[5].slice(0, 2), ['gold', '10:21']);
});

lessonClaims('windows-on-windows', async (lesson) => {
  const peaks = await lesson.query(1);
  lesson.claim('their peak of 9', totals(peaks)[0], 9);
  const outerFiring = peaks.sentences.findIndex((sentence) => sentence.startsWith('The window 19:00–19:05 fires'));
  lesson.claim('the minute from 19:03 hands on', peaks.sentences[outerFiring - 1], says('19:03–19:04 fires'));
  const ranking = (await lesson.query(2)).table.filter(([start]) => timeOfDay(start) === '19:00:00');
  lesson.claim('Ember on top with 8', ranking[0].slice(1), [1, 'Ember', 8]);
  lesson.claim('no room for Coast', ranking.map((row) => row[2]), ['Ember', 'Atlas', 'Drift']);
});
