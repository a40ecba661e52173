import { least } from 'd3-array';
import { bottom, clamp, right } from './box';
import type { DotShape, Scene } from './types';

/** Lets a finger find a small dot. */
const REACH = 10;

/** The dot at a point of the scene, or the nearest within reach. */
export function dotAt(scene: Scene, x: number, y: number): DotShape | undefined {
  const distance = ({ box }: DotShape): number =>
    Math.hypot(x - clamp(x, box.x, right(box)), y - clamp(y, box.y, bottom(box)));
  const nearest = least(
    scene.stages.flatMap((stage) => stage.dots),
    distance,
  );
  return nearest && distance(nearest) <= REACH ? nearest : undefined;
}
