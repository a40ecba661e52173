import type { PaneShape } from '../scene/types';
import { classes, type Layer } from './layer';

export function drawPanes(parent: Layer, panes: PaneShape[]): void {
  parent
    .selectAll<SVGPathElement, PaneShape>('path')
    .data(panes, (pane) => pane.id)
    .join('path')
    .attr('class', (pane) => classes(`pane ${pane.role} ${pane.state}`, pane))
    .classed('thin', (pane) => pane.box.width < 8)
    .attr('data-id', (pane) => pane.id)
    .attr('d', outline);
}

/** Slices are square and the rest rounded. One that goes on ends in an arrowhead. */
function outline({ box: { x, y, width, height }, role, endless }: PaneShape): string {
  const radius = role === 'slice' ? 0 : Math.min(6, width / 2, height / 3);
  const corner = (dx: number, dy: number): string =>
    `a${radius},${radius} 0 0 1 ${dx * radius},${dy * radius}`;
  const tip = Math.min(10, width / 3);
  const end = endless
    ? `H${x + width - tip}l${tip},${height / 2}l${-tip},${height / 2}`
    : `H${x + width - radius}${corner(1, 1)}V${y + height - radius}${corner(-1, 1)}`;
  return `M${x + radius},${y}${end}H${x + radius}${corner(-1, -1)}V${y + radius}${corner(1, -1)}Z`;
}
