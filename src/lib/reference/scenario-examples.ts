import { scenario, type Example } from './topic';

export function node(heading: string, parameters: Record<string, string>): string {
  const lines = Object.entries(parameters).map(([name, value]) => `  ${name}: ${value}`);
  return [heading, ...lines].join('\n');
}

function source(table: string): string {
  return node(`source ${table}`, { eventTime: '#input.ts' });
}

export function sink(value: string): string {
  return node('sink', { value });
}

/** A window node that sums each shop's sales into `#total`. */
export function shopTotals(kind: string, parameters: Record<string, string>): string {
  const sum = { groupBy: '#input.shop', aggregator: 'Sum', aggregateBy: '#input.amount' };
  return node(kind, { ...sum, output: 'total', ...parameters });
}

/** Shows only the nodes that follow the source. */
export function onSales(...nodes: string[]): Example {
  return { ...scenario(source('sales'), ...nodes), excerpt: nodes.join('\n\n') };
}

export const WINDOW_SINK = sink('{shop: #key, since: #window.start, total: #total}');

/** By the kind of node. */
export const NODE_EXAMPLES = new Map<string, Example>([
  [
    'source',
    scenario(
      node('source refunds', { eventTime: '#input.ts', maxOutOfOrderness: '5 seconds' }),
      sink('#input'),
    ),
  ],
  ['filter', onSales(node('filter', { expression: '#input.amount > 5' }), sink('#input'))],
  [
    'variable',
    onSales(
      node('variable', { output: 'large', value: '#input.amount > 5' }),
      sink('{item: #input.item, large: #large}'),
    ),
  ],
  [
    'tumbling-window',
    onSales(shopTotals('tumbling-window', { windowLength: '1 minute', windowOutput: 'window' }), WINDOW_SINK),
  ],
  [
    'sliding-window',
    onSales(
      shopTotals('sliding-window', { windowLength: '2 minutes' }),
      sink('{shop: #key, ts: #input.ts, total: #total}'),
    ),
  ],
  [
    'session-window',
    onSales(
      shopTotals('session-window', { sessionTimeout: '45 seconds', windowOutput: 'window' }),
      WINDOW_SINK,
    ),
  ],
  ['single-side-join', salesBeforeRefunds('Sum', '#input.amount')],
  [
    'full-outer-join',
    scenario(
      source('sales'),
      source('refunds'),
      node('full-outer-join', {
        from: 'sales, refunds',
        ...summedBranch('sales'),
        ...summedBranch('refunds'),
        windowLength: '5 minutes',
        output: 'both',
      }),
      sink('#both'),
    ),
  ],
  ['sink', scenario(source('refunds'), sink('{what: #input.item, amount: -#input.amount}'))],
]);

export function salesBeforeRefunds(aggregator: string, aggregateBy: string): Example {
  const join = node('single-side-join', {
    main: 'refunds',
    joined: 'sales',
    'main.key': '#input.shop',
    'joined.key': '#input.shop',
    aggregator,
    aggregateBy,
    windowLength: '5 minutes',
    output: 'sold',
  });
  return scenario(
    source('sales'),
    source('refunds'),
    join,
    sink('{shop: #input.shop, ts: #input.ts, sold: #sold}'),
  );
}

function summedBranch(name: string): Record<string, string> {
  return {
    [`${name}.key`]: '#input.shop',
    [`${name}.aggregator`]: 'Sum',
    [`${name}.aggregateBy`]: '#input.amount',
  };
}

export function aggregatorExample(aggregator: string, aggregateBy: string): Example {
  const window = node('tumbling-window', {
    groupBy: '#input.shop',
    aggregator,
    aggregateBy,
    windowLength: '3 minutes',
    output: 'answer',
  });
  return {
    ...onSales(window, sink('{shop: #key, answer: #answer}')),
    excerpt: `aggregator: ${aggregator}\naggregateBy: ${aggregateBy}`,
    inline: true,
  };
}

export function expressionExample(expression: string): Example {
  return {
    ...scenario(source('refunds'), sink(`{answer: ${expression}}`)),
    excerpt: expression,
    inline: true,
  };
}
