import type { Box, Pieces } from './types';

export const right = (box: Box): number => box.x + box.width;
export const bottom = (box: Box): number => box.y + box.height;
export const centreX = (box: Box): number => box.x + box.width / 2;
export const centreY = (box: Box): number => box.y + box.height / 2;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function grow(box: Box, by: number): Box {
  return { x: box.x - by, y: box.y - by, width: box.width + 2 * by, height: box.height + 2 * by };
}

/** What is left of a stretch when the given stretches are taken out of it. */
export function subtract(from: number, to: number, holes: [number, number][]): [number, number][] {
  const left: [number, number][] = [];
  let start = from;
  for (const [holeFrom, holeTo] of holes.toSorted((a, b) => a[0] - b[0])) {
    if (holeFrom >= to) break;
    if (holeFrom > start) left.push([start, holeFrom]);
    start = Math.max(start, holeTo);
  }
  if (start < to) left.push([start, to]);
  return left;
}

export function breakAround(x: number, line: Pieces, obstacles: Box[]): Pieces {
  const holes: Pieces = obstacles
    .filter((box) => x > box.x - 2 && x < right(box) + 2)
    .map((box) => [box.y, bottom(box)]);
  return line.flatMap(([top, end]) => subtract(top, end, holes));
}
