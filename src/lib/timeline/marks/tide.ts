import { centreY } from '../scene/box';
import { FLAG_FONT } from '../scene/tide';
import type { Box, TideShape } from '../scene/types';
import { layer, setBox, verticalPath, type Layer } from './layer';

// What moves is placed by a CSS transform, so that the stylesheet can ease it from step to step.

export function drawWater(parent: Layer, { basin, x }: TideShape): void {
  parent
    .selectAll<SVGRectElement, Box>('rect')
    .data([basin])
    .join('rect')
    .attr('class', 'water moving')
    .call(setBox, (box: Box) => ({ ...box, x: 0 }))
    .style('transform', `translateX(${basin.x}px) scaleX(${(x - basin.x) / basin.width})`);
}

export function drawWaterSamples(parent: Layer, samples: Box[]): void {
  parent
    .selectAll<SVGRectElement, Box>('rect')
    .data(samples)
    .join('rect')
    .attr('class', 'water sample')
    .call(setBox, (box: Box) => box);
}

export function drawTide(parent: Layer, { x, line, flag, lag }: TideShape): void {
  parent
    .selectAll('path.lag')
    .data(lag ? [lag] : [])
    .join('path')
    .attr('class', 'lag')
    .attr('d', (box) => `M${box.x},${box.y}h${box.width}v${box.height}`);
  parent
    .selectAll('path.tide-line')
    .data([line])
    .join('path')
    .attr('class', 'tide-line moving')
    .attr('d', verticalPath(0, line))
    .style('transform', `translateX(${x}px)`);

  const group = layer(parent, 'flag')
    .classed('moving', true)
    .classed('waiting', flag.waiting)
    .style('transform', `translateX(${flag.box.x}px)`);
  group
    .selectAll<SVGRectElement, Box>('rect')
    .data([flag.box])
    .join('rect')
    .attr('rx', 4)
    .call(setBox, (box: Box) => ({ ...box, x: 0 }));
  group
    .selectAll('text')
    .data([flag.text])
    .join('text')
    .attr('x', flag.box.width / 2)
    .attr('y', centreY(flag.box))
    .attr('font-size', FLAG_FONT.size)
    .text(flag.text);
}
