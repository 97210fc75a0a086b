import fs from 'node:fs';
import path from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from '../support/app';
import { halftone } from '../support/cli';
import { writeSeries } from '../support/dicom';
import { ofStudy, writePetCt } from '../support/studies';

test('a study is found in the library, opened with its prior, and passed on without its name', async ({
  app,
  folder,
  page,
}) => {
  const [archive, disc, stick] = ['archive', 'disc', 'stick'].map((name) => path.join(folder, name));
  const anna = { PatientName: 'Müller^Anna', PatientID: 'A-17', PatientBirthDate: '19600504' };
  writePetCt(path.join(archive, 'now'), ofStudy('now', '20240301', { ...anna, StudyDescription: '<b>Staging</b>' }));
  writeSeries(path.join(archive, 'near'), { tags: ofStudy('near', '20210101', { ...anna, PatientID: 'B-99' }) });
  writeSeries(path.join(archive, 'other'), { tags: ofStudy('other', '20250101', { PatientName: 'Other^Otto' }) });
  writeSeries(disc, { tags: ofStudy('prior', '20220615', anna) });
  fs.mkdirSync(stick);
  await app.start();
  const rows = page.getByRole('list', { name: 'Studies in the library' }).getByRole('listitem');
  await app.click('Add a folder…');
  await app.type('Path', archive);
  await expect(rows).toHaveCount(3);
  await app.click('Copy in a disc or zip…');
  await app.type('Path', disc);
  await expect(rows).toHaveCount(4);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await page.getByRole('searchbox', { name: 'Search the library' }).fill('muller staging');
  await expect(rows).toHaveText([/Müller, Anna.*2024-03-01.*<b>Staging<\/b>.*CT, PT/]);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await app.settle();
  const cases = page.locator('[data-case]');
  await page.getByRole('list', { name: 'This patient in the library' }).getByText('2022-06-15').click();
  await expect(cases).toHaveText([/2024-03-01.*2022-06-15/]);

  await app.click('Share');
  await page.getByRole('menuitem', { name: 'Export or de-identify…' }).click();
  for (const box of await page.getByRole('checkbox', { name: /^Müller|^De-identify/ }).all()) await box.check();
  await app.type('Path', stick);
  await expect(page.getByRole('dialog')).toContainText(
    /28 files are in .*Müller, Anna is now ANON-.*A face.*still hold/,
  );
  const { series } = JSON.parse((await halftone('info', path.join(stick, 'de-identified'), '--json')).out);
  expect(series.map(({ patientName }) => patientName)).toEqual(Array(3).fill(expect.stringMatching(/^ANON-/)));
  await app.click('Close', 'button', page.getByRole('dialog'));

  const similar = page.getByRole('list', { name: 'Similar records' });
  await expect(similar).toHaveText(/2021-01-01.*B-99.*The same name, but another ID/);
  await similar.getByRole('button').click();
  await expect(cases).toHaveCount(2);

  fs.renameSync(archive, `${archive}-away`);
  await page.keyboard.press('Control+l');
  await page.getByRole('searchbox', { name: 'Search the library' }).fill('otto');
  await expect(rows).toHaveText([/Other, Otto.*Drive missing/]);
  await app.click('Remove from the library…');
  await app.click('Remove it');
  await expect(page.getByRole('dialog')).toContainText('No study matches.');
});
