/**
 * The watermark of several partitions or inputs: the lowest of those that are not idle. When all are idle
 * it goes to the highest and stops there, so idleness never moves time beyond the rows. It never goes back.
 */
export class CombinedWatermark {
  value = -Infinity;
  readonly parts: number[];
  readonly idle: boolean[];

  constructor(count: number) {
    this.parts = new Array<number>(count).fill(-Infinity);
    this.idle = new Array<boolean>(count).fill(false);
  }

  get allIdle(): boolean {
    return !this.idle.includes(false);
  }

  /** Returns whether the part's own watermark moved. */
  offer(part: number, watermark: number): boolean {
    if (watermark <= this.parts[part]) return false;
    this.parts[part] = watermark;
    return true;
  }

  /** Returns whether the combined watermark moved. */
  combine(): boolean {
    let lowestActive = Infinity;
    let highest = -Infinity;
    for (let part = 0; part < this.parts.length; part++) {
      if (!this.idle[part]) lowestActive = Math.min(lowestActive, this.parts[part]);
      highest = Math.max(highest, this.parts[part]);
    }
    const combined = Math.min(lowestActive, highest);
    if (combined <= this.value) return false;
    this.value = combined;
    return true;
  }
}
