import fs from 'node:fs';
import path from 'node:path';
import PDFDocument from 'pdfkit';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { documentFile, GRAPHICS, imageItem, overlayTags, REPORT, stateFile } from '../support/documents';

const panel = (app) => app.page.getByRole('region', { name: 'Document' });
const choose = (app, kind) => app.page.locator(`[data-document=${kind}]`).first().click();
const marksOn = (app, view) =>
  app.pixels(view.locator('foreignObject', { has: app.page.locator('[data-overlay="File marks"]') }));

/** Two pages, the first with a red square, a link, a script, and a black square coded as a fax is. */
async function reportPdf() {
  const pdf = new PDFDocument({ size: [200, 200], margin: 10 });
  pdf.text('No change since March.', { link: 'https://example.invalid/' }).rect(100, 100, 50, 50).fill('#ff0000');
  const coding = { Filter: 'CCITTFaxDecode', DecodeParms: { K: -1, Columns: 8, Rows: 8, BlackIs1: true } };
  const grey = { Subtype: 'Image', Width: 8, Height: 8, BitsPerComponent: 1, ColorSpace: 'DeviceGray' };
  (pdf.page.xobjects.Scan = pdf.ref({ ...grey, ...coding })).end(Buffer.of(255, 0, 16, 1));
  pdf.addContent('q 40 0 0 40 10 150 cm /Scan Do Q');
  pdf.addNamedJavaScript('start', 'app.alert("ran")');
  pdf.addPage().text('Second page').end();
  return Buffer.concat(await pdf.toArray());
}

const printedPicture = (app) =>
  app
    .view('Preview')
    .locator('image')
    .first()
    .evaluate(async (image) => {
      await image.decode();
      const bitmap = await createImageBitmap(image);
      const { width, height } = bitmap;
      const pen = new OffscreenCanvas(width, height).getContext('2d');
      pen.drawImage(bitmap, 0, 0);
      return { width, height, bytes: new Uint8Array(pen.getImageData(0, 0, width, height).data) };
    });

test('reports, PDFs and key images stand beside their own patient’s images, and stay text', async ({
  app,
  folder,
  page,
}) => {
  writeSeries(folder, { name: 'a', dimensions: [8, 6, 9] });
  writeSeries(folder, { name: 'b', tags: { PatientName: 'Zed', PatientID: 'Z' } });
  const write = (kind, tags) => fs.writeFileSync(path.join(folder, `${kind}.dcm`), documentFile(kind, tags));
  write('report', REPORT);
  write('key-objects', { ValueType: 'CONTAINER', ContentSequence: [imageItem('a/CT/7'), imageItem('b/CT/1')] });
  write('pdf', { DocumentTitle: 'Letter', EncapsulatedDocument: { vr: 'OB', value: await reportPdf() } });
  page.on('dialog', () => expect('a script ran').toBe(''));
  await app.start(folder);
  await expect(page.getByText(/skipped/)).toHaveCount(0);

  await choose(app, 'report');
  await expect(panel(app)).toContainText(/Chest report.*Test, Phantom.*Not verified.*<img src=x.*Volume: 120.50 mm³/s);
  await app.click('CT #1 a, image 3');
  await expect(app.view('axial')).toContainText('Image 3/9');
  await app.series('#1 b');
  await expect(panel(app)).toHaveCount(0);

  await choose(app, 'key-objects');
  await expect(app.view('axial')).toContainText('Image 8/9');
  await expect(panel(app)).toContainText('an image that is not open');

  await choose(app, 'pdf');
  const first = panel(app).locator('[data-page=drawn]').first();
  await expect(first).toContainText(/Page 1 of 2.*No change since March/);
  const drawn = await app.pixels(first);
  const square = centroid(drawn, (red, green) => red > 200 && green < 50);
  for (const part of [square.x / 0.625, square.y / 0.625, 4 * Math.sqrt(square.count)])
    expect(Math.abs(part - drawn.width)).toBeLessThan(6);
  expect(drawn.at(0.15 * drawn.width, 0.85 * drawn.height)).toEqual([0, 0, 0]);
  await expect(panel(app).locator('a, img, iframe, input')).toHaveCount(0);
  await app.click('Close the document');
  await expect(panel(app)).toHaveCount(0);
});

test('an overlay and a presentation state are drawn on their pixels, undone, saved and printed', async ({
  app,
  folder,
  page,
}) => {
  const square = overlayTags(4, 4, () => true, { origin: [15, 25] });
  const tags = (k) => ({ LossyImageCompression: '01', WindowCenter: 500, WindowWidth: 100, ...(k === 2 && square) });
  writeSeries(folder, { name: 'a', dimensions: [32, 32, 5], value: () => 0, tags });
  const state = {
    ...GRAPHICS,
    ImageRotation: 0,
    ImageHorizontalFlip: 'Y',
    SoftcopyVOILUTSequence: { WindowCenter: 900, WindowWidth: 20 },
  };
  fs.writeFileSync(path.join(folder, 'state.dcm'), stateFile(['a/CT/0'], state));
  await app.start(folder);
  const view = app.view('axial');
  await expect(view).toContainText('Lossy compression');
  await expect(app.view('coronal')).toContainText('Overlay on the acquired images only');
  /** In the image's columns and rows from its middle, where the image fills this share of the picture's height. */
  const expectAt = (picture, passes, fill, expected) => {
    const { x, y } = centroid(picture, passes);
    const found = [x - picture.width / 2, y - picture.height / 2].map((part) => (32 * part) / (fill * picture.height));
    found.forEach((part, n) => expect(Math.abs(part - expected[n])).toBeLessThan(0.3));
  };
  const isWhite = (red) => red > 240;
  expectAt(await marksOn(app, view), isWhite, 0.94, [10, 0]);
  await view.press('p');
  await app.click('Overlay', 'checkbox');
  await expect(view).toContainText('Overlay hidden');
  await expect(page.locator('[data-overlay="File marks"]')).toHaveCount(0);

  await choose(app, 'presentation');
  await expect(view).toContainText(/Image 1\/5.*Presentation state: As read.*W 20 +L 900.*Flipped by/s);
  await app.settle();
  const marks = await marksOn(app, view);
  // Only the circle lies below the top tenth.
  marks.bytes.fill(0, 0, 4 * marks.width * Math.floor(marks.height / 14));
  expectAt(marks, (_, green) => green > 150, 1, [5.5, -9.5]);
  await page.keyboard.press('Control+z');
  await expect(view).not.toContainText('Flipped');
  await page.keyboard.press('Control+Shift+z');
  await expect(page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
  await page.reload();
  await expect(view).toContainText('Flipped by');

  await view.press('p');
  await app.click('Print', 'tab');
  await app.settle();
  expectAt(await printedPicture(app), isWhite, 0.94, [10, 0]);
  await expect(app.view('Preview')).toContainText(/Lossy compression.*Presentation state: As read.*Flipped by/s);
  await app.click('Leave identity out', 'checkbox');
  await expect(app.view('Preview')).toContainText('Overlay hidden');
  await app.settle();
  expect(centroid(await printedPicture(app), isWhite).count).toBe(0);
});

test('a duplex loop plays at its file’s rate, and measures millimetres in its image only', async ({
  app,
  folder,
  page,
}) => {
  const region = (top, units) => ({
    RegionSpatialFormat: 1,
    RegionLocationMinX0: 0,
    RegionLocationMinY0: top,
    RegionLocationMaxX1: 39,
    RegionLocationMaxY1: top + 19,
    PhysicalUnitsXDirection: units,
    PhysicalUnitsYDirection: 3,
    PhysicalDeltaX: 0.2,
    PhysicalDeltaY: 0.2,
  });
  const tags = {
    ImagePositionPatient: undefined,
    PixelSpacing: undefined,
    NumberOfFrames: 3,
    FrameTime: 40,
    PixelData: new Int16Array(3 * 1600),
    SequenceOfUltrasoundRegions: [region(0, 3), region(20, 4)],
  };
  writeSeries(folder, { modality: 'US', dimensions: [40, 40, 1], tags });
  await app.start(folder);
  await expect(page.getByRole('textbox', { name: 'Pictures per second' })).toHaveValue('25');
  const view = app.view('axial');
  const { width, height } = await view.boundingBox();
  const pixel = (0.94 * height) / 40;
  for (const row of [-10, 10]) {
    await app.click('Length');
    await app.drag(view, [width / 2, height / 2 + row * pixel], [width / 2 + 10 * pixel, height / 2 + row * pixel]);
    await page.keyboard.press('Escape');
  }
  await expect(app.section('Annotations')).toContainText(/(19\.9|20\.[01]) mm.*10\.0 px/s);
});
