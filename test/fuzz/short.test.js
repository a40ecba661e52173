import { expect, test } from 'vitest';
import { fuzzer, TARGETS } from './targets';

const INPUTS = 100;

test.each(TARGETS)('mutated %s input gives a result or a located error', async (target) => {
  const { inputAt, check } = fuzzer(target, 1);
  const faults = [];
  for (let n = 0; n < INPUTS; n++) {
    const input = inputAt(n);
    try {
      await check(input);
    } catch (error) {
      faults.push({ message: error.message, input });
    }
  }
  expect(faults).toEqual([]);
});
