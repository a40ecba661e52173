/**
 * The engine, and all of it that the rest may import. `compile` plans a notebook's cells, `startRun` runs
 * one query and records a trace, and the readers tell what that trace holds. docs/architecture.md follows
 * one row all the way.
 */
export { compile, compileOnDemand } from './compile';
export { loadInspection } from './parts/on-demand';
export { startRun, ENDLESS_RUN_RULE } from './runtime/run';
export type { Progress, Run, RunOptions } from './runtime/run';
export { PAGE_LIMITS } from './runtime/limits';
export { OutputReader, type Output } from './trace/output-reader';

export type { Compilation, Query, QuerySummary } from './query';
export type { SinkTarget } from './plan/nodes';
export { DEFAULT_SEED, MOST_PARTITIONS, tableAttribute } from './program';
export type { Cell, DataCell, Program } from './program';
export { suggestion, UserError } from './problem';
export type { HintCode, Problem, Span } from './problem';

export type { DataType, Field } from './values/types';
export type { Json, Row, Value } from './values/value';
export { isNumeric, typeName } from './values/types';
export { counted, countText } from './values/count-text';
export { formatDuration, parseDuration } from './values/duration';
export { formatValue, toJson } from './values/format';
export { formatTimestamp, parseTimestamp, toMillis } from './values/timestamp';

export * from './api/course';
export * from './api/data';
export * from './api/editing';
export * from './api/export';
export * from './api/hints';
export * from './api/reading';
export * from './api/reference';
export * from './api/scenario';
