const FRAMES = 200;

/**
 * For each frame, the milliseconds in which the page's thread was busy: script, style, layout and painting. They
 * are read from Chromium's trace. A probe in the page would have to spin, and so take a core from the browser.
 */
export async function frameTimes(page, { scrubs }) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
  await page.evaluate(passFrames, { scrubs, frames: FRAMES });
  const { traceEvents } = JSON.parse(await browser.stopTracing());

  const starts = traceEvents.filter(({ name }) => name === 'frame').sort((a, b) => a.ts - b.ts);
  const [{ pid, tid }] = starts;
  const tasks = traceEvents.filter(
    (event) => event.pid === pid && event.tid === tid && event.name === 'ThreadControllerImpl::RunTask',
  );
  if (tasks.length < FRAMES) throw new Error("This Chromium's trace names its tasks otherwise.");
  return starts.slice(1).map((end, frame) => busyMicros(tasks, starts[frame].ts, end.ts) / 1000);
}

function busyMicros(tasks, from, to) {
  const overlap = ({ ts, dur = 0 }) => Math.max(0, Math.min(to, ts + dur) - Math.max(from, ts));
  return tasks.reduce((sum, task) => sum + overlap(task), 0);
}

/** In the page. A scrub goes from the end to the start and back. */
async function passFrames({ scrubs, frames }) {
  const { document, requestAnimationFrame } = globalThis;
  const slider = document.querySelector('[aria-label="Simulated time"]');
  for (let frame = 0; frame <= frames; frame++) {
    await new Promise(requestAnimationFrame);
    performance.mark('frame');
    if (!scrubs) continue;
    slider.value = Math.round(slider.max * Math.abs(1 - (2 * frame) / frames));
    slider.dispatchEvent(new Event('input', { bubbles: true }));
  }
}
