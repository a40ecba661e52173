export { RunReader, type DotDescription } from '../run-reader';
export type * from '../trace/frame';
export type { Causes, Choice, Link } from '../trace/causes/causes';
export type * from '../trace/views/views';
export { readCsv } from '../sources/records/csv';
export { readJson } from '../sources/records/json';
export type { WrittenRecord } from '../sources/records/record';
