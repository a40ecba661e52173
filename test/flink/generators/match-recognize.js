import { interval } from './streams.js';

const HIGH_LOW = 'A AS A.v >= 3, B AS B.v < 6, C AS C.v >= 5';

/** Each has the variables A, B and C, and B matches at least one row unless `optional` says otherwise. */
const PATTERNS = [
  { pattern: 'A B C', define: HIGH_LOW },
  { pattern: 'A B+ C', define: HIGH_LOW },
  { pattern: 'A B+? C', define: HIGH_LOW },
  { pattern: 'A B* C', define: HIGH_LOW, optional: true },
  { pattern: 'A B? C', define: HIGH_LOW, optional: true },
  { pattern: 'A B{2} C', define: 'B AS B.v < 8, C AS C.v > A.v' },
  { pattern: 'A B{1,3} C', define: 'B AS B.v <= A.v, C AS C.v > A.v' },
  { pattern: 'A+ B C', define: 'A AS A.v < 5, B AS B.v >= 5' },
  { pattern: 'A B+ C', define: 'B AS SUM(B.v) < 12, C AS C.v > 2' },
  {
    pattern: 'A B+ C',
    define: 'B AS (LAST(B.v, 1) IS NULL AND B.v < A.v) OR B.v < LAST(B.v, 1), C AS C.v > LAST(B.v)',
  },
];

const MEASURES = [
  'COUNT(B.id)',
  'SUM(B.v)',
  'FIRST(B.id)',
  'LAST(B.id)',
  'AVG(B.v)',
  'MAX(v)',
  'LAST(B.v, 1)',
  'C.ts',
];

function match(dice, number) {
  const { pattern, define, optional } = PATTERNS[number % PATTERNS.length];
  const keyed = dice.chance(0.5);
  const skips = [
    'PAST LAST ROW',
    'PAST LAST ROW',
    'TO NEXT ROW',
    'TO LAST C',
    ...(optional ? [] : ['TO FIRST B']),
  ];
  const measures = dice.several(2, MEASURES).map((measure, at) => `${measure} AS m${at}`);
  return {
    sql: `SELECT * FROM a MATCH_RECOGNIZE (
  ${keyed ? 'PARTITION BY k ' : ''}ORDER BY ts${dice.pick('', '', ', v DESC')}
  MEASURES FIRST(A.id) AS opening, C.id AS closing, ${measures.join(', ')}${dice.pick('', ', MATCH_ROWTIME() AS rt')}
  ONE ROW PER MATCH AFTER MATCH SKIP ${dice.pick(...skips)}
  PATTERN (${pattern}) ${dice.chance(0.4) ? `WITHIN ${interval(dice.pick(4, 6, 10))}` : ''}
  DEFINE ${define}
)`,
    order: keyed ? { key: ['k'] } : 'exact',
  };
}

export const matchRecognize = { match: [30, match] };
