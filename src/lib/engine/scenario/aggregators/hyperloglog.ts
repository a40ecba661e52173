import { murmurHash } from './murmur';

const PRECISION = 5;
const SPARSE_PRECISION = 10;
const REGISTERS = 2 ** PRECISION;
const MOST_SPARSE_BUCKETS = 0.75 * REGISTERS;
/** Below this, counting the empty registers is the better estimate. */
const LINEAR_COUNTING_LIMIT = 20;
/** The correction of the harmonic mean for 32 registers. */
const ALPHA = 0.697;

/** The mean raw estimate for 0, 10, 20… distinct values, from 60,000 simulated sketches. It runs high at first. */
const MEAN_RAW_ESTIMATES = [
  22.3, 27.4, 33.2, 39.8, 47.1, 55.0, 63.4, 72.3, 81.5, 91.0, 100.6, 110.4, 120.3, 130.1, 140.1, 150.2, 160.2,
  170.2,
];
const COUNT_STEP = 10;

/**
 * HyperLogLog++, which counts distinct values in a fixed, tiny space. A hash that starts with many zeros
 * is rare, so the longest run of zeros seen hints at how many hashes there were. Each of 32 registers
 * keeps that for its share of the hashes. While values are few, it also notes which of 1,024 buckets
 * they fall in, which is nearly exact.
 */
export class HyperLogLog {
  private readonly registers = new Uint8Array(REGISTERS);
  private buckets: Set<number> | undefined = new Set();

  add(text: string | null): void {
    const { register, rank, bucket } = placeOf(text);
    this.registers[register] = Math.max(this.registers[register], rank);
    this.note(bucket);
  }

  /** Whether adding the text would change nothing. */
  covers(text: string | null): boolean {
    const { register, rank, bucket } = placeOf(text);
    return this.registers[register] >= rank && (this.buckets?.has(bucket) ?? true);
  }

  merge(other: HyperLogLog): void {
    other.registers.forEach((rank, register) => {
      this.registers[register] = Math.max(this.registers[register], rank);
    });
    if (other.buckets) other.buckets.forEach((bucket) => this.note(bucket));
    else this.buckets = undefined;
  }

  estimate(): number {
    const allBuckets = 2 ** SPARSE_PRECISION;
    if (this.buckets) return Math.round(linearCount(allBuckets, allBuckets - this.buckets.size));
    const byEmptiness = linearCount(REGISTERS, this.registers.filter((rank) => rank === 0).length);
    if (byEmptiness < LINEAR_COUNTING_LIMIT) return Math.round(byEmptiness);
    const raw = (ALPHA * REGISTERS ** 2) / this.registers.reduce((sum, rank) => sum + 2 ** -rank, 0);
    return Math.round(raw <= 5 * REGISTERS ? withoutBias(raw) : raw);
  }

  private note(bucket: number): void {
    if (this.buckets && this.buckets.add(bucket).size > MOST_SPARSE_BUCKETS) this.buckets = undefined;
  }
}

function placeOf(text: string | null): { register: number; rank: number; bucket: number } {
  const hash = text === null ? 0n : murmurHash(text);
  const restBits = 64 - PRECISION;
  const rest = BigInt.asUintN(restBits, hash);
  const zeros = rest === 0n ? restBits : restBits - rest.toString(2).length;
  return {
    register: Number(hash >> BigInt(restBits)),
    rank: zeros + 1,
    bucket: Number(hash >> BigInt(64 - SPARSE_PRECISION)),
  };
}

function linearCount(places: number, empty: number): number {
  return places * Math.log(places / empty);
}

/** The count at which the mean raw estimate is `raw`. */
function withoutBias(raw: number): number {
  const above = MEAN_RAW_ESTIMATES.findIndex((mean) => mean > raw);
  const [low, high] = MEAN_RAW_ESTIMATES.slice(above - 1, above + 1);
  return (above - 1 + (raw - low) / (high - low)) * COUNT_STEP;
}
