import { select } from 'd3-selection';
import { drawAxis } from './marks/axis';
import { drawDensities } from './marks/density';
import { drawDots } from './marks/dots';
import { drawFeeders } from './marks/feeders';
import { drawGuides } from './marks/guides';
import { drawLabels } from './marks/labels';
import { layer, type Layer } from './marks/layer';
import { drawLinks } from './marks/links';
import { drawPanes } from './marks/panes';
import { drawResults } from './marks/results';
import { drawTide, drawWater, drawWaterSamples } from './marks/tide';
import { drawTracks } from './marks/tracks';
import type { Legend, Scene, StageScene } from './scene/types';

/** Scenes that follow one another faster than this are a scrub, and easing would only make them lag. */
const SCRUB_MILLIS = 200;

/** Gives a function that draws one scene after another into the element, changing only what differs. */
export function createPainter(element: SVGSVGElement): (scene: Scene) => void {
  const svg = select(element).attr('role', 'img');
  const description = svg.append('desc');
  const root: Layer = svg.append('g');
  let last = { time: -Infinity, width: 0 };

  return (scene) => {
    const time = performance.now();
    svg
      .classed('eased', time - last.time > SCRUB_MILLIS && scene.width === last.width)
      .attr('viewBox', `0 0 ${scene.width} ${scene.height}`)
      .attr('aria-label', scene.name);
    last = { time, width: scene.width };
    description.text(scene.description);

    layer(root, 'stages')
      .selectAll<SVGGElement, StageScene>('g.stage')
      .data(scene.stages, (stage) => stage.node)
      .join('g')
      .attr('class', 'stage')
      .each((stage, index, groups) => drawStage(select(groups[index]), stage));
    drawLegend(layer(root, 'legend'), scene.legend);
  };
}

function drawStage(group: Layer, stage: StageScene): void {
  drawTracks(layer(group, 'tracks'), stage.tracks);
  drawWater(layer(group, 'flood'), stage.tide);
  drawFeeders(layer(group, 'feeders'), stage.feeders);
  drawAxis(layer(group, 'axis'), stage.axis);
  drawPanes(layer(group, 'panes'), stage.panes);
  drawDensities(layer(group, 'densities'), stage.densities);
  drawGuides(layer(group, 'guides'), stage.guides);
  drawTide(layer(group, 'tide'), stage.tide);
  drawLinks(layer(group, 'links'), stage.links);
  drawDots(layer(group, 'dots'), stage.dots);
  drawResults(layer(group, 'results'), stage.results);
  drawLabels(layer(group, 'labels'), stage.labels);
}

function drawLegend(group: Layer, legend: Legend): void {
  drawWaterSamples(layer(group, 'flood'), legend.water);
  drawPanes(layer(group, 'panes'), legend.panes);
  drawDensities(layer(group, 'densities'), legend.densities);
  drawLinks(layer(group, 'links'), legend.links);
  drawDots(layer(group, 'dots'), legend.dots);
  drawResults(layer(group, 'results'), legend.results);
  drawLabels(layer(group, 'labels'), legend.labels);
}
