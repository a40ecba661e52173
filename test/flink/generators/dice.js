import { createHash } from 'node:crypto';

/** Seeded choices. The same seed gives the same ones on every machine, which the recordings depend on. */
export class Dice {
  constructor(seed) {
    this.seed = seed;
    this.rolls = 0;
  }

  fraction() {
    return createHash('md5').update(`${this.seed} ${this.rolls++}`).digest().readUInt32BE() / 2 ** 32;
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  /** Both bounds are included. */
  between(low, high) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick(...choices) {
    return choices[this.between(0, choices.length - 1)];
  }

  several(count, choices) {
    const left = [...choices];
    return Array.from({ length: count }, () => left.splice(this.between(0, left.length - 1), 1)[0]);
  }
}
