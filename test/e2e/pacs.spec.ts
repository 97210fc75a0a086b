import fs from 'node:fs';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';
import { NO_ORTHANC, PASSWORD, startOrthanc, USER } from '../support/orthanc.mjs';
import { chooseTool } from '../support/rod';

test.skip(!!NO_ORTHANC, NO_ORTHANC);

let orthanc;
test.beforeAll(async () => (orthanc = await startOrthanc()));
test.afterAll(() => orthanc.stop());

test('a node is entered, and a study is found, resumed, opened and sent', async ({ app, folder, page }) => {
  const tags = { PatientName: 'Yamada^Tarou=山田^太郎', PatientID: 'Y-7', StudyDescription: '<b>Whole</b> body' };
  await orthanc.put(writeSeries(path.join(folder, 'pet'), { modality: 'PT', dimensions: [128, 128, 6], tags }));
  await orthanc.put(writeSeries(path.join(folder, 'ct'), { tags: { StudyInstanceUID: uidOf('other') } }));
  const dialog = page.getByRole('dialog').last();
  const messages = page.getByRole('region', { name: 'Notifications' });
  const fill = (name, text) => dialog.getByLabel(name, { exact: true }).fill(String(text));

  await app.start();
  await app.click('Open');
  await app.click('From a PACS…', 'menuitem');
  await app.click('Add a node…');
  await fill('Name', 'Research');
  await app.choose('Protocol', 'DICOMweb');
  await fill('Address', `http://127.0.0.1:${orthanc.web.port}/dicom-web`);
  await app.choose('Login', 'User name and password');
  await fill('User name', USER);
  await expect(dialog).toContainText('your password and patients’ data travel unencrypted');
  await app.click('Save');
  await expect(dialog.getByRole('alert')).toContainText('Enter the password');
  await fill('Password', PASSWORD);
  await app.click('Save');
  await expect(page.getByRole('combobox', { name: 'Node' })).toHaveValue('Research');
  expect(orthanc.web.connections).toBe(0);

  await app.type('Patient name', '山田');
  await expect(dialog.getByRole('row')).toHaveText([/Patient/, /Yamada, Tarou \(山田, 太郎\)Y-7.*<b>Whole<\/b> body/]);
  expect((await new AxeBuilder({ page }).include('[role=dialog]').analyze()).violations).toEqual([]);
  orthanc.web.fault = { down: 90_000 };
  await dialog.getByRole('button', { name: /^Retrieve Yamada/ }).click();
  await expect(messages).toContainText('The study is partial: 4 of 6 files are missing');
  await expect(page.getByText('Partial', { exact: true })).toBeAttached();
  orthanc.web.fault = {};
  await dialog.getByRole('button', { name: /^Resume/ }).click();
  await expect(messages).toContainText('Retrieved 4 files from Research. 2 more were here already.');
  await expect(messages).not.toContainText('partial');
  await expect(app.view('axial')).toContainText('Yamada');
  await expect(page.locator('body')).not.toContainText('Only a part');

  await app.view('axial').focus();
  await chooseTool(app, 'Length');
  await app.drag(app.view('axial'), [150, 120], [260, 120]);
  await page.keyboard.press('Shift+I');
  await app.click('Open');
  await app.click('From a PACS…', 'menuitem');
  await expect(dialog).toContainText('the identity is hidden');
  await expect(dialog).not.toContainText(/Yamada|Y-7/);
  await app.click('Close');

  await orthanc.reset();
  await app.click('Share');
  await app.click('Send the study to a PACS…', 'menuitem');
  await app.click('Add a node…');
  await fill('Name', 'Archive');
  await fill('Host', '127.0.0.1');
  await fill('Port', orthanc.dimse.port);
  await fill('Its AE title', 'ORTHANC');
  await app.click('Save');
  await app.click('Test');
  await expect(dialog.getByRole('alert')).toHaveText('Archive answers.');
  await expect(dialog.getByRole('definition')).toHaveText(['Patient 1', /Whole/, '6 files: PT', /^Archive · ORTHANC/]);
  await dialog.getByRole('checkbox', { name: /Also send the measurements/ }).check();
  await expect(dialog).toContainText('It holds Length 1.');
  expect(await orthanc.files()).toEqual([]);
  await app.click('Send');
  await expect(messages).toContainText('Sent 6 files to Archive. The report of the measurements was sent.');
  const stored = await orthanc.files();
  expect(stored.filter((file) => file.includes('Y-7') && file.includes(uidOf('study')))).toHaveLength(7);
  expect(stored.filter((file) => file.includes('Length 1'))).toHaveLength(1);
  expect(app.host.log() + fs.readFileSync(path.join(app.host.home, 'data/settings.json'), 'utf8')).not.toContain(
    PASSWORD,
  );
});
