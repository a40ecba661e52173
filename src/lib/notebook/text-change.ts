/** The stretch [from, to) of the old text gave way to `insert`. */
export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

/** The one replacement that turns `before` into `after`, leaving their common start and end alone. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
