/** Integers of 32 bits in one, three or five bytes. A first byte up to this is the integer itself. */
const LARGEST_SHORT = 124;
const INT16_FOLLOWS = 125;
const INT32_FOLLOWS = 126;
/** The one first byte that no integer has. */
export const NO_INTEGER = 127;

/** Returns where the next thing goes. */
export function writeInteger(bytes: DataView, at: number, integer: number): number {
  if (integer >= -128 && integer <= LARGEST_SHORT) {
    bytes.setInt8(at, integer);
    return at + 1;
  }
  if (integer >= -32_768 && integer <= 32_767) {
    bytes.setInt8(at, INT16_FOLLOWS);
    bytes.setInt16(at + 1, integer, true);
    return at + 3;
  }
  bytes.setInt8(at, INT32_FOLLOWS);
  bytes.setInt32(at + 1, integer, true);
  return at + 5;
}

export function readInteger(bytes: DataView, at: number): number {
  const first = bytes.getInt8(at);
  if (first <= LARGEST_SHORT) return first;
  return first === INT16_FOLLOWS ? bytes.getInt16(at + 1, true) : bytes.getInt32(at + 1, true);
}

export function afterInteger(bytes: DataView, at: number): number {
  const first = bytes.getInt8(at);
  if (first <= LARGEST_SHORT) return at + 1;
  return at + (first === INT16_FOLLOWS ? 3 : 5);
}
