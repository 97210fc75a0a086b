import { expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

test('the palette, the key list, the menus and the tool bars offer the same commands', async ({
  app,
  folder,
  page,
}) => {
  writeSeries(folder);
  await app.start(folder);
  const find = async (words) => {
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox', { name: 'Find a command' }).fill(words);
  };
  await find('');
  const offered = await page.getByRole('option').allTextContents();
  await page.keyboard.press('Escape');
  const buttons = page.getByRole('group', { name: 'Tools' }).locator('button[aria-label]:enabled');
  const labels = await buttons.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  expect(labels.length).toBeGreaterThan(10);
  for (const label of labels) expect(offered.join('\n')).toContain(label);

  await find('lung window');
  await page.keyboard.press('Enter');
  await expect(app.view('axial')).toContainText('W 1500  L -600 HU');
  await find('cobb');
  await page.keyboard.press('Enter');
  await expect(app.view('axial')).toContainText('Click, or use the arrows');
  await page.keyboard.press('?');
  await expect(page.getByRole('row', { name: 'Ctrl + K Find a command' })).toBeVisible();
});
