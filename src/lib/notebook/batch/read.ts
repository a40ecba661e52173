import type { Notebook } from '../document';
import { parseNotebook } from '../parse';
import { singleCellNotebook } from '../single-cell';

const STARTS_LIKE_SQL = /^\s*(--(?!-)|\/\*|(SELECT|CREATE|INSERT|WITH|VALUES|SET|SHOW|DESCRIBE|EXPLAIN)\b)/i;
const FENCE = /^ {0,3}(```|~~~)/m;

/** Markdown or a SQL script. Places stay those of the text as given. */
export function readNotebook(text: string, name: string): Notebook {
  const isScript = /\.sql$/i.test(name);
  if (!isScript && (/\.(md|markdown)$/i.test(name) || FENCE.test(text))) return parseNotebook(text);
  if (isScript || STARTS_LIKE_SQL.test(text)) {
    return singleCellNotebook(text, (sql) => ({ kind: 'sql', index: 0, text: sql }));
  }
  return parseNotebook(text);
}
