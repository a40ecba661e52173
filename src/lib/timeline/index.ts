/**
 * The picture of a run at one step, made in two passes:
 *
 * 1. `scene/` turns a frame and a width into geometry and text. It is pure, so it is tested without a browser.
 * 2. `marks/` draws a scene with D3, a file for each mark, and decides nothing.
 */
export { createPainter } from './painter';
export { buildScene } from './scene/build';
export { dotAt } from './scene/hit';
export type { DotShape, Scene } from './scene/types';
