import type { LinkShape } from '../scene/types';
import { classes, type Layer } from './layer';

export function drawLinks(parent: Layer, links: LinkShape[]): void {
  parent
    .selectAll<SVGPathElement, LinkShape>('path')
    .data(links, (link) => link.id)
    .join('path')
    .attr('class', (link) => classes('partners', link))
    .attr('d', ({ from, to }) => `M${from}L${to}`);
}
