import type { Guide } from '../scene/types';
import { classes, verticalPath, type Layer } from './layer';

export function drawGuides(parent: Layer, guides: Guide[]): void {
  parent
    .selectAll<SVGPathElement, Guide>('path')
    .data(guides, (guide) => guide.id)
    .join('path')
    .attr('class', (guide) => classes(`guide ${guide.kind}`, guide))
    .attr('d', (guide) => verticalPath(guide.x, guide.line));
}
