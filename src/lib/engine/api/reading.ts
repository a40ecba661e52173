export { RunReader, type DotDescription } from '../run-reader';
export type * from '../trace/frame';
