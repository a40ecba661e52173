import { parentPort, workerData } from 'node:worker_threads';
import { fuzzer, TARGETS } from './targets';

const { target, seed, from, count } = workerData;
if (!TARGETS.includes(target)) {
  parentPort.postMessage({ targets: TARGETS });
} else {
  const { inputAt, check } = fuzzer(target, seed);
  for (let n = from; n < count; n++) {
    const input = inputAt(n);
    // Sent beforehand, so that the input is known if it hangs or exhausts the memory.
    parentPort.postMessage({ n, input });
    try {
      await check(input);
    } catch (error) {
      parentPort.postMessage({ fault: error.message });
    }
  }
}
