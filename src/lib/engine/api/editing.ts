export { completeSql, type Completions } from '../editing/complete';
export { explainSql, type Explanation } from '../editing/explain';
export type { Term } from '../editing/vocabulary';
export { KEYWORDS, RESERVED_WORDS, TYPE_NAMES } from '../sql/parser/keywords';
