import { fileURLToPath } from 'node:url';

/** The absolute path of something named from test/flink. */
export function pathOf(relative) {
  return fileURLToPath(new URL(relative, import.meta.url));
}
