import { getHeapStatistics } from 'node:v8';

/** From four fifths on, V8 does little but collect garbage, and may give up. */
const NEARLY_FULL = 0.65;

/** Lets a run stop with its results before Node would end the process. */
export function isMemoryShort(): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size > NEARLY_FULL * heap.heap_size_limit;
}
