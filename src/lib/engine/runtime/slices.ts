import { firstWhere } from '../trace/column';

/** One key's slices, in order of their ends. Only slices that have had a row exist. */
export class Slices<Slice extends { end: number }> {
  readonly all: Slice[] = [];

  find(end: number): Slice | undefined {
    // Most rows belong to the newest slice.
    const newest = this.all[this.all.length - 1];
    if (newest === undefined || newest.end < end) return undefined;
    if (newest.end === end) return newest;
    const slice = this.all[this.countUpTo(end) - 1];
    return slice?.end === end ? slice : undefined;
  }

  insert(slice: Slice): void {
    this.all.splice(this.countUpTo(slice.end), 0, slice);
  }

  remove(slice: Slice): void {
    this.all.splice(this.countUpTo(slice.end) - 1, 1);
  }

  /** Those that end after `start` and no later than `end`, oldest first. */
  within(start: number, end: number): Slice[] {
    return this.all.slice(this.countUpTo(start), this.countUpTo(end));
  }

  private countUpTo(end: number): number {
    return firstWhere(this.all.length, (index) => this.all[index].end > end);
  }
}
