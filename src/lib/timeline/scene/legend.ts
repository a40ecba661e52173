import type { Dot, Pane, PaneRole, Stage } from '../../engine';
import { textWidth } from '../text/measure';
import { MARGIN, NOTE } from './plot';
import type { Box, Legend, StageScene } from './types';

interface Entry {
  text: string;
  /** Adds a sample of the mark, within the box. */
  addSample(legend: Legend, box: Box): void;
}

const ROW_HEIGHT = 18;
const SAMPLE_WIDTH = 16;
const SPACING = 13;

const FATES: [Dot['fate'], string][] = [
  ['counted', 'row'],
  ['coming', 'yet to arrive'],
  ['behind', 'late but counted'],
  ['partly', 'partly counted'],
  ['dropped', 'dropped'],
  ['filtered', 'filtered out'],
  ['retraction', 'retraction'],
];

const PANES: [PaneRole, Pane['state'], string][] = [
  ['slice', 'open', 'slice'],
  ['window', 'open', 'open window'],
  ['window', 'labelling', 'window'],
  ['group', 'open', 'group'],
  ['reach', 'open', 'span of a row'],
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
    dots: [],
    panes: [],
    densities: [],
    results: { pills: [], ticks: [] },
    water: [],
    labels: [],
  };
  const entries = [
    ...dotEntries(scenes),
    ...densityEntries(scenes),
    ...waterEntries(stages, scenes),
    ...resultEntries(scenes),
    ...paneEntries(scenes),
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
    legend.labels.push({ id: text, text, box, anchor: 'start', style: NOTE });
    x = box.x + length + SPACING;
  }
  return legend;
}

function dotEntries(scenes: StageScene[]): Entry[] {
  const used = new Set(scenes.flatMap((scene) => scene.dots.map((dot) => dot.fate)));
  return FATES.filter(([fate]) => used.has(fate)).map(([fate, text], id) => ({
    text,
    addSample(legend, { x, y }) {
      const box = { x: x + 4, y, width: 10, height: 10 };
      legend.dots.push({ id, box, text: '', fontSize: 0, fate, hue: 0, current: false });
    },
  }));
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
  const tick: Entry = {
    text: 'more results',
    addSample(legend, box) {
      legend.results.ticks.push({ id: 0, hue: 0, box: { ...box, x: box.x + 12, width: 2 } });
    },
  };
  const entries = [];
  if (scenes.some(({ results }) => results.pills.length > 0)) entries.push(pill);
  if (scenes.some(({ results }) => results.ticks.length > results.pills.length)) entries.push(tick);
  return entries;
}

function paneEntries(scenes: StageScene[]): Entry[] {
  const panes = scenes.flatMap((scene) => scene.panes);
  const isUsed = (role: PaneRole, state: Pane['state']): boolean =>
    panes.some((pane) => pane.state === state && (state !== 'open' || pane.role === role));
  return PANES.filter(([role, state]) => isUsed(role, state)).map(([role, state, text]) => ({
    text,
    addSample(legend, box) {
      legend.panes.push({ id: text, role, state, box, hue: 0, current: false, endless: role === 'group' });
    },
  }));
}
