import { batch } from './batch.js';
import { Dice } from './dice.js';
import { groupBy } from './group-by.js';
import { joins } from './joins.js';
import { legacyWindows } from './legacy-windows.js';
import { matchRecognize } from './match-recognize.js';
import { over } from './over.js';
import { ranking } from './ranking.js';
import { refusals } from './refusals.js';
import { relational } from './relational.js';
import { sessions } from './sessions.js';
import { sinks } from './sinks.js';
import { dataCell, sceneFor, tableDefinition } from './streams.js';
import { timeJoins } from './time-joins.js';
import { watermarks } from './watermarks.js';
import { windowOperators } from './window-operators.js';
import { windows } from './windows.js';
import { zones } from './zones.js';

/**
 * A generator lists shapes of query: `name: [how many queries, (dice, number) => query]`. A query is its `sql`,
 * its rules of comparison (`order`, `dropped`), and whatever it overrides of the scene.
 */
export const GENERATORS = new Map([
  ['windows', windows],
  ['sessions', sessions],
  ['legacy-windows', legacyWindows],
  ['window-operators', windowOperators],
  ['group-by', groupBy],
  ['over', over],
  ['ranking', ranking],
  ['joins', joins],
  ['time-joins', timeJoins],
  ['match-recognize', matchRecognize],
  ['relational', relational],
  ['sinks', sinks],
  ['batch', batch],
  ['zones', zones],
  ['watermarks', watermarks],
  ['refusals', refusals],
]);

const STREAMS_A_QUERY = 4;

function notebookOf(query, dice) {
  const settings = { ...(query.zone && { 'table.local-time-zone': query.zone }), ...query.settings };
  const definitions = [
    ...Object.entries(settings).map(([key, value]) => `SET '${key}' = '${value}';`),
    ...query.tables.map((table) => tableDefinition(table, query)),
  ];
  const cells = query.tables.map((table) => dataCell(table, dice, query));
  const sqlCell = (sql) => `\`\`\`sql\n${sql}\n\`\`\``;
  return `${[sqlCell(definitions.join('\n')), ...cells, sqlCell(query.sql)].join('\n\n')}\n`;
}

/** Each is seeded by its name, so a new shape or a higher count leaves the others as they are recorded. */
export function pairsOf(family) {
  return Object.entries(GENERATORS.get(family)).flatMap(([shape, [count, makeQuery]]) =>
    Array.from({ length: count }).flatMap((_, number) => {
      const dice = new Dice(`${family} ${shape} ${number}`);
      const query = { ...sceneFor(dice), ...makeQuery(dice, number) };
      return Array.from({ length: query.streams ?? STREAMS_A_QUERY }, (_, stream) => {
        const name = `${shape}-${number}.${stream}`;
        const rules = { order: query.order, dropped: query.dropped };
        return { name, text: notebookOf(query, new Dice(`${family} ${name}`)), rules };
      });
    }),
  );
}
