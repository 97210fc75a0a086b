import fs from 'node:fs';
import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { writeContours } from '../support/release-study';

const saved = (app) => expect(app.page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
const lengths = (app) => app.page.locator('[data-annotation=length]');
const undoButton = (app) => app.page.getByRole('button', { name: /^Undo/ });
const tab = (app) => app.page.getByRole('tab', { selected: true });

/** A ball of 1000 HU and 24 mm in air. All patients have the same UIDs, as careless anonymisers leave them. */
const writePatient = (folder, name, options = {}) =>
  writeSeries(path.join(folder, name), {
    name: 'Body',
    dimensions: [25, 25, 25],
    spacing: [2, 2, 2],
    origin: [-24, -24, -24],
    value: (...index) => (Math.hypot(...index.map((place) => place - 12)) <= 6 ? 1000 : -1000),
    tags: { PatientName: name, PatientID: name, SeriesDescription: `${name}’s body` },
    ...options,
  });

async function drawLength(app) {
  await app.click('Length');
  await app.drag(app.view('axial'), [100, 100], [200, 100]);
  await expect(lengths(app)).toHaveCount(1);
}

async function paint(app, radius) {
  const opener = app.section('Segment').getByRole('button', { name: 'Segment', exact: true });
  if ((await opener.getAttribute('aria-expanded')) === 'false') await opener.click();
  await app.click('Brush');
  await app.type('Brush radius (mm), value', radius);
  await app.click('Paint at the crosshair');
  await app.page.keyboard.press('Escape');
}

test('one patient’s contour is not drawn on another with the same frame of reference, until the user joins them', async ({
  app,
  folder,
  page,
}) => {
  for (const name of ['Ada', 'Bea']) writePatient(folder, name);
  writeContours(path.join(folder, 'Ada'), { name: 'Tumour', tags: { PatientName: 'Ada', PatientID: 'Ada' } });
  await app.start(folder);
  await app.series('Ada’s body');
  await app.choose('Add from a file', 'Contours: Tumour');
  const outline = app.view('axial').locator('[data-outline=Tumour]');
  await expect(outline).toHaveCount(1);

  await app.series('Bea’s body');
  await expect(app.view('axial')).toContainText('Bea');
  await expect(page.locator('[data-outline]')).toHaveCount(0);
  await expect(app.section('Outlines')).toHaveCount(0);
  await app.click('Illustrate', 'tab');
  await expect(page.getByText('What should be drawn?')).toBeVisible();
  await app.click('Read', 'tab');

  await app.choose('Fuse with', 'CT #1 Ada’s body, 2024-03-01, Ada');
  await app.click('Close', 'button', page.getByRole('dialog'));
  await expect(app.view('axial')).not.toContainText('Ada');
  await page.locator('[data-series]', { hasText: 'Ada’s body' }).dragTo(app.view('sagittal'));
  await app.click('They are one patient');
  await expect(outline).toHaveCount(1);
  for (const plane of ['axial', 'coronal', '3d'])
    await expect(app.view(plane)).toContainText(/Bea.*Joined with Ada|Ada.*Joined with Bea/);
  await app.view('axial').press('p');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('Bea + Ada');
  await app.click('Work');
  await page.getByRole('menuitem', { name: /^Separate Ada/ }).click();
  await expect(app.view('Preview')).not.toContainText('Ada');
});

test('undo reaches only the patient on the screen, and brings what it changes into view', async ({
  app,
  folder,
  page,
}) => {
  for (const name of ['Ada', 'Bea']) writePatient(folder, name);
  writePatient(folder, 'Ada', {
    modality: 'MR',
    tags: { PatientName: 'Ada', PatientID: 'Ada', SeriesDescription: 'Second' },
  });
  await app.start(folder);
  await app.series('Ada’s body');
  await drawLength(app);
  await paint(app, 5);
  await app.series('Bea’s body');
  await expect(undoButton(app)).toBeDisabled();
  await page.keyboard.press('Control+z');

  await app.series('Second');
  await app.view('axial').press('End');
  await expect(undoButton(app)).toHaveAccessibleName('Undo brush stroke in Segment 1');
  await page.keyboard.press('Control+z');
  await expect(app.view('axial')).toContainText('Ada’s body');
  await expect(page.locator('[data-overlay]')).toHaveCount(0);
  await page.keyboard.press('Control+Shift+z');
  await expect(page.locator('[data-overlay="Segment 1"]')).toHaveCount(4);

  await page.keyboard.press('Control+z');
  await app.view('axial').press('Home');
  await expect(lengths(app)).toHaveCount(0);
  await page.keyboard.press('Control+z');
  await expect(app.view('axial')).toContainText('Image 13/25');
  await expect(app.section('Annotations')).toHaveCount(0);
  await page.keyboard.press('Control+Shift+z');
  await expect(lengths(app)).toHaveCount(1);
});

test('one history holds every kind of work, a removed surface too, and a drag is one step', async ({
  app,
  folder,
  page,
}) => {
  writePatient(folder, 'Ada');
  await app.start(folder);
  await drawLength(app);
  await app.drag(app.view('axial'), [130, 100], [130, 160]);
  await app.drag(app.view('axial'), [300, 250], [340, 280]);
  await app.view('3d').focus();
  await app.choose('Mode', 'Isosurface');
  await app.settle();
  await paint(app, 5);
  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await app.click('Remove Bone');
  await expect(page.getByText('What should be drawn?')).toBeVisible();
  await app.click('Read', 'tab');

  await app.click('Undo removing Bone');
  await expect(tab(app)).toHaveText('Illustrate');
  await app.settle();
  expect(centroid(await app.pixels(app.view('Illustration')), (red, green, blue) => blue < 235).count).toBeGreaterThan(
    10_000,
  );
  const steps = ['adding Bone', 'brush stroke in Segment 1', 'change of mode', 'moving Length 1', 'drawing Length 1'];
  for (const step of steps) await app.click(`Undo ${step}`);
  await expect(undoButton(app)).toBeDisabled();
  await expect(app.view('3d')).toContainText('MIP');
  for (const step of steps.toReversed()) await app.click(`Redo ${step}`);
  await expect(page.getByRole('button', { name: 'Remove Bone' })).toBeVisible();
});

test('a series keeps its mode, transfer function, crop and camera, and the screen comes back as it was left', async ({
  app,
  folder,
  page,
}) => {
  const [study, home] = [path.join(folder, 'Ada'), path.join(folder, 'home')];
  writePatient(folder, 'Ada');
  writePatient(folder, 'Ada', {
    modality: 'MR',
    tags: { PatientName: 'Ada', PatientID: 'Ada', SeriesDescription: 'Second', SeriesNumber: 2 },
  });
  await app.start(study, { home });
  await app.view('axial').press('ArrowDown');
  await app.view('3d').focus();
  await app.choose('Mode', 'Volume rendering');
  await app.unfold('Transfer function');
  await app.type('Opacity', 0.4, app.section('Transfer function'));
  await page.getByRole('slider', { name: 'Crop from Right' }).press('PageUp');
  await app.view('3d').press('ArrowLeft');
  const look = async () => {
    await app.settle();
    const texts = await page.locator('[data-plane] [data-edge], [data-plane] [data-mapping]').allTextContents();
    return { texts, bytes: Buffer.from((await app.pixels(app.view('3d'))).bytes).toString('base64') };
  };
  const left = await look();
  await expect(app.view('3d')).toContainText('Volume rendering, cinematic, cropped');

  await app.series('Ada’s body');
  expect(await look()).toEqual(left);
  await app.series('Second');
  await expect(app.view('3d')).toContainText('MIP');
  await app.series('Ada’s body');
  expect(await look()).toEqual(left);

  await app.click('Layout');
  await app.click('2 × 3', 'menuitem');
  await page.locator('[data-series]', { hasText: 'Second' }).dragTo(app.view('Empty viewport 6'));
  const wider = await look();
  await saved(app);
  await app.host.stop('SIGKILL');
  await app.start(study, { home });
  expect(await look()).toEqual(wider);
  await expect(app.view('Axial view of MR #2 Second')).toHaveAttribute('data-active', 'true');
  await expect(app.view('axial')).toContainText('Image 14/25');
});

test('work is there again after a late slice, and work whose series is gone is listed', async ({
  app,
  folder,
  page,
}) => {
  const [study, late] = [path.join(folder, 'Ada'), path.join(folder, 'late.dcm')];
  const files = writePatient(folder, 'Ada');
  fs.renameSync(files[0], late);
  await app.start(study);
  await drawLength(app);
  await paint(app, 5);
  const state = async () => [
    await lengths(app).textContent(),
    await page.getByRole('status', { name: 'Segment volume' }).textContent(),
  ];
  const before = await state();
  await expect(app.view('axial')).toContainText('S 2.0 mm');
  const reopen = async () => {
    await page.getByRole('button', { name: /^Close 2024/ }).click();
    await page.getByRole('list', { name: 'Recent studies' }).getByRole('button').first().click();
    await app.settle();
  };

  fs.renameSync(late, files[0]);
  await reopen();
  await expect(app.view('axial')).toContainText('Image 14/25');
  await expect(page.getByText('Your work stands at the same places')).toBeVisible();
  expect(await state()).toEqual(before);

  fs.rmSync(study, { recursive: true });
  writePatient(folder, 'Ada', { name: 'Sent again' });
  await reopen();
  await expect(lengths(app)).toHaveCount(0);
  await app.click('2 saved items are not shown');
  await expect(page.getByRole('dialog').getByRole('listitem')).toContainText(['Length 1', 'Segment 1']);
  await app.choose('Attach Annotation “Length 1” to', 'CT #1 Ada’s body');
  await app.click('Close', 'button', page.getByRole('dialog'));
  await expect(app.section('Annotations')).toContainText(before[0]);
});

test('two viewports of one series show different images, time points and windows', async ({ app, folder, page }) => {
  writeSeries(folder, {
    dimensions: [8, 8, 40],
    position: (k) => [0, 0, k % 20],
    value: (i, j, k) => 10 * k,
    tags: (k) => ({ TemporalPositionIdentifier: 1 + Math.floor(k / 20), WindowCenter: 200, WindowWidth: 400 }),
  });
  await app.start(folder);
  await app.view('coronal').focus();
  await app.choose('Plane', 'Axial');
  const [first, second] = [0, 1].map((n) => page.locator('[data-plane=axial]').nth(n));
  for (const key of ['Home', 'ArrowRight']) await second.press(key);
  await first.press('ArrowDown');
  await expect(first).toContainText(/Image 12\/20.*Time 1\/2/);
  await expect(second).toContainText(/Image 1\/20.*Time 2\/2/);
  await app.settle();
  for (const [view, value] of [
    [first, 110],
    [second, 200],
  ])
    expect(Math.abs((await app.pixels(view)).at(215, 170)[0] - (255 * value) / 400)).toBeLessThan(1.5);
  await second.press('2');
  await expect(second).toContainText('W 1500');
  for (const view of [first, app.view('sagittal')]) await expect(view).toContainText('W 400');
});

test('a printed cell keeps its cut as it was added, and shows its segments', async ({ app, folder, page }) => {
  writePatient(folder, 'Ada');
  await app.start(folder);
  await paint(app, 6);
  await app.view('axial').press('p');
  await app.choose('3D view', 'Keep only it');
  await app.view('3d').press('p');
  await expect(page.getByText('as cell 2')).toBeVisible();
  const printed = async () => {
    await app.click('Print', 'tab');
    await app.settle();
    const pictures = await app
      .view('Preview')
      .locator('image')
      .evaluateAll((images) =>
        Promise.all(
          images.map(async (image) => {
            await image.decode();
            const bitmap = await createImageBitmap(image);
            const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
            pen.drawImage(bitmap, 0, 0);
            return {
              width: bitmap.width,
              height: bitmap.height,
              bytes: new Uint8Array(pen.getImageData(0, 0, bitmap.width, bitmap.height).data),
            };
          }),
        ),
      );
    const tests = [(red, green) => red > green + 20, (red) => red > 100];
    // Each as the diameter of a disc of its area, in millimetres: the picture is 50 / 0.94 mm high.
    return pictures.map(
      (picture, n) => (2 * Math.sqrt(centroid(picture, tests[n]).count / Math.PI) * 53.2) / picture.height,
    );
  };
  const asAdded = await printed();
  for (const diameter of asAdded) expect(Math.abs(diameter - 12)).toBeLessThan(1.5);
  await expect(app.view('Preview')).toContainText('Segments: Segment 1');

  await app.click('Read', 'tab');
  await paint(app, 11);
  expect(await printed()).toEqual(asAdded);
  await app.click('Read', 'tab');
  await app.click('Delete the segment');
  await saved(app);
  await page.reload();
  expect(await printed()).toEqual(asAdded);
});
