import { expect } from '@playwright/test';
import { button, editor, FIRST_LESSON, LATE_ROWS, query, rewrite, shareLink, test } from './learner.js';

test('a newcomer steps to a result, resizes the window and shares the step', async ({ page, browser }) => {
  await page.goto('/');
  await page.getByRole('link', { name: 'Start the first lesson' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Your first window');
  const visitors = query(page);
  await visitors.expectStep(0);

  let step = 0;
  while ((await visitors.rows.count()) === 0) {
    await visitors.press('Step');
    await visitors.expectStep(++step);
  }
  await expect(visitors.sentence).toContainText(/fires/);
  await expect(visitors.rows).toHaveText([/10:00:00\.000.*10:01:00\.000\s*3$/]);

  await visitors.press('Back');
  await visitors.expectStep(step - 1);
  await expect(visitors.rows).toHaveCount(0);

  const picture = visitors.panel.getByRole('img').first();
  const before = await picture.innerHTML();
  await rewrite(editor(page), "'1' MINUTE", "'30' SECOND");
  await expect(visitors.rows).toHaveText([/10:00:00\.000.*10:00:30\.000\s*2$/]);
  await visitors.expectStep(step - 1);
  expect(await picture.innerHTML()).not.toBe(before);

  const link = await shareLink(page);
  const profile = await browser.newContext();
  const colleague = await profile.newPage();
  await colleague.goto(link);
  await query(colleague).expectStep(step - 1);
  await expect(query(colleague).sentence).toHaveText(await visitors.sentence.innerText());
  await expect(editor(colleague)).toContainText("'30' SECOND");
  await profile.close();
});

test('the first query can be rewritten to list repeat visitors', async ({ page }) => {
  await page.goto(FIRST_LESSON);
  await rewrite(editor(page), 'COUNT(DISTINCT address) AS visitors', 'address, COUNT(*) AS n');
  await rewrite(editor(page), 'window_end;', 'window_end, address HAVING COUNT(*) > 1;');
  await expect(query(page).panel.getByRole('columnheader', { name: 'address' })).toBeVisible();
  await query(page).slider.press('End');
  await expect(query(page).rows).toHaveCount(3);
});

test('the late row is dropped until the delay is 26 seconds', async ({ page }) => {
  await page.goto(LATE_ROWS);
  const totals = query(page);
  await totals.press('Next result');
  await expect(totals.rows.filter({ hasText: 'harbour' })).toHaveText(/8$/);
  await totals.slider.press('End');
  const airport = totals.rows.filter({ hasText: /airport.*09:00:00/ });
  await expect(airport).toHaveText(/2$/);
  await expect(query(page, 2).rows).toHaveText([/09:00:30.*09:00:50/, /09:00:40.*09:01:10/]);

  await rewrite(editor(page), "'15'", "'26'");
  await expect(airport).toHaveText(/11$/);
  await rewrite(editor(page), "'26'", "'25'");
  await expect(airport).toHaveText(/2$/);
});

test('keys move the playhead, its clause lights up, and nothing else moves', async ({ page }) => {
  await page.goto(LATE_ROWS);
  const totals = query(page);
  await totals.expectStep(0);
  await page.evaluate(() => document.fonts.ready);
  await button(totals.panel, 'Step').focus();
  const { height } = await totals.panel.boundingBox();
  const steps = Number(await totals.slider.getAttribute('max'));
  const lit = new Set();
  for (let step = 1; step <= steps; step++) {
    await page.keyboard.press('ArrowRight');
    await totals.expectStep(step);
    expect((await totals.panel.boundingBox()).height).toBe(height);
    lit.add((await page.locator('.cm-clause').allTextContents()).join(''));
  }
  expect([...lit].join()).toMatch(/WATERMARK FOR/);

  await page.keyboard.press('Home');
  await totals.expectStep(0);
  await page.keyboard.press('p');
  await expect(totals.slider).not.toHaveValue('0');
  await totals.press('Pause');
  await expect(button(totals.panel, 'Play')).toBeVisible();

  await totals.slider.press('End');
  await totals.panel.getByRole('tab', { name: 'Changelog' }).click();
  await expect(totals.rows.first()).toContainText('+I');
});

test('Tab leaves an editor', async ({ page }) => {
  await page.goto(LATE_ROWS);
  await query(page).expectStep(0);
  await editor(page).press('Tab');
  await expect(button(query(page).panel, 'Restart')).toBeFocused();
});

test('a mistake is shown in its place, over the last good picture', async ({ page }) => {
  await page.goto(LATE_ROWS);
  await query(page).press('Next result');
  await rewrite(editor(page), 'SUM(parcels)', 'SUM(parcles)');

  await expect(page.getByText(/Line 5, column 33:.*Did you mean 'parcels'\?/)).toBeVisible();
  await expect(page.locator('.cm-mistake')).toHaveText('parcles');
  await expect(page.getByRole('region', { name: 'Last good run' })).toContainText('harbour');
  // The refused query takes no number, so the one below it is now the first.
  await rewrite(editor(page, 3), 'WHERE', "WHERE depot = 'airport' AND");
  await expect(query(page).rows).toHaveText([/airport/]);

  await rewrite(editor(page), 'parcles', 'parcels');
  await expect(page.locator('.cm-mistake')).toHaveCount(0);
  await expect(query(page).sentence).toContainText(/fire/);
});

test('edits survive a reload, Reset brings the lesson back, and Undo the edits', async ({ page }) => {
  await page.goto(LATE_ROWS);
  await rewrite(editor(page), "'15'", "'40'");
  await page.reload();
  await expect(editor(page)).toContainText("'40'");

  await button(page, 'Reset').click();
  await expect(editor(page)).toContainText("'15'");
  await button(page, 'Undo').click();
  await expect(editor(page)).toContainText("'40'");

  await button(page, 'Reset').click();
  await page.reload();
  await query(page).expectStep(0);
  await expect(editor(page)).toContainText("'15'");
});

test("a lesson's page holds its own prose and no other lesson's", async ({ request }) => {
  const html = await (await request.get(LATE_ROWS)).text();
  expect(html).toContain('<h2>Finding the stragglers</h2>');
  expect(html).not.toContain('At full speed');
});
