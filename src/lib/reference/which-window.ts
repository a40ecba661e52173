import { node, onSales, salesBeforeRefunds, shopTotals, sink, WINDOW_SINK } from './scenario-examples';
import { sql, type Chapter, type Topic } from './topic';

const EVENT_SINK = sink('{shop: #key, ts: #input.ts, total: #total}');

const QUESTIONS: Topic[] = [
  {
    name: 'How much in each minute, hour or day?',
    anchor: 'each period',
    summary:
      'A tumbling window. Each row counts once, and each window answers once, when the watermark reaches its end.',
    see: ['query-tumble', 'node-tumbling-window', 'sample-sales'],
    examples: [
      sql(`SELECT shop, window_start, SUM(amount) AS total
FROM TABLE(TUMBLE(TABLE sales, DESCRIPTOR(ts),
  INTERVAL '1' MINUTE))
GROUP BY shop, window_start, window_end;`),
      onSales(
        shopTotals('tumbling-window', { windowLength: '1 minute', windowOutput: 'window' }),
        WINDOW_SINK,
      ),
    ],
  },
  {
    name: 'How much in the last two minutes, as of each event?',
    anchor: 'as of each event',
    summary:
      '`OVER` in SQL, and a sliding window in a scenario. Both look back from each row. SQL is exact and waits for the watermark. The scenario answers at once and forgets a whole minute at a time, so its answers can be smaller.',
    see: ['query-over', 'node-sliding-window'],
    examples: [
      sql(`SELECT shop, ts, SUM(amount) OVER (
  PARTITION BY shop ORDER BY ts
  RANGE BETWEEN INTERVAL '2' MINUTE PRECEDING
    AND CURRENT ROW
) AS total
FROM sales;`),
      onSales(shopTotals('sliding-window', { windowLength: '2 minutes' }), EVENT_SINK),
    ],
  },
  {
    name: 'How much in the last two minutes, refreshed every minute?',
    anchor: 'refreshed',
    summary:
      'A hopping window. The windows overlap, so never add their totals up. Scenarios have none: the nearest is a sliding window that also answers when events leave it.',
    see: ['query-hop', 'node-sliding-window'],
    examples: [
      sql(`SELECT shop, window_end, SUM(amount) AS total
FROM TABLE(HOP(TABLE sales, DESCRIPTOR(ts),
  INTERVAL '1' MINUTE, INTERVAL '2' MINUTE))
GROUP BY shop, window_start, window_end;`),
      onSales(
        shopTotals('sliding-window', { windowLength: '2 minutes', emitWhenEventLeft: 'true' }),
        sink('{shop: #key, total: #total}'),
      ),
    ],
  },
  {
    name: 'How much so far in this hour or day?',
    anchor: 'so far',
    summary:
      'A total that grows and then starts again. `CUMULATE` reports it at fixed steps. A scenario’s tumbling window can report it with each event.',
    see: ['query-cumulate', 'node-tumbling-window'],
    examples: [
      sql(`SELECT shop, window_end, SUM(amount) AS total
FROM TABLE(CUMULATE(TABLE sales, DESCRIPTOR(ts),
  INTERVAL '1' MINUTE, INTERVAL '3' MINUTE))
GROUP BY shop, window_start, window_end;`),
      onSales(
        shopTotals('tumbling-window', { windowLength: '3 minutes', emitWhen: 'On each event' }),
        EVENT_SINK,
      ),
    ],
  },
  {
    name: 'What happened in each visit, or burst of activity?',
    anchor: 'each burst',
    summary: 'A session window. It has no fixed length: it lasts until its key has been quiet for the gap.',
    see: ['query-session', 'node-session-window'],
    examples: [
      sql(`SELECT shop, window_start, SUM(amount) AS total
FROM TABLE(SESSION(TABLE sales PARTITION BY shop,
  DESCRIPTOR(ts), INTERVAL '45' SECOND))
GROUP BY shop, window_start, window_end;`),
      onSales(
        shopTotals('session-window', { sessionTimeout: '45 seconds', windowOutput: 'window' }),
        WINDOW_SINK,
      ),
    ],
  },
  {
    name: 'What did another stream do just before this event?',
    anchor: 'another stream',
    summary:
      'A join that is bounded in time. An interval join gives a row for each pair. A scenario’s single-side join gives one for each main event, with an aggregate of the others.',
    see: ['query-interval-join', 'node-single-side-join'],
    examples: [
      sql(`SELECT r.shop, r.ts, s.item AS sold
FROM refunds r JOIN sales s
  ON r.shop = s.shop
  AND s.ts BETWEEN r.ts - INTERVAL '5' MINUTE AND r.ts;`),
      salesBeforeRefunds('List', '#input.item'),
    ],
  },
  {
    name: 'How do I get a zero when nothing happened?',
    anchor: 'quiet period',
    summary:
      'An empty window gives no row. In SQL, something has to fall in it: here every sale keeps the window alive, and only tea counts. A scenario can answer once more when a key falls silent. Both still need time to move on.',
    see: ['term-heartbeat', 'node-tumbling-window'],
    examples: [
      sql(`SELECT window_start,
  SUM(IF(item = 'tea', amount, 0)) AS total
FROM TABLE(TUMBLE(TABLE sales, DESCRIPTOR(ts),
  INTERVAL '1' MINUTE))
GROUP BY window_start, window_end;`),
      onSales(
        node('filter', { expression: "#input.item == 'tea'" }),
        shopTotals('tumbling-window', {
          groupBy: '#input.item',
          windowLength: '1 minute',
          emitWhen: 'After window closes, also when no event for key',
          windowOutput: 'window',
        }),
        sink('{since: #window.start, total: #total}'),
      ),
    ],
  },
  {
    name: 'How much in all, since the start?',
    anchor: 'in all',
    summary:
      'No window at all. A plain `GROUP BY` revises its answer with every row, and keeps each key for ever. A scenario always has a window, so give it one that outlasts your question.',
    see: ['query-group-by', 'term-changelog'],
    examples: [
      sql(`SELECT shop, SUM(amount) AS total
FROM sales
GROUP BY shop;`),
      onSales(
        shopTotals('sliding-window', { windowLength: '365 days' }),
        sink('{shop: #key, total: #total}'),
      ),
    ],
  },
];

export function windowChapter(): Chapter {
  return {
    id: 'which-window',
    title: 'Which window do I need?',
    noun: 'window',
    introduction: 'Start from the question that you want answered.',
    listed: true,
    groups: [{ topics: QUESTIONS }],
  };
}
