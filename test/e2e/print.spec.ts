import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { PNG } from 'pngjs';
import { expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { factsOf, imagesOf, isInstalled, rasterise, textOf } from '../support/poppler';
import { brightSpan, chooseTool, faceRod, nameIt, writeRod } from '../support/rod';

const needsPoppler = () => test.skip(!isInstalled('pdftoppm'), 'pdftoppm is not installed');

const savePdf = (app) => app.download(() => app.click('Save PDF'));

async function exported(app, item) {
  await app.click('Export');
  return app.download(() => app.click(item, 'menuitem'));
}

/** Where the preview has its first picture, in dots. */
async function pictureBox(app, dpi) {
  await app.settle();
  const image = app.view('Preview').locator('image').first();
  const box = await image.evaluate((element) =>
    ['x', 'y', 'width', 'height'].map((name) => element.getAttribute(name)),
  );
  return box.map((millimetres) => Math.round((millimetres * dpi) / 25.4));
}

async function addAndShow(app) {
  await app.click('Add to sheet');
  await expect(app.page.getByText('Added to the sheet')).toBeVisible();
  await app.click('Print', 'tab');
}

test('from study to surface to labels to PDF', async ({ app, demo, page }) => {
  await app.start(demo);
  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await app.page.getByRole('button', { name: 'Select Bone' }).waitFor({ timeout: 120_000 });
  await app.click('Stipple');
  await app.settle();
  const view = app.view('Illustration');
  const { width, height } = await view.boundingBox();
  const onSpine = (share) => view.click({ position: { x: width / 2, y: share * height } });
  for (const [share, text] of [
    [0.25, 'Sternum'],
    [0.7, 'Target'],
  ]) {
    await app.click('Label');
    await onSpine(share);
    await nameIt(app, text);
  }
  await chooseTool(app, 'Distance');
  for (const share of [0.3, 0.65]) await onSpine(share);
  await expect(view.locator('[data-annotation=distance]')).toContainText(' mm');
  const distance = await view.locator('[data-annotation=distance]').textContent();
  await addAndShow(app);
  await app.type('Title', 'Approach');
  const [left, top, columns, rows] = await pictureBox(app, 300);
  expect((await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) => impact !== 'moderate')).toEqual(
    [],
  );
  const { bytes } = await savePdf(app);
  fs.writeFileSync('test-results/printout.pdf', bytes);

  needsPoppler();
  for (const text of ['Sternum', 'Target', distance, 'Approach', 'Page 1 of 1']) expect(textOf(bytes)).toContain(text);
  expect(imagesOf(bytes)).toEqual(
    [`${columns} +${rows}`, '106 +52'].map((size) =>
      expect.stringMatching(new RegExp(` ${size} +gray +1 +1 .* 300 +300 `)),
    ),
  );

  // Without the vectors, whose edges the rasteriser smooths, the cell has two greys.
  await app.click('Annotations, outlines and segments', 'checkbox');
  const { at } = rasterise((await savePdf(app)).bytes, 300);
  const greys = new Set();
  for (let y = 80; y < rows - 80; y++) for (let x = 80; x < columns - 80; x++) greys.add(at(left + x, top + y));
  expect([...greys].sort()).toEqual([0, 255]);
});

test('the rod is 50 ± 0.5 mm on the true-size page, in the PDF, the PNG and the system’s printout', async ({
  app,
  folder,
  page,
}) => {
  needsPoppler();
  writeRod(folder);
  await app.start(folder);
  await faceRod(app);
  await addAndShow(app);
  await app.choose('Size', 'True size');
  await app.choose('Orientation', 'Landscape');
  await app.choose('Paper', 'Letter');
  const [left, top, columns, rows] = await pictureBox(app, 300);
  const pdf = (await savePdf(app)).bytes;
  const png = PNG.sync.read((await exported(app, 'This page as PNG')).bytes);
  await page.evaluate(() => (window.print = () => (window.printing = true)));
  await app.click('Print…');
  await page.waitForFunction(() => window.printing);
  const printed = await page.pdf({ preferCSSPageSize: true });
  await page.evaluate(() => dispatchEvent(new Event('afterprint')));
  await expect(page.locator('#printout')).toHaveCount(0);

  for (const file of [pdf, printed])
    expect(factsOf(file)).toMatch(/Pages: +1\n[^]*Page size: +79[12](\.\d+)? x 61[12]/);
  for (const { width, height, data } of [rasterise(pdf, 300), png, rasterise(printed, 300)]) {
    const row = (y, from, count) =>
      Array.from({ length: count }, (_, x) => data[4 * (Math.round(y) * width + from + x)]);
    const millimetres = ([from, to]) => ((to - from) * 25.4) / 300;
    expect(Math.abs(millimetres(brightSpan(row(top + rows / 2, left + 90, columns - 180))) - 50)).toBeLessThan(0.5);
    const ticks = row(height - (12 * 300) / 25.4, 0, 1350).map((grey) => 255 - grey);
    expect(Math.abs(millimetres(brightSpan(ticks)) - 100.15)).toBeLessThan(0.2);
  }

  await app.choose('Resolution', '600 dpi');
  await app.click('Black and white', 'checkbox');
  const spare = (await savePdf(app)).bytes;
  expect(imagesOf(spare)).toEqual([
    expect.stringMatching(new RegExp(` ${2 * columns} +${2 * rows} +gray .* 600 +600 `)),
  ]);
  expect(textOf(spare)).toContain('printed as a negative');
  const { at } = rasterise(spare, 100);
  expect(at((left + columns / 2) / 3, (top + rows / 2) / 3)).toBeLessThan(3);
  expect(at((left + columns / 2) / 3, (top + rows / 4) / 3)).toBeGreaterThan(252);
});

test('hostile text stays text, and the identity can be left out', async ({ app, folder, page }) => {
  needsPoppler();
  const hostile = '<img src=x onerror=alert(1)>';
  writeRod(folder, {
    PatientName: `../..${hostile}^Zebedee=山田^太郎`,
    PatientID: 'Q-4711',
    PatientBirthDate: '19700203',
    StudyDescription: 'Zebedee’s rod',
    SeriesDescription: 'Q-4711 thin',
  });
  await app.start(folder);
  await app.click('Label');
  await app.view('axial').click();
  await nameIt(app, ') Tj <b>Zebedee</b>');
  await addAndShow(app);
  await app.type('Caption', `=1+1 ${hostile}`);
  await expect(app.view('Preview')).toContainText(`=1+1 ${hostile}`);
  await expect(page.locator('img[src=x], svg b')).toHaveCount(0);
  const named = await savePdf(app);
  expect(named.name).toMatch(/^Sheet 2024-03-01 [^<>/\\]*\.pdf$/);
  for (const text of [hostile, ') Tj <b>Zebedee</b>', '山田', 'Q-4711', '1970-02-03'])
    expect(textOf(named.bytes)).toContain(text);

  await app.click('Leave identity out', 'checkbox');
  const { name, bytes } = await savePdf(app);
  expect(name).toBe('Sheet.pdf');
  expect(textOf(bytes) + factsOf(bytes)).not.toMatch(/Zebedee|山|4711|1970|2024|Date/);
  expect(bytes.toString('latin1')).not.toMatch(/Zebedee|Q-4711|Date/);
  await app.click('Export');
  await expect(page.getByRole('menuitem', { name: /DICOM.*needs the identity/, disabled: true })).toHaveCount(2);
});

test('pages, order, the clipboard and Secondary Capture', async ({ app, folder, page, context }) => {
  writeRod(folder);
  await app.start(folder);
  await app.click('Print', 'tab');
  await app.click('Add Read’s views');
  const preview = app.view('Preview');
  await expect(preview.locator('[data-cell]')).toHaveCount(4);
  await app.click('Move the cell earlier');
  await expect(preview).toContainText('3. MIP');
  await app.click('Remove the cell');
  await expect(preview.locator('[data-cell]')).toHaveCount(3);
  await app.click('Undo removing a cell');
  await app.choose('Grid', '3 × 1');
  await app.click('Next page');
  await expect(preview).toContainText(/Page 2 of 2.*4\. Sagittal/);

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.click('Export');
  await app.click('Copy this page', 'menuitem');
  await expect(page.getByText('on the clipboard')).toBeVisible();
  const copied = await page.evaluate(
    async () => (await createImageBitmap(await (await navigator.clipboard.read())[0].getType('image/png'))).width,
  );
  expect(copied).toBe(2480);

  await app.choose('Grid', '2 × 2');
  const { name, bytes } = await exported(app, 'DICOM Secondary Capture');
  expect(name).toMatch(/\.dcm$/);
  test.skip(!isInstalled('dcmdump'), 'DCMTK is not installed');
  fs.writeFileSync(path.join(folder, 'sheet.dcm'), bytes);
  expect(execFileSync('dcmdump', [path.join(folder, 'sheet.dcm')], { encoding: 'utf8' })).toMatch(
    /\[Test\^Phantom\][^]*US 3508[^]*US 2480/,
  );
});

test('a cell is the view as it was: its slice, outlines and wipe, and never on another patient’s sheet', async ({
  app,
  folder,
  page,
}) => {
  writeRod(path.join(folder, 'a'));
  writeSeries(path.join(folder, 'b'), { name: 'Stranger', tags: { PatientName: 'Zed', PatientID: 'Z' } });
  await app.start(folder);
  await app.series('Rod');
  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await app.click('Outline on the slices', 'checkbox');
  await app.click('Compare', 'tab');
  await app.click('Wipe');
  await app.settle();
  await app.click('Add to sheet');
  await expect(page.getByText('Added to the sheet')).toBeVisible();
  await app.view('Wipe').press('PageDown');
  await app.click('Print', 'tab');
  for (const text of ['Image 21/41', 'Tone-mapped', 'left of the line: W 2000', 'Outlines: Bone'])
    await expect(app.view('Preview')).toContainText(text);

  await page.locator('[data-series]', { hasText: 'Stranger' }).click();
  await expect(page.getByText('This patient has no sheet yet')).toBeVisible();
  await app.click('Read', 'tab');
  await app.series('Stranger');
  await page.keyboard.press('p');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('Zed');
  await expect(app.view('Preview').locator('[data-cell]')).toHaveCount(1);
});
