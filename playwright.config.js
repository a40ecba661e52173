import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, defineConfig } from '@playwright/test';

const PORT = Number(process.env.TEST_PORT ?? 4300);
const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** A browser that the machine has, or else the one that came with the dependencies. */
async function findBrowser() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = [...onPath, chromium.executablePath()].find((path) => existsSync(path));
  if (installed) return installed;
  const { default: packaged } = await import('@sparticuz/chromium');
  return packaged.executablePath();
}

export default defineConfig({
  testDir: 'test/browser',
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${PORT}`,
    actionTimeout: 20_000,
    viewport: { width: 1440, height: 900 },
    // An odd zone exposes anything that leans on the reader's local time.
    timezoneId: 'Pacific/Chatham',
    // Only the tests of offline use need the whole site fetched.
    serviceWorkers: 'block',
    launchOptions: { executablePath: await findBrowser() },
  },
  webServer: {
    command: `npx vite build --logLevel warn && npx vite preview --host 127.0.0.1 --port ${PORT} --strictPort`,
    url: `http://127.0.0.1:${PORT}`,
    // For quick rounds against a site that is already being served.
    reuseExistingServer: Boolean(process.env.TEST_REUSE_SERVER),
    timeout: 240_000,
  },
});
