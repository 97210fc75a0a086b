import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';
import { faultsOf, groupsOf, hasDicomTools, jsonOf, valueAt } from '../support/dicom-tools';
import { isInstalled, textOf } from '../support/poppler';
import { chooseTool, nameIt } from '../support/rod';

test('measurements and a sheet leave as DICOM with the screen’s numbers, and open again in their study', async ({
  app,
  folder,
  page,
}) => {
  test.skip(!hasDicomTools || !isInstalled('pdftotext'), 'dicom3tools, DCMTK or poppler is not installed');
  const study = path.join(folder, 'study');
  writeSeries(study, {
    ...{ modality: 'PT', dimensions: [40, 40, 21], spacing: [2, 2, 2], tags: { PatientName: 'Ñuñez^Zoë=山田^太郎' } },
    value: (i, j, k) => 500 + 9000 * Math.exp(-(Math.hypot(i - 19.5, j - 19.5, k - 10) ** 2) / 20),
  });
  await app.start(study);
  const view = app.view('axial');
  const { width, height } = await view.boundingBox();
  await view.focus();
  await chooseTool(app, 'Sphere');
  await app.drag(view, [width / 2, height / 2], [width / 2 + 60, height / 2]);
  await chooseTool(app, 'Length');
  await app.drag(view, [width / 2 - 90, height / 2 + 90], [width / 2 + 33, height / 2 + 100]);
  await chooseTool(app, 'Label');
  await view.click({ position: { x: width / 2 - 90, y: height / 2 - 90 } });
  await nameIt(app, 'Spot');
  const list = app.section('Annotations');
  await expect(list).toContainText('TLG');
  const shown = async (name) => {
    const row = await list.getByRole('button', { name: new RegExp(`^${name}`) }).textContent();
    return row
      .slice(name.length)
      .match(/[\d.]+(?![\d%])/g)
      .map(Number);
  };
  const [diameter, volume, mean, deviation, least, most, , peak, metabolicMean, mtv, tlg] = await shown('Sphere 1');

  async function saved(name, act) {
    const file = path.join(study, name);
    fs.writeFileSync(file, (await app.download(act)).bytes);
    expect(faultsOf(file)).toEqual([]);
    const tags = jsonOf(file);
    expect([valueAt(tags, '00100010'), valueAt(tags, '00100020'), valueAt(tags, '0020000D')]).toEqual([
      { Alphabetic: 'Ñuñez^Zoë', Ideographic: '山田^太郎' },
      'T-1',
      uidOf('study'),
    ]);
    return file;
  }
  await app.click('Export');
  const groups = groupsOf(await saved('report.dcm', () => app.click('Measurements as DICOM SR', 'menuitem')));
  await expect(page.getByText('Left out of the report. Without numbers: Spot.')).toBeVisible();
  const suv = (name, value) => `SUVbw ${name} ${value} g/ml{SUVbw}`;
  expect(Object.values(groups).map(({ numbers }) => numbers)).toEqual([
    [
      ...[`Diameter ${diameter} mm`, `Volume ${volume} ml`, suv('Mean', mean), suv('Standard Deviation', deviation)],
      ...[suv('Minimum', least), suv('Maximum', most), suv('Peak Value Within ROI', peak)],
    ],
    [suv('Mean', metabolicMean), `Metabolic Volume ${mtv} ml`, `Total Lesion Glycolysis ${tlg} g`],
    [`Length ${(await shown('Length 1'))[0]} mm`],
  ]);

  await app.click('Add to sheet');
  await expect(page.getByText('Added to the sheet')).toBeVisible();
  await app.click('Print', 'tab');
  const plain = await app.download(() => app.click('Save PDF'));
  await app.click('Export');
  const sheet = await saved('sheet.dcm', () => app.click('DICOM Encapsulated PDF', 'menuitem'));
  execFileSync('dcm2pdf', [sheet, path.join(folder, 'sheet.pdf')], { stdio: 'pipe' });
  const back = fs.readFileSync(path.join(folder, 'sheet.pdf'));
  expect([back.length, textOf(back)]).toEqual([plain.bytes.length, textOf(plain.bytes)]);
  expect(textOf(back)).toContain('山田');

  await app.start(study);
  const panel = page.getByRole('region', { name: 'Document' });
  await page.locator('[data-document=report]').click();
  await expect(panel).toContainText(`Diameter: ${diameter.toFixed(1)} mm`);
  await page.locator('[data-document=pdf]').click();
  await expect(panel.locator('canvas')).toBeVisible();
  await expect(page.getByText(/skipped/)).toHaveCount(0);
});
