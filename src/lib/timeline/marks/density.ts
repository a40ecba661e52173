import { bottom } from '../scene/box';
import type { Box, DensityShape } from '../scene/types';
import { classes, type Layer } from './layer';

const SERIES = ['all', 'arrived', 'dropped'] as const;

export function drawDensities(parent: Layer, densities: DensityShape[]): void {
  parent
    .selectAll<SVGGElement, DensityShape>('g')
    .data(densities, (density) => density.lane)
    .join('g')
    .attr('class', (density) => classes('density', density))
    .selectAll('path')
    .data((density) =>
      SERIES.map((name) => ({ name, path: bars(density.box, density[name], name === 'dropped') })),
    )
    .join('path')
    .attr('class', (series) => series.name)
    .attr('d', (series) => series.path);
}

/** Dropped rows are thin bars within the others, so that they differ by more than colour. */
function bars(box: Box, heights: number[], thin: boolean): string {
  const pitch = box.width / heights.length;
  const full = pitch > 3 ? pitch - 1 : pitch;
  const width = thin ? Math.max(1, full / 2) : full;
  const bar = (height: number, bin: number): string =>
    `M${box.x + bin * pitch + (pitch - width) / 2},${bottom(box)}v${-height}h${width}v${height}Z`;
  return heights.map((height, bin) => (height > 0 ? bar(height, bin) : '')).join('');
}
