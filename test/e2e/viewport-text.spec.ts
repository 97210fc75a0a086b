import path from 'node:path';
import { expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';

function writeStudy(folder, PatientName, StudyDate, count = 1) {
  const study = { PatientName, StudyDate, StudyInstanceUID: uidOf(PatientName + StudyDate), KVP: 120 };
  const patient = { PatientID: `ID${PatientName.length}77`, PatientBirthDate: '19610412', PatientSex: 'F' };
  for (let n = 1; n <= count; n++) {
    const tags = { ...study, ...patient, SeriesNumber: n, SeriesDescription: `Knee ${n}`, LossyImageCompression: '01' };
    writeSeries(path.join(folder, `${PatientName} ${StudyDate} ${n}`), { tags });
  }
}

test('hiding the text keeps the cautions, and hiding the identity outlasts a reload', async ({ app, page, folder }) => {
  writeStudy(folder, 'Okafor', '20240301');
  writeStudy(folder, 'Okafor', '20230901');
  await app.start(folder);
  await app.series('Prior 2023-09-01');
  const view = page.locator('[data-plane=axial]', { hasText: 'PRIOR' });
  await expect(view).toContainText(
    /Okafor62 y\s+F\s+ID677PRIOR 2023-09-016 months earlier.*Instance \d.*1 mm thick.*120 kV/,
  );
  await page.keyboard.press('Shift+T');
  await expect(view).toHaveText(/RLAP[\d.]+ mmPRIOR 2023-09-01Lossy compression$/);
  await page.keyboard.press('Shift+T');

  const saved = page.waitForResponse(/settings/i);
  await page.keyboard.press('Shift+I');
  await saved;
  await page.reload();
  await app.settle();
  await expect(app.view('axial')).toContainText('Patient 1');
  await app.unfold('Series');
  await app.click('Browse tags');
  await expect(page.getByRole('dialog')).toContainText('the identity is hidden');
  expect(await page.content()).not.toMatch(/Okafor|ID677|1961-04-12|halftone-test-/);
  await app.click('Show the identity');
  await expect(page.getByRole('dialog')).toContainText('Okafor');
});

test('a long study list starts folded, and is searched and walked by keys', async ({ app, page, folder }) => {
  for (const name of ['Abel', 'Brück', 'Chen']) writeStudy(folder, name, '20240301', 14);
  await app.start(folder);
  const rows = page.locator('[data-series]');
  await expect(rows).toHaveCount(14);
  await page.keyboard.press('Control+f');
  await page.keyboard.type('bruck #12');
  await expect(rows).toHaveText([/Knee 12/]);
  for (const key of ['ArrowDown', 'End', 'Enter']) await page.keyboard.press(key);
  await expect(app.view('axial')).toContainText(/Brück.*Knee 12/);
  for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(rows).toHaveCount(0);
  await page.getByRole('searchbox').clear();
  await expect(rows).toHaveCount(28);
  await app.click('Fold all patients');
  await expect(rows).toHaveCount(0);
});
