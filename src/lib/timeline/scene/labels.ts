import { textWidth } from '../text/measure';
import { bottom, clamp, right, subtract } from './box';
import type { Anchor, Box, Label, LabelStyle } from './types';

/** A stretch of one line of text in which a label may stand, as near to `at` as it can. */
export interface Slot {
  from: number;
  to: number;
  /** The middle of the line. */
  y: number;
  anchor: Anchor;
  /** By default the slot's own start, middle or end. */
  at?: number;
}

const CLEARANCE = 4;
const ANCHOR_SHARE = { start: 0, middle: 0.5, end: 1 };

/** Hands out room for text, first come first served, so that no label can collide with anything. */
export class LabelPlacer {
  readonly labels: Label[] = [];
  private readonly taken: Box[] = [];
  private readonly lines: Box[] = [];

  block(box: Box): void {
    this.taken.push(box);
  }

  /** A vertical line that labels step aside from if they can. If one cannot, the line breaks around it. */
  avoidLine(x: number, top: number, end: number): void {
    this.lines.push({ x: x - 1, y: top, width: 2, height: end - top });
  }

  /** Places the first of the texts that fits in any of the slots. With no room for any, nothing is shown. */
  place(id: string, texts: string[], style: LabelStyle, slots: Slot[]): Label | undefined {
    return this.placeNear(id, texts, style, () => slots);
  }

  /** Like `place`, for a label that must touch its mark, so that its slots depend on its width. */
  placeNear(
    id: string,
    texts: string[],
    style: LabelStyle,
    slotsFor: (width: number) => Slot[],
  ): Label | undefined {
    const height = style.size + 2;
    for (const text of texts) {
      const width = textWidth(text, style);
      for (const obstacles of [[this.taken, this.lines], [this.taken]]) {
        for (const slot of slotsFor(width)) {
          const box = findRoom(slot, width, height, obstacles);
          if (!box) continue;
          const label = { id, text, box, anchor: slot.anchor, style };
          this.labels.push(label);
          this.block(box);
          return label;
        }
      }
    }
    return undefined;
  }
}

function findRoom(slot: Slot, width: number, height: number, obstacles: Box[][]): Box | undefined {
  if (slot.to - slot.from < width) return undefined;
  const y = slot.y - height / 2;
  const holes = obstacles
    .flatMap((boxes) => boxes.filter((box) => box.y < y + height && bottom(box) > y))
    .map((box): [number, number] => [box.x - CLEARANCE, right(box) + CLEARANCE]);
  const share = ANCHOR_SHARE[slot.anchor];
  const ideal = (slot.at ?? slot.from + share * (slot.to - slot.from)) - share * width;
  const [x] = subtract(slot.from, slot.to, holes)
    .filter(([from, to]) => to - from >= width)
    .map(([from, to]) => clamp(ideal, from, to - width))
    .sort((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal));
  return x === undefined ? undefined : { x, y, width, height };
}
