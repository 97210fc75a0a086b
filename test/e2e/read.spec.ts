import path from 'node:path';
import { OPERATOR_NAMES, OPERATORS } from '@core/tone/mapping';
import { centroid, expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';
import { errorsAgainstReference, fetchSeries, firstView } from '../support/oracle';

/** Left, anterior and superior, in a cube of 64 mm around the origin. */
const MARKER = [21, -15, 9];
const STORAGES = {
  'head first': { orientation: [1, 0, 0, 0, 1, 0], origin: [-31, -31, -31], at: (i, j, k) => [i, j, k] },
  'feet first and prone': { orientation: [1, 0, 0, 0, -1, 0], origin: [-31, 31, 31], at: (i, j, k) => [i, -j, -k] },
  sagittal: { orientation: [0, 1, 0, 0, 0, -1], origin: [31, -31, 31], at: (i, j, k) => [-k, i, -j] },
};
const bright = (red) => red > 200;

for (const [name, { orientation, origin, at }] of Object.entries(STORAGES)) {
  test(`a marker is where it should be in every view of a series stored ${name}`, async ({ app, folder, page }) => {
    const value = (...index) =>
      3000 * Math.exp(-at(...index).reduce((sum, x, n) => sum + (origin[n] + 2 * x - MARKER[n]) ** 2, 0) / 12) - 500;
    writeSeries(folder, { dimensions: [32, 32, 32], spacing: [2, 2, 2], orientation, origin, value });
    if (name.includes('sagittal')) await app.asIfOnGpu();
    await app.start(folder);

    const expectMarker = async (plane, [right, up], letters) => {
      const view = app.view(plane);
      const picture = await app.pixels(view);
      const { x, y } = centroid(picture, bright);
      const perMillimetre = (0.94 * picture.height) / 64;
      expect(Math.abs((x - picture.width / 2) / perMillimetre - right), `${plane}, across`).toBeLessThan(0.3);
      expect(Math.abs((picture.height / 2 - y) / perMillimetre - up), `${plane}, up`).toBeLessThan(0.3);
      await expect(view.locator('[data-edge]')).toHaveText([...letters]);
      return { x, y };
    };
    // A click in 3D finds the marker's depth, and brings the three slices to it.
    await app.view('3d').click({ position: await expectMarker('3d', [21, 9], 'RLSI') });
    await expect(app.view('axial')).toContainText('S 9.0 mm');
    await app.settle();
    const onAxial = await expectMarker('axial', [21, 15], 'RLAP');
    await expectMarker('coronal', [21, 9], 'RLSI');
    await expectMarker('sagittal', [-15, 9], 'APSI');
    await app.view('axial').hover({ position: onAxial });
    await expect(app.view('axial').locator('[data-readout]')).toContainText(
      /^2500 HUL 2[01]\.\d {2}A 1[45]\.\d {2}S 9\.0 mm/,
    );

    for (const [side, place, letters] of [
      ['back', [-21, 9], 'LRSI'],
      ['left', [-15, 9], 'APSI'],
      ['right', [15, 9], 'PASI'],
      ['above', [-21, 15], 'LRAP'],
      ['below', [21, 15], 'RLAP'],
    ]) {
      await app.click(`View from ${side}`);
      await app.settle();
      await expectMarker('3d', place, letters);
    }

    // The kernel's picture, caught while it stands in for the ray caster's.
    await app.click('Settings');
    await app.choose('Draw volumes with', 'The CPU');
    await app.click('Close');
    await app.settle();
    await app.view('3d').evaluate((view) => {
      new MutationObserver(() => {
        const canvas = view.querySelector('canvas');
        if (view.textContent.includes('approximate MIP'))
          window.moving ??= {
            width: canvas.width,
            bytes: [...canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data],
          };
      }).observe(view, { childList: true, subtree: true });
    });
    await app.click('View from front');
    await page.waitForFunction(() => window.moving);
    await app.settle();
    const [moving, resting] = [
      centroid(await page.evaluate(() => window.moving), bright),
      await expectMarker('3d', [21, 9], 'RLSI'),
    ];
    expect(Math.hypot(moving.x - resting.x, moving.y - resting.y)).toBeLessThan(1);
    await expect(app.view('3d')).not.toContainText('approximate MIP');
  });
}

test('the screen is within one grey of the reference for every operator, and PET opens tone-mapped', async ({
  app,
  folder,
}) => {
  const blob = (i, j, k, [x, y, z], size) => Math.exp(-((i - x) ** 2 + (j - y) ** 2 + (k - z) ** 2) / size);
  const value = (i, j, k) =>
    900 * blob(i, j, k, [14, 12, 10], 90) +
    30000 * blob(i, j, k, [20, 9, 11], 9) * blob(i, j, k, [14, 12, 10], 90) ** 0.1;
  // The edge is zero, so that it does not matter which side of it a pixel falls on.
  const inside = (i, j, k) => Math.min(i, j, k, 27 - i, 23 - j, 19 - k) > 0;
  writeSeries(folder, {
    modality: 'PT',
    dimensions: [28, 24, 20],
    spacing: [4, 4, 5],
    value: (...index) => (inside(...index) ? value(...index) : 0),
    tags: (k) => ({ RescaleSlope: 1.5 + k / 64 }),
  });
  await app.start(folder);
  const series = await fetchSeries(app.host);
  for (const plane of ['axial', '3d']) {
    await expect(app.view(plane)).toContainText('Tone-mapped: Drago');
    await app.view(plane).focus();
    for (const operator of OPERATORS) {
      await app.choose('Mapping', OPERATOR_NAMES[operator]);
      await app.settle();
      const picture = await app.pixels(app.view(plane));
      const view = firstView(series, plane, picture);
      const errors = errorsAgainstReference(series, { ...view, mapping: { ...view.mapping, operator } }, picture, 5);
      expect(errors.at(-1), `${plane}, ${operator}`).toBeLessThanOrEqual(1);
    }
  }
});

test('the mouse and key habits', async ({ app, folder, page }) => {
  writeSeries(folder, { dimensions: [20, 20, 30], value: (i, j, k) => 10 * k + i });
  await app.start(folder);
  const axial = app.view('axial');
  const centre = async () => (await app.settle(), (await app.pixels(axial)).at(150, 100));
  await expect(axial).toContainText('Image 16/30');

  await axial.hover({ position: { x: 100, y: 100 } });
  await page.mouse.wheel(0, 100);
  await expect(axial).toContainText('Image 17/30');
  await axial.focus();
  for (const [key, image] of [
    ['ArrowUp', 16],
    ['PageDown', 26],
    ['End', 30],
    ['ArrowDown', 30],
    ['Home', 1],
  ]) {
    await page.keyboard.press(key);
    await expect(axial).toContainText(`Image ${image}/30`);
  }

  await page.keyboard.press('2');
  await expect(app.view('coronal')).toContainText('W 1500  L -600 HU');
  await page.keyboard.press('1');
  const [before] = await centre();
  await app.drag(axial, [100, 100], [100, 130]);
  await expect(axial).toContainText('W 400  L 80 HU');
  expect((await centre())[0]).toBeLessThan(before);
  await app.drag(axial, [100, 100], [160, 100]);
  await expect(axial).toContainText('W 488.6  L 80 HU');
  const [plain] = await centre();
  await page.keyboard.press('i');
  expect((await centre())[0]).toBe(255 - plain);
  await app.choose('Colours', 'Red');
  expect(await centre()).toEqual([255 - plain, 0, 0]);

  const extent = async () => (await app.settle(), centroid(await app.pixels(axial), (red) => red > 0));
  const whole = await extent();
  await app.drag(axial, [100, 100], [120, 100], { button: 'middle' });
  expect((await extent()).x).toBeCloseTo(whole.x + 20, 0);
  await app.drag(axial, [200, 100], [200, 239], { button: 'right' });
  expect((await extent()).count / whole.count).toBeCloseTo(0.25, 1);
  await page.keyboard.press('0');
  expect(await extent()).toEqual(whole);

  await app.drag(app.view('3d'), [100, 100], [296, 100]);
  await expect(app.view('3d').locator('[data-edge="right"]')).toHaveText('A');

  await axial.dblclick({ position: { x: 100, y: 100 } });
  await expect(page.locator('[data-plane]')).toHaveCount(1);
  await page.keyboard.press('m');
  await expect(page.locator('[data-plane]')).toHaveCount(4);

  await app.click('Pan');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Pan', exact: true })).toHaveAttribute('aria-pressed', 'false');
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('CT window presets');
});

test('turning the crosshair gives an oblique plane through it', async ({ app, folder }) => {
  // A sheet along the diagonal x = y.
  writeSeries(folder, {
    dimensions: [41, 41, 41],
    origin: [-20, -20, -20],
    value: (i, j) => (Math.abs(i - j) <= 1 ? 1000 : -1000),
  });
  await app.start(folder);
  const lit = async () => (await app.settle(), centroid(await app.pixels(app.view('coronal')), bright).count);
  const edgeOn = await lit();
  const { width, height } = await app.view('axial').boundingBox();
  const knob = 0.3 * height;
  await app.drag(app.view('axial'), [width / 2 + knob, height / 2], [width / 2 + knob, height / 2 + knob]);
  await expect(app.view('coronal')).toContainText('Oblique');
  await expect(app.view('coronal').locator('[data-edge="right"]')).toHaveText(/LP|PL/);
  expect(await lit()).toBeGreaterThan(12 * edgeOn);
  await app.click('Reset the planes, pan and zoom');
  expect(await lit()).toBe(edgeOn);
});

test('any series goes in any viewport, and a prior study scrolls along', async ({ app, folder, page }) => {
  const prior = { StudyInstanceUID: uidOf('prior'), FrameOfReferenceUID: uidOf('prior frame'), StudyDate: '20200101' };
  writeSeries(path.join(folder, 'today'), { dimensions: [8, 8, 40] });
  writeSeries(path.join(folder, 'earlier'), {
    dimensions: [8, 8, 20],
    spacing: [1, 1, 2],
    origin: [0, 0, 500],
    tags: prior,
  });
  // The opening protocol asks for a registration. It never comes, so the two stay linked by distance alone.
  await page.route('**/api/register/rigid', () => {});
  await app.start(folder);
  await app.hang('Three planes and 3D');
  await app.series('today');
  await app.click('Layout');
  await app.click('3 × 3', 'menuitem');
  await page.locator('[data-series]', { hasText: 'earlier' }).dragTo(app.view('Empty viewport 9'));
  const [today, earlier] = ['today', 'earlier'].map((name) => app.view(`Axial view of CT #1 ${name}`));
  await expect(earlier).toContainText('Image 11/20');
  await today.focus();
  await page.keyboard.press('PageDown');
  await expect(earlier).toContainText('Image 16/20');
  await app.click('Scroll this patient’s series together');
  await page.keyboard.press('ArrowUp');
  await expect(today).toContainText('Image 30/40');
  await expect(earlier).toContainText('Image 16/20');
});

test('time points have a slider and cine', async ({ app, folder }) => {
  const tags = (k) => ({ TemporalPositionIdentifier: 1 + Math.floor(k / 4) });
  writeSeries(folder, {
    dimensions: [8, 8, 12],
    position: (k) => [0, 0, k % 4],
    value: (i, j, k) => 100 * Math.floor(k / 4),
    tags,
  });
  await app.start(folder);
  const readout = app.view('axial').locator('[data-readout]');
  await app.type('Time point, value', 3);
  await expect(readout).toContainText('200 HU');
  await expect(app.view('3d')).toContainText('Time 3/3');
  await app.click('Play cine');
  await expect(readout).toContainText('100 HU');
});
