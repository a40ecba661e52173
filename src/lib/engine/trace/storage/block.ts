export const BLOCK_BITS = 10;
export const BLOCK_SIZE = 1 << BLOCK_BITS;
export const NUMBERS_PER_RECORD = 4;

/** A stretch of a log's records, ready to be read. A record is a kind, a byte of flags and four numbers. */
export class Block {
  readonly kinds = new Int32Array(BLOCK_SIZE);
  readonly flags = new Uint8Array(BLOCK_SIZE);
  readonly numbers = new Float64Array(BLOCK_SIZE * NUMBERS_PER_RECORD);

  kindOf(record: number): number {
    return this.kinds[record % BLOCK_SIZE];
  }

  flagsOf(record: number): number {
    return this.flags[record % BLOCK_SIZE];
  }

  numberOf(record: number, place: number): number {
    return this.numbers[(record % BLOCK_SIZE) * NUMBERS_PER_RECORD + place];
  }
}
