import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { FIRST_LESSON, LATE_ROWS, query, test } from './learner.js';

const PAGES = ['/', FIRST_LESSON, LATE_ROWS, '/playground/'];
const SCREENS = [
  { width: 1440, height: 900, colorScheme: 'light' },
  { width: 390, height: 844, colorScheme: 'dark' },
];

for (const path of PAGES) {
  for (const { width, height, colorScheme } of SCREENS) {
    test(`${path} passes axe and fits ${width} px in ${colorScheme}`, async ({ page }) => {
      await page.setViewportSize({ width, height });
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await page.goto(path);
      await expect(page.getByRole('status').first()).not.toBeEmpty();
      await page.getByRole('slider').first().press('n');

      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    });
  }
}

test('editor, controls, picture and results fit one screen', async ({ page }) => {
  await page.goto(LATE_ROWS);
  await query(page).expectStep(0);
  const cell = await page.locator('.cell').first().boundingBox();
  const header = await page.getByRole('banner').boundingBox();
  expect(header.height + cell.height).toBeLessThanOrEqual(900);
});
