import { expect } from '@playwright/test';
import { query, test } from './learner.js';

test('the keyboard finds an entry and opens its example', async ({ page }) => {
  await page.goto('/reference/');
  const box = page.getByRole('searchbox');
  // The key does nothing until the page's script has loaded.
  await expect(async () => {
    await page.keyboard.press('/');
    await expect(box).toBeFocused({ timeout: 200 });
  }).toPass();
  await page.keyboard.type('cumulate');
  for (const key of ['Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(query(page).rows).toHaveText([/12$/, /20$/, /28$/]);

  await page.goBack();
  await expect(box).toHaveValue('cumulate');
  await page.getByRole('heading', { name: 'CUMULATE', exact: true }).getByRole('link').click();
  await expect(page.locator('#query-cumulate')).toBeInViewport();
});

test.describe('without script, on a phone', () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 390, height: 800 } });

  test('an anchor leads to its entry, and nothing scrolls sideways', async ({ page }) => {
    await page.goto('/reference/#term-watermark');
    await expect(page.locator('#term-watermark')).toBeInViewport();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
