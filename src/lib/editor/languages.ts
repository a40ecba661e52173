import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import { scenarioLanguage } from './scenario-language';

export type Language = 'sql' | 'csv' | 'json' | 'scenario' | 'markdown' | 'prose';

const KEYWORDS = new Set(
  `ADD ALL ALTER AND AS ASC BETWEEN BY CASE CAST CREATE CROSS CUBE CUMULATE CURRENT DAY DAYS DEFINE DESC DESCRIBE
  DESCRIPTOR DISTINCT DROP ELSE END ENFORCED EXISTS EXPLAIN FALSE FILTER FOR FROM FULL GROUP GROUPING HAVING HOP
  HOUR HOURS IF IN INNER INSERT INTERVAL INTO IS JOIN KEY LATERAL LEFT LIKE LIMIT MATCH_RECOGNIZE MEASURES METADATA
  MINUTE MINUTES MODIFY MONTH NOT NULL OF ON OR ORDER OUTER OVER PARTITION PATTERN PRECEDING PRIMARY RANGE RESET
  RIGHT ROLLUP ROWS SECOND SECONDS SELECT SESSION SET SETS SHOW SYSTEM_TIME TABLE TEMPORARY THEN TO TRUE TUMBLE
  UNBOUNDED UNION UNNEST USING VALUES VIEW VIRTUAL WATERMARK WHEN WHERE WINDOW WITH WITHIN YEAR`.split(/\s+/),
);

const TYPES = new Set(
  `ARRAY BIGINT BINARY BOOLEAN BYTES CHAR DATE DECIMAL DOUBLE FLOAT INT INTEGER MAP MULTISET NUMERIC ROW SMALLINT
  STRING TIME TIMESTAMP TIMESTAMP_LTZ TINYINT VARBINARY VARCHAR`.split(/\s+/),
);

/** The string or comment that is open at the end of a line. */
interface SqlState {
  open?: { closer: string; style: string };
}

function sqlToken(stream: StringStream, state: SqlState): string | null {
  if (!state.open && stream.eat("'")) state.open = { closer: "'", style: 'string' };
  if (!state.open && stream.match('/*')) state.open = { closer: '*/', style: 'comment' };
  if (state.open) {
    const { closer, style } = state.open;
    if (stream.skipTo(closer) && stream.match(closer)) state.open = undefined;
    else stream.skipToEnd();
    return style;
  }
  if (stream.match(/^--.*/)) return 'comment';
  if (stream.match(/^`[^`]*`/)) return null;
  if (stream.match(/^\d+(\.\d+)?/)) return 'number';
  if (stream.match(/^\w+/)) {
    const word = stream.current().toUpperCase();
    if (KEYWORDS.has(word)) return 'keyword';
    return TYPES.has(word) ? 'typeName' : null;
  }
  stream.next();
  return null;
}

function csvToken(stream: StringStream, state: { line: number }): string | null {
  if (stream.sol()) state.line++;
  if (stream.eat(',')) return 'punctuation';
  if (!stream.match(/^"[^"]*"/)) stream.match(/^[^,]+/);
  return state.line === 1 ? 'typeName' : null;
}

function jsonToken(stream: StringStream): string | null {
  if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return stream.match(/^\s*:/, false) ? 'typeName' : 'string';
  if (stream.match(/^-?\d[\d.eE+-]*/)) return 'number';
  if (stream.match(/^(?:true|false|null)\b/)) return 'keyword';
  stream.next();
  return 'punctuation';
}

const GRAMMARS = new Map<Language, Extension>([
  ['sql', StreamLanguage.define<SqlState>({ startState: () => ({}), token: sqlToken })],
  ['csv', StreamLanguage.define({ startState: () => ({ line: 0 }), token: csvToken })],
  ['scenario', scenarioLanguage],
  ['json', StreamLanguage.define({ token: jsonToken })],
]);

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: tags.typeName, color: 'var(--code-type)' },
  { tag: [tags.string, tags.number], color: 'var(--code-literal)' },
  { tag: [tags.comment, tags.punctuation], color: 'var(--text-muted)' },
]);

/** Colours only: what the text means is the engine's business. */
export function highlighting(language: Language): Extension {
  return [GRAMMARS.get(language) ?? [], syntaxHighlighting(COLOURS)];
}
