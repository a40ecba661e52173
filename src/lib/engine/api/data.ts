export type { Spelling } from '../program';
export type { WrittenFeed } from '../sources/data-cell';
export { inferColumns } from '../sources/inferred/columns';
export { declaredTables, readSample, type DeclaredTable, type Sample } from '../sources/inferred/sample';
export { looseName } from '../sources/written/names';
