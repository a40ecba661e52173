import type { AxisShape } from '../scene/types';
import type { Layer } from './layer';

export function drawAxis(parent: Layer, { from, to, y, ticks }: AxisShape): void {
  parent
    .selectAll('path')
    .data([null])
    .join('path')
    .attr('d', `M${from},${y}H${to}${ticks.map((x) => `M${x},${y}v5`).join('')}`);
}
