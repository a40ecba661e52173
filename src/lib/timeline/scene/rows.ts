import type { Density, Dot, Lane } from '../../engine';
import { bottom, centreX, centreY, grow, right } from './box';
import type { Swarm } from './dodge';
import type { LabelPlacer, Slot } from './labels';
import type { Plot } from './plot';
import type { Box, DensityShape, DotShape, Guide, Hue, LabelStyle } from './types';

export const HALO = 6;
const DENSITY_HEIGHT = 30;
const PADDING = 5;
const MOST_NAMED = 3;
/** How far from its dot a name may stand and still be read as its own. */
const NAME_REACH = 6;

const FATE_WORDS: Partial<Record<Dot['fate'], string>> = {
  behind: 'late but counted',
  partly: 'partly counted',
  dropped: 'dropped',
  filtered: 'filtered out',
  retraction: 'a retraction',
};

export function rowsHeight(lane: Lane, swarm: Swarm): number {
  if (lane.density) return DENSITY_HEIGHT;
  return swarm.levels * (swarm.size.diameter + swarm.size.gap) - swarm.size.gap + 2 * PADDING;
}

export function shapeDots(swarm: Swarm, band: Box, hue: Hue): DotShape[] {
  const { diameter, gap, fontSize } = swarm.size;
  const top = centreY(band) - (swarm.levels * (diameter + gap) - gap) / 2;
  return swarm.dots.map(({ dot, text, x, width, level }) => ({
    id: dot.id,
    box: { x, y: top + level * (diameter + gap), width, height: diameter },
    text,
    fontSize,
    fate: dot.fate,
    hue,
    current: dot.current,
    emphasis: dot.emphasis,
  }));
}

export function shapeDensity(lane: number, density: Density, band: Box, plot: Plot, hue: Hue): DensityShape {
  const x = plot.x(plot.range.from);
  const box = { x, y: band.y + 2, width: plot.x(plot.range.to) - x, height: band.height - 4 };
  const peak = Math.max(1, ...density.all);
  // One dropped row among thousands must still be seen.
  const heights = (counts: number[]): number[] =>
    counts.map((count) => (count === 0 ? 0 : Math.max(2, (count / peak) * box.height)));
  return {
    lane,
    box,
    hue,
    all: heights(density.all),
    arrived: heights(density.arrived),
    dropped: heights(density.dropped),
  };
}

/** Names the current dots: beside the dot if there is room, or else in the strip above, with a leader. */
export function nameDots(swarm: Swarm, dots: DotShape[], strip: Box, placer: LabelPlacer): Guide[] {
  const leaders: Guide[] = [];
  for (const shape of dots.filter((dot) => dot.current).slice(0, MOST_NAMED)) {
    const { name, fate } = swarm.dots.find(({ dot }) => dot.id === shape.id)?.dot as Dot;
    const remark = shape.emphasis === 'sealer' ? 'moved the watermark' : FATE_WORDS[fate];
    const texts = remark ? [`${name}, ${remark}`, name] : [name];
    const style: LabelStyle = { size: 11, bold: true, ink: fate === 'dropped' ? 'danger' : 'text' };
    const id = `name ${shape.id}`;
    const x = centreX(shape.box);
    const above: Slot = { from: strip.x, to: right(strip), y: centreY(strip), anchor: 'middle', at: x };
    const beside = (width: number): Slot[] => slotsBeside(shape.box, width, strip);
    const label = placer.placeClear(id, texts, style, beside) ?? placer.place(id, texts, style, [above]);
    if (label && centreY(label.box) === above.y) {
      // The strip has the panes' captions too, and the two must not read as one.
      placer.block({ ...label.box, x: label.box.x - 8, width: label.box.width + 16 });
      leaders.push({ id, kind: 'leader', x, line: [[bottom(label.box), shape.box.y]], hue: shape.hue });
    }
  }
  return leaders;
}

function slotsBeside(dot: Box, width: number, bounds: Box): Slot[] {
  const halo = grow(dot, HALO);
  const y = centreY(dot);
  return [
    { from: right(halo), to: Math.min(right(bounds), right(halo) + width + NAME_REACH), y, anchor: 'start' },
    { from: Math.max(bounds.x, halo.x - width - NAME_REACH), to: halo.x, y, anchor: 'end' },
  ];
}
