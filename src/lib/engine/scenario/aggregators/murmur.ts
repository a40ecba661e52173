const MULTIPLIER = 0xc6a4a7935bd1e995n;
const SHIFT = 47n;
/** The seed that Nussknacker's sketches use. Another would give other, equally good, estimates. */
const SEED = 0xe17a1465n;
const BLOCK = 8;

/** The 64-bit MurmurHash2 of a text's UTF-8 bytes. */
export function murmurHash(text: string): bigint {
  const bytes = new TextEncoder().encode(text);
  let hash = SEED ^ scramble(BigInt(bytes.length));
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const block = bytes.subarray(start, start + BLOCK);
    const word = block.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    hash = scramble(hash ^ (block.length === BLOCK ? scramble(foldDown(scramble(word))) : word));
  }
  return foldDown(scramble(foldDown(hash)));
}

function scramble(word: bigint): bigint {
  return BigInt.asUintN(64, word * MULTIPLIER);
}

function foldDown(word: bigint): bigint {
  return word ^ (word >> SHIFT);
}
