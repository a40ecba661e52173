import type { Dot, PaneRole, Stage } from '../../engine';
import { abridge, textWidth } from '../text/measure';
import { MARGIN, NOTE } from './plot';
import type { Box, DotShape, Legend, PaneShape, StageScene } from './types';

interface Entry {
  text: string;
  /** Adds a sample of the mark, within the box. */
  addSample(legend: Legend, box: Box): void;
}

const ROW_HEIGHT = 18;
const SAMPLE_WIDTH = 16;
const SPACING = 13;
const LONGEST_NAME = 110;

const FATES: [Dot['fate'], string][] = [
  ['coming', 'yet to arrive'],
  ['behind', 'behind but counted'],
  ['partly', 'partly counted'],
  ['dropped', 'dropped'],
  ['filtered', 'filtered out'],
  ['retraction', 'retraction'],
];

const STATUSES: [Dot['status'], string][] = [
  ['waiting', 'waiting'],
  ['gone', 'not kept'],
  ['taken-back', 'taken back'],
];

const PANES: [PaneRole, PaneShape['state'], string][] = [
  ['slice', 'open', 'slice'],
  ['window', 'open', 'open window'],
  ['window', 'labelling', 'window'],
  ['group', 'open', 'group'],
  ['reach', 'open', 'span of a row'],
  ['reach', 'unread', 'not read'],
  ['slice', 'leaving', 'leaving'],
  ['window', 'former', 'a step ago'],
  ['window', 'firing', 'firing'],
  ['window', 'fired', 'fired'],
  ['slice', 'freed', 'freed'],
];

/** The legend's entries come and go with the marks, so its rows are set aside by width alone. */
function rowCount(width: number): number {
  if (width >= 900) return 1;
  return width >= 480 ? 2 : 3;
}

export function legendHeight(width: number): number {
  return rowCount(width) * ROW_HEIGHT;
}

/** Explains the marks in use. If not all fit, those that go are the last: they have captions of their own. */
export function buildLegend(stages: Stage[], scenes: StageScene[], width: number, top: number): Legend {
  const legend: Legend = {
    links: [],
    dots: [],
    panes: [],
    densities: [],
    results: { pills: [], ticks: [] },
    water: [],
    labels: [],
  };
  const entries = [
    ...dotEntries(stages, scenes),
    ...linkEntries(scenes),
    ...densityEntries(scenes),
    ...waterEntries(stages, scenes),
    ...resultEntries(scenes),
    ...paneEntries(stages, scenes),
  ];
  let x = MARGIN;
  let row = 0;
  for (const { text, addSample } of entries) {
    const length = textWidth(text, NOTE);
    if (x + SAMPLE_WIDTH + 5 + length > width - MARGIN) {
      x = MARGIN;
      row += 1;
    }
    if (row >= rowCount(width)) break;
    const middle = top + (row + 0.5) * ROW_HEIGHT;
    addSample(legend, { x, y: middle - 5, width: SAMPLE_WIDTH, height: 10 });
    const box = { x: x + SAMPLE_WIDTH + 5, y: middle - 6.5, width: length, height: 13 };
    legend.labels.push({ id: String(legend.labels.length), text, box, anchor: 'start', style: NOTE });
    x = box.x + length + SPACING;
  }
  return legend;
}

function dotEntries(stages: Stage[], scenes: StageScene[]): Entry[] {
  const dots = scenes.flatMap((scene) => scene.dots);
  const entry = (text: string, look: Partial<DotShape>): Entry => ({
    text,
    addSample(legend, { x, y }) {
      const box = { x: x + 4, y, width: 10, height: 10 };
      const id = legend.dots.length;
      legend.dots.push({ id, box, text: '', fontSize: 0, fate: 'counted', hue: 0, current: false, ...look });
    },
  });
  const joins = stages.filter((stage) => stage.inputs && !stage.lanes.some((lane) => lane.density));
  // With several joins, a shape stands for a side and not for one table.
  const sides = joins.length > 1 ? ['left side', 'right side'] : (joins[0]?.inputs ?? []);
  const shown = shownInDots(stages, scenes);
  const hasPlainRows = sides.length === 0 && dots.some((dot) => dot.fate === 'counted');
  const fates = FATES.filter(([fate]) => dots.some((dot) => dot.fate === fate));
  const statuses = STATUSES.filter(([status]) => dots.some((dot) => dot.status === status));
  return [
    ...sides.map((name, side) => entry(abridge(name, LONGEST_NAME, NOTE), { square: side === 1 })),
    ...(shown || hasPlainRows ? [entry(shown ? `row, showing its ${shown}` : 'row', {})] : []),
    ...fates.map(([fate, text]) => entry(text, { fate })),
    ...statuses.map(([status, text]) => entry(text, { status })),
  ];
}

/** What is written in the dots, which would otherwise be taken for the rows' numbers. */
function shownInDots(stages: Stage[], scenes: StageScene[]): string | undefined {
  const names = stages
    .filter((_, place) => scenes[place].dots.some((dot) => dot.text !== ''))
    .flatMap(({ lanes }) => lanes.flatMap((lane) => lane.dots))
    .filter((dot) => dot.value !== '')
    .map((dot) => dot.valueName ?? 'value');
  if (names.length === 0) return undefined;
  const text = [...new Set(names)].join(' or ');
  return textWidth(text, NOTE) <= LONGEST_NAME ? text : 'value';
}

function linkEntries(scenes: StageScene[]): Entry[] {
  if (scenes.every(({ links }) => links.length === 0)) return [];
  const addSample = (legend: Legend, { x, y, width, height }: Box): void => {
    legend.links.push({ id: 0, from: [x + 4, y], to: [x + width, y + height], hue: 0, current: false });
  };
  return [{ text: 'joined', addSample }];
}

function densityEntries(scenes: StageScene[]): Entry[] {
  const densities = scenes.flatMap((scene) => scene.densities);
  const bars = [6, 10, 8];
  const entry = (text: string, arrived: number[], dropped: number[]): Entry => ({
    text,
    addSample(legend, box) {
      legend.densities.push({ lane: legend.densities.length, box, hue: 0, all: bars, arrived, dropped });
    },
  });
  const entries = [];
  if (densities.some(({ arrived }) => arrived.some(Boolean))) entries.push(entry('rows arrived', bars, []));
  if (densities.some(({ all, arrived }) => all.some((height, bin) => height > arrived[bin]))) {
    entries.push(entry('rows to come', [], []));
  }
  if (densities.some(({ dropped }) => dropped.some(Boolean))) entries.push(entry('rows dropped', bars, bars));
  return entries;
}

function waterEntries(stages: Stage[], scenes: StageScene[]): Entry[] {
  const flooded = stages.filter((_, index) => scenes[index].tide.x > scenes[index].tide.basin.x);
  if (flooded.length === 0) return [];
  const text = flooded.every(({ axis }) => axis === 'processing') ? 'the past' : 'behind the watermark';
  return [{ text, addSample: (legend, box) => legend.water.push(box) }];
}

function resultEntries(scenes: StageScene[]): Entry[] {
  const pill: Entry = {
    text: 'result',
    addSample(legend, box) {
      legend.results.pills.push({ id: 0, op: '+I', text: '', box, hue: 0, current: false });
    },
  };
  const filled: Entry = {
    text: 'filled result',
    addSample(legend, box) {
      legend.results.pills.push({ id: 1, op: '+I', filled: true, text: '', box, hue: 0, current: false });
    },
  };
  const tick: Entry = {
    text: 'more results',
    addSample(legend, box) {
      legend.results.ticks.push({ id: 0, hue: 0, box: { ...box, x: box.x + 12, width: 2 } });
    },
  };
  const entries = [];
  if (scenes.some(({ results }) => results.pills.length > 0)) entries.push(pill);
  if (scenes.some(({ results }) => results.pills.some((shape) => shape.filled))) entries.push(filled);
  if (scenes.some(({ results }) => results.ticks.length > results.pills.length)) entries.push(tick);
  return entries;
}

/** A span has one entry for all its states, and panes of any role share the one for being freed. */
function isShownBy(pane: PaneShape, role: PaneRole, state: PaneShape['state']): boolean {
  if (pane.role === 'reach' && (pane.state === 'firing' || pane.state === 'fired'))
    return role === 'reach' && state === 'open';
  return pane.state === state && (state !== 'open' || pane.role === role);
}

function paneEntries(stages: Stage[], scenes: StageScene[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const [role, state, usual] of PANES) {
    scenes.forEach(({ panes }, place) => {
      if (!panes.some((pane) => isShownBy(pane, role, state))) return;
      const text = (state === 'open' && stages[place].paneNames?.[role]) || usual;
      const addSample = (legend: Legend, whole: Box): void => {
        const box = state === 'former' ? { ...whole, y: whole.y + 4, height: 3 } : whole;
        legend.panes.push({ id: text, role, state, box, hue: 0, current: false, endless: role === 'group' });
      };
      entries.set(text, { text, addSample });
    });
  }
  return [...entries.values()];
}
