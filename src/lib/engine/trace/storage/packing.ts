/**
 * Records of one kind are much alike: the next row, a little later, in the same window. So each number is
 * written as its distance from the one that the kind had there last, which mostly takes one byte of eight.
 */
import { BLOCK_SIZE, NUMBERS_PER_RECORD, type Block } from './block';

/** Kinds beyond these share their last numbers with others, which costs only room. */
const KINDS_REMEMBERED = 256;
/** A first byte up to this is the distance itself. The three above it say what follows instead. */
const LONGEST_SHORT = 124;
const Follows = { Int16: 125, Int32: 126, WholeNumber: 127 } as const;
export const MOST_BYTES_PER_BLOCK = BLOCK_SIZE * (5 + 1 + 9 * NUMBERS_PER_RECORD);

const latest = /* @__PURE__ */ new Float64Array(KINDS_REMEMBERED * NUMBERS_PER_RECORD);

/** Returns where the block's bytes end. */
export function pack({ kinds, flags, numbers }: Block, bytes: DataView, start: number): number {
  let at = start;
  latest.fill(0);
  for (let record = 0; record < BLOCK_SIZE; record++) {
    at = writeInteger(bytes, at, kinds[record]);
    bytes.setUint8(at++, flags[record]);
    const memory = (kinds[record] % KINDS_REMEMBERED) * NUMBERS_PER_RECORD;
    for (let place = 0; place < NUMBERS_PER_RECORD; place++) {
      const number = numbers[record * NUMBERS_PER_RECORD + place];
      const before = latest[memory + place];
      const distance = (number - before) | 0;
      latest[memory + place] = number;
      // Fractions, long leaps and −0 cannot be reached by adding an integer.
      if (Object.is(before + distance, number)) {
        at = writeInteger(bytes, at, distance);
      } else {
        bytes.setInt8(at, Follows.WholeNumber);
        bytes.setFloat64(at + 1, number, true);
        at += 9;
      }
    }
  }
  return at;
}

export function unpack(bytes: DataView, start: number, { kinds, flags, numbers }: Block): void {
  let at = start;
  latest.fill(0);
  for (let record = 0; record < BLOCK_SIZE; record++) {
    kinds[record] = readInteger(bytes, at);
    at += lengthAt(bytes, at);
    flags[record] = bytes.getUint8(at++);
    const memory = (kinds[record] % KINDS_REMEMBERED) * NUMBERS_PER_RECORD;
    for (let place = 0; place < NUMBERS_PER_RECORD; place++) {
      if (bytes.getInt8(at) === Follows.WholeNumber) latest[memory + place] = bytes.getFloat64(at + 1, true);
      else latest[memory + place] += readInteger(bytes, at);
      at += lengthAt(bytes, at);
      numbers[record * NUMBERS_PER_RECORD + place] = latest[memory + place];
    }
  }
}

/** Returns where the next one goes. */
function writeInteger(bytes: DataView, at: number, integer: number): number {
  if (integer >= -128 && integer <= LONGEST_SHORT) {
    bytes.setInt8(at, integer);
    return at + 1;
  }
  if (integer >= -32_768 && integer <= 32_767) {
    bytes.setInt8(at, Follows.Int16);
    bytes.setInt16(at + 1, integer, true);
    return at + 3;
  }
  bytes.setInt8(at, Follows.Int32);
  bytes.setInt32(at + 1, integer, true);
  return at + 5;
}

function readInteger(bytes: DataView, at: number): number {
  const first = bytes.getInt8(at);
  if (first <= LONGEST_SHORT) return first;
  return first === Follows.Int16 ? bytes.getInt16(at + 1, true) : bytes.getInt32(at + 1, true);
}

function lengthAt(bytes: DataView, at: number): number {
  const first = bytes.getInt8(at);
  if (first <= LONGEST_SHORT) return 1;
  if (first === Follows.Int16) return 3;
  return first === Follows.Int32 ? 5 : 9;
}
