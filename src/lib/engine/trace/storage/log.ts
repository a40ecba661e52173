import { Block, BLOCK_BITS, BLOCK_SIZE, NUMBERS_PER_RECORD } from './block';
import { pack, unpack } from './packing';

const RECENT_BLOCKS = 16;
/** A block that has had to be unpacked this often stays so, which bounds the cost of reading at random. */
const UNPACKINGS_TO_STAY = 8;

interface FullBlock {
  bytes: DataView;
  unpackings: number;
  unpacked: Block | undefined;
}

/**
 * A list of records that only grows. Each block is packed once it is full: that saves most of its memory,
 * and time too, since fresh memory is slow to write to.
 */
export class Log {
  length = 0;
  packedBytes = 0;
  private readonly newest = new Block();
  private readonly full: FullBlock[] = [];
  private readonly recent: ({ of: FullBlock; block: Block } | undefined)[] = [];

  append(kind: number, flags: number, a: number, b: number, c: number, d: number): number {
    const { newest } = this;
    const record = this.length++;
    const offset = record % BLOCK_SIZE;
    const at = offset * NUMBERS_PER_RECORD;
    newest.kinds[offset] = kind;
    newest.flags[offset] = flags;
    newest.numbers[at] = a;
    newest.numbers[at + 1] = b;
    newest.numbers[at + 2] = c;
    newest.numbers[at + 3] = d;
    if (offset === BLOCK_SIZE - 1) this.packNewest();
    return record;
  }

  /** The block is only lent: the next call, of this or of `append`, may fill it with other records. */
  blockOf(record: number): Block {
    const number = record >> BLOCK_BITS;
    if (number === this.full.length) return this.newest;
    return this.full[number].unpacked ?? this.recall(number);
  }

  private packNewest(): void {
    const bytes = pack(this.newest);
    this.packedBytes += bytes.byteLength;
    this.full.push({ bytes, unpackings: 0, unpacked: undefined });
  }

  private recall(number: number): Block {
    const wanted = this.full[number];
    const slot = number % RECENT_BLOCKS;
    const recent = this.recent[slot];
    if (recent?.of === wanted) return recent.block;

    const stays = ++wanted.unpackings === UNPACKINGS_TO_STAY;
    const block = recent && !stays ? recent.block : new Block();
    unpack(wanted.bytes, block);
    if (stays) wanted.unpacked = block;
    else this.recent[slot] = { of: wanted, block };
    return block;
  }
}
