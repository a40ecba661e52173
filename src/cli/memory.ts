import { getHeapStatistics } from 'node:v8';

/** V8 collects garbage well before its heap is this full, so most of what fills it is then in use. */
const NEARLY_FULL = 0.8;

/** Lets a run stop with its results before Node would end the process. */
export function isMemoryShort(): boolean {
  const heap = getHeapStatistics();
  return heap.used_heap_size > NEARLY_FULL * heap.heap_size_limit;
}
