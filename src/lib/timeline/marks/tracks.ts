import type { Box } from '../scene/types';
import { setBox, type Layer } from './layer';

export function drawTracks(parent: Layer, tracks: Box[]): void {
  parent
    .selectAll<SVGRectElement, Box>('rect')
    .data(tracks)
    .join('rect')
    .attr('rx', 6)
    .call(setBox, (box: Box) => box);
}
