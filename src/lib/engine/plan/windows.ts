import { formatDuration } from '../values/duration';

/**
 * Windows on a fixed grid, and the arithmetic of their slices. It knows nothing of state or time zones:
 * all times are wall-clock milliseconds, and slices and windows are named by their ends.
 */
export interface GridWindow {
  kind: 'tumble' | 'hop' | 'cumulate';
  size: number;
  /** From one window's end to the next: the size, the slide or the step. */
  step: number;
  offset: number;
}

export interface SessionWindow {
  kind: 'session';
  gap: number;
}

export type Window = GridWindow | SessionWindow;

/** The start of the stretch that holds `time`, when stretches of `length` are cut from the epoch. */
export function alignDown(time: number, length: number, offset: number): number {
  return Math.floor((time - offset) / length) * length + offset;
}

/** The end of the slice that holds `time`, which is also the end of its first window. */
export function sliceEnd(window: GridWindow, time: number): number {
  return alignDown(time, window.step, window.offset) + window.step;
}

export function windowStart(window: GridWindow, end: number): number {
  if (window.kind === 'cumulate') return alignDown(end - 1, window.size, window.offset);
  return end - window.size;
}

/** The end of the last window that holds `time`. */
export function lastWindowEnd(window: GridWindow, time: number): number {
  const grid = window.kind === 'cumulate' ? window.size : window.step;
  return alignDown(time, grid, window.offset) + window.size;
}

/** The end of the first window that holds `time`. A bare HOP's size need be no multiple of its slide. */
export function firstWindowEnd(window: GridWindow, time: number): number {
  if (window.kind !== 'hop') return sliceEnd(window, time);
  return alignDown(time - window.size, window.step, window.offset) + window.step + window.size;
}

export function windowTitle(window: Window): string {
  if (window.kind === 'session') return `Sessions that end after a gap of ${formatDuration(window.gap)}`;
  const size = formatDuration(window.size);
  const step = formatDuration(window.step);
  const offset = window.offset === 0 ? '' : `, shifted by ${formatDuration(window.offset)}`;
  switch (window.kind) {
    case 'tumble':
      return `Tumbling windows of ${size}${offset}`;
    case 'hop':
      return `Hopping windows of ${size}, one every ${step}${offset}`;
    case 'cumulate':
      return `Windows that grow by ${step} up to ${size}${offset}`;
  }
}
