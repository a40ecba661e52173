import type { Cursor } from './cursor';
import { RESERVED_WORDS, TYPE_NAMES } from './keywords';
import { FragmentError } from './mistakes';
import { queryInParenthesesAhead } from './queries';

const IN_TABLE = 'the column list of a CREATE TABLE';
const IN_OPTIONS = 'the WITH (…) of a CREATE TABLE';

/** The first words of clauses, and where each belongs. */
const CLAUSES: [firstWords: RegExp, home: string][] = [
  [/^(WATERMARK|PRIMARY|CONSTRAINT)$/, IN_TABLE],
  [/^(PATTERN|MEASURES|DEFINE|AFTER|ONE|ALL|WITHIN|SUBSET)$/, 'a MATCH_RECOGNIZE (…)'],
  [/^(FROM|WHERE|GROUP|HAVING|ORDER|LIMIT|WINDOW|QUALIFY|UNION|AND|OR|ON|MATCH_RECOGNIZE|FOR)$/, 'a SELECT'],
  [/^(JOIN|LEFT|RIGHT|INNER|FULL|CROSS|LATERAL|TUMBLE|HOP|CUMULATE|SESSION|CASE|INTERVAL)$/, 'a SELECT'],
  [/^(OVER|PARTITION|ROWS|RANGE)$/, 'an OVER (…) or a MATCH_RECOGNIZE (…)'],
  [/^(PARTITIONED|DISTRIBUTED|LIKE)$/, 'a CREATE TABLE'],
  [/^END$/, 'a statement set, in the same cell as its beginning'],
];

/** Whether a word that may start a statement starts a piece of one here: `WITH (…)` or `TABLE(…)`. */
export function opensLikeFragment(cursor: Cursor): boolean {
  const { key } = cursor.token;
  if (key === '(') return !queryInParenthesesAhead(cursor) && cursor.peek(1).key !== '(';
  return (key === 'WITH' || key === 'TABLE') && cursor.peek(1).key === '(';
}

/** The error for the piece of a statement at the cursor, if it looks like one. */
export function fragmentError(cursor: Cursor): FragmentError | undefined {
  const home = homeOf(cursor);
  if (home === undefined) return undefined;
  let last = 0;
  while (cursor.peek(last + 1).kind !== 'end' && cursor.peek(last + 1).key !== ';') last++;
  const stray = cursor.index > 0 ? " If it continues the statement above, remove the ';' between them." : '';
  return new FragmentError(
    `This is only a piece (a fragment) of a statement, so it cannot run by itself. Put it into ${home}.${stray}`,
    { ...cursor.token.span, to: cursor.peek(last).span.to },
  );
}

function homeOf(cursor: Cursor): string | undefined {
  const ahead = cursor.token.key === '(' || cursor.token.key === ',' ? 1 : 0;
  const first = cursor.peek(ahead);
  const second = cursor.peek(ahead + 1);
  if (first.key === 'WITH') return 'a CREATE TABLE';
  if (first.kind === 'string' && second.key === '=') return IN_OPTIONS;
  if (first.kind === 'invalid') return undefined;
  const clause = CLAUSES.find(([firstWords]) => firstWords.test(first.key));
  if (clause) return clause[1];
  if (TYPE_NAMES.has(second.key) || second.key === 'AS') return IN_TABLE;

  const symbolNext = second.kind === 'symbol' && second.key !== ';' && second.key !== '*';
  const isExpression = first.kind !== 'word' || symbolNext || RESERVED_WORDS.has(first.key);
  return isExpression || ['BETWEEN', 'IS', 'IN'].includes(second.key)
    ? 'a whole statement, such as a SELECT'
    : undefined;
}
