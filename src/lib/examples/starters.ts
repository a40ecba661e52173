import generated from './starters/generated.md?raw';
import kafka from './starters/kafka.md?raw';
import moving from './starters/moving-average.md?raw';
import running from './starters/running-total.md?raw';
import scenario from './starters/scenario.md?raw';
import tumbling from './playground.md?raw';

/** The notebooks that a new draft can begin as. */
export const STARTERS = [
  { name: 'Blank', purpose: 'One empty SQL cell', text: '```sql\n```\n' },
  { name: 'Totals for each minute', purpose: 'Tumbling windows over rows that you write', text: tumbling },
  { name: 'Moving average', purpose: 'Hopping windows that overlap', text: moving },
  { name: 'Total so far', purpose: 'Cumulating windows that grow through the hour', text: running },
  { name: 'A scenario', purpose: 'Nussknacker’s chain of nodes in place of SQL', text: scenario },
  { name: 'Your Kafka table', purpose: 'Production DDL with sample rows in its place', text: kafka },
  { name: 'Generated traffic', purpose: 'Made-up rows from the faker connector', text: generated },
];
