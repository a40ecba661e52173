import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { expect, test } from '@playwright/test';
import { drop, editor, query, rewrite, shareLink } from './learner.js';

const SUB_PATH = '/courses/streams/';
const BUILD = new URL('../../build/', import.meta.url);
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host, with the built site in a folder of it. `alter` stands for publishing a new version. */
async function startHost() {
  const host = { missed: [], alter: (_file, content) => content };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = pathname.slice(SUB_PATH.length).replace(/(^|\/)$/, '$1index.html');
    const content =
      pathname.startsWith(SUB_PATH) && (await readFile(new URL(file, BUILD)).catch(() => false));
    if (!content) host.missed.push(pathname);
    const type = TYPES[extname(file)] ?? 'application/octet-stream';
    response.writeHead(content ? 200 : 404, { 'content-type': type, 'cache-control': 'no-store' });
    response.end(content ? host.alter(file, content) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  host.stop = () => server.close().closeAllConnections();
  return host;
}

let host;
test.use({ serviceWorkers: 'allow', contextOptions: { reducedMotion: 'reduce' } });
test.beforeEach(async () => (host = await startHost()));
test.afterEach(() => host.stop());

const keptForOffline = (page) =>
  expect.poll(() => page.evaluate(() => !!navigator.serviceWorker.controller)).toBe(true);

test('under a sub-path, one visit is enough for the whole site to work offline', async ({ page }) => {
  await page.goto(host.url);
  await keptForOffline(page);
  expect(host.missed).toEqual([]);
  host.stop();

  await page.getByRole('link', { name: 'Start the first lesson' }).click();
  await query(page).expectStep(0);
  const link = await shareLink(page);
  expect(link).toContain(`${host.url}playground/#v1.`);
  await page.goto(link);
  await page.reload();
  await query(page).expectStep(0);
  await drop(page, 'answer.sql', 'SELECT 6 * 7');
  await expect(query(page).rows).toHaveText(['42']);
});

test('a new version installs itself, and interrupts no work', async ({ page }) => {
  await page.goto(`${host.url}playground/`);
  await keptForOffline(page);
  await page.reload();
  await rewrite(editor(page), 'AS total', 'AS mine');

  const { version } = JSON.parse(await readFile(new URL('_app/version.json', BUILD), 'utf8'));
  host.alter = (file, content) => {
    if (file === 'service-worker.js') return String(content).replace(version, 'next');
    return file.endsWith('.html') ? String(content).replace('<html', '<html data-version="next"') : content;
  };
  await page.evaluate(async () => {
    const taken = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
    await (await navigator.serviceWorker.ready).update();
    await taken;
  });
  host.stop();
  await rewrite(editor(page), 'AS mine', 'AS still_mine');
  await expect(page.locator('html')).not.toHaveAttribute('data-version');

  await page.getByRole('link', { name: 'Lessons', exact: true }).click();
  await expect(page.locator('html')).toHaveAttribute('data-version', 'next');
  await page.getByRole('link', { name: 'Playground', exact: true }).first().click();
  await expect(editor(page)).toContainText('AS still_mine');
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`tideline:${SUB_PATH}:next`]);
});

test('the policy lets no inline script run', async ({ page }) => {
  await page.goto(`${host.url}playground/`);
  const ran = await page.evaluate(() => {
    document.body.appendChild(document.createElement('script')).textContent = 'window.ran = true';
    return window.ran;
  });
  expect(ran).toBeUndefined();
});
