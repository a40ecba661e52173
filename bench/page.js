import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import config from '../playwright.config.js';
import { ROOT } from '../scripts/project.js';
import { SCRATCH } from './engines.js';
import { frameTimes } from './frames.js';
import { measureScript } from './page-script.js';
import { percentile } from './report.js';
import { FLOOD } from './workloads.js';

const CLI = join(ROOT, 'bin/tideline.js');
const LESSON = 'lessons/late-rows/';
const PATIENCE_MILLIS = 120_000;

/** Builds and serves the site, and drives it in Chromium. */
export async function measurePage(goals) {
  const server = spawn(process.execPath, [join(ROOT, 'scripts/start.js')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let site;
  while (!site) site = /http:\/\/127\S+/.exec((await once(server.stdout, 'data'))[0])?.[0];
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    await measureScript(browser, site, goals);
    for (const measure of [measureEdits, measureFlood]) {
      // The service worker fetches the whole site for later, which no first picture waits for.
      const context = await browser.newContext({ viewport: config.use.viewport, serviceWorkers: 'block' });
      context.setDefaultTimeout(PATIENCE_MILLIS);
      await measure(await context.newPage(), site, goals);
      await context.close();
    }
  } finally {
    await browser.close();
    server.kill();
  }
}

async function measureEdits(page, site, goals) {
  await page.goto(site + LESSON);
  await page.locator('.cm-content').first().waitFor();
  await page.getByText("'1'", { exact: true }).first().dblclick();
  await page.keyboard.press('ArrowRight');
  await page.evaluate(timeEdits);
  for (let edit = 0; edit < 40; edit++) {
    await page.keyboard.press('Shift+ArrowLeft');
    await page.keyboard.press(String(2 + (edit % 2)));
    await page.waitForFunction((count) => globalThis.editTimes.length > count, edit);
  }
  goals.atMost(
    'an edit to its picture, 95th percentile',
    percentile(await page.evaluate(() => globalThis.editTimes), 0.95),
    100,
    ' ms',
  );
}

/** In the page: from each digit's key to the frame in which the picture's title has changed. */
function timeEdits() {
  const { document, requestAnimationFrame } = globalThis;
  const title = () => /Tumbling windows of \d/.exec(document.querySelector('.player').textContent)?.[0];
  globalThis.editTimes = [];
  const watch = ({ key, timeStamp }) => {
    const before = title();
    const check = () =>
      title() === before
        ? requestAnimationFrame(check)
        : globalThis.editTimes.push(performance.now() - timeStamp);
    if (/^\d$/.test(key)) requestAnimationFrame(check);
  };
  document.addEventListener('keydown', watch, true);
}

async function measureFlood(page, site, goals) {
  const path = join(SCRATCH, 'flood.sql');
  writeFileSync(path, FLOOD);
  const link = execFileSync(process.execPath, [CLI, 'link', path, '--site', site], {
    encoding: 'utf8',
  }).trim();
  await page.goto(link);
  await page.getByText(/Running:|Paused after/).waitFor();
  await page.evaluate(watchLongTasks);
  await page.getByText(/Paused after/).waitFor();
  goals.atMost(
    "longest task on the page's thread while 600,000 rows run",
    await page.evaluate(() => globalThis.longestTask),
    100,
    ' ms',
  );

  goals.atMost(
    'a frame while scrubbing 600,000 rows, 95th percentile',
    percentile(await frameTimes(page, { scrubs: true }), 0.95),
    16,
    ' ms',
  );
  await page.getByRole('button', { name: 'Restart' }).click();
  await page.getByRole('button', { name: 'Play', exact: true }).click();
  goals.atMost(
    'a frame while playing them, 95th percentile',
    percentile(await frameTimes(page, { scrubs: false }), 0.95),
    16,
    ' ms',
  );
}

/** In the page. The browser reports only tasks of over 50 ms. */
function watchLongTasks() {
  globalThis.longestTask = 0;
  const note = (list) =>
    (globalThis.longestTask = Math.max(
      globalThis.longestTask,
      ...list.getEntries().map((task) => task.duration),
    ));
  new PerformanceObserver(note).observe({ type: 'longtask' });
}
