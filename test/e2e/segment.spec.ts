import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

const inBall = ([i, j, k], [x, y, z], radius) => Math.hypot(i - x, j - y, k - z) <= radius;
// A ball of 400 HU at the crosshair, with a stalk of 250 HU, and a bright one in front of it that touches neither.
const valueAt = (...voxel) =>
  inBall(voxel, [24, 24, 15], 6)
    ? 400
    : inBall(voxel, [24, 7, 15], 5)
      ? 1400
      : inBall([24, voxel[1], voxel[2]], [24, 24, 15], 2) && voxel[0] > 24 && voxel[0] < 42
        ? 250
        : 0;
const dimensions = [49, 48, 30];
const values = Array.from({ length: 49 * 48 * 30 }, (_, n) =>
  valueAt(n % 49, Math.floor(n / 49) % 48, Math.floor(n / 49 / 48)),
);
const countOf = (...wanted) => values.filter((value) => wanted.includes(value)).length;

async function open(app, folder, section = 'Segment', options = {}) {
  writeSeries(path.join(folder, 'ct'), { dimensions, spacing: [2, 2, 2], value: valueAt, ...options });
  await app.start(path.join(folder, 'ct'));
  await app.click(section, 'button', app.section(section));
  return app.section(section);
}

const statusOf = (page) => page.getByRole('status', { name: 'Segment volume' });

async function expectVoxels(page, count) {
  await expect(statusOf(page)).toContainText(`· ${count.toLocaleString('en')} voxels`);
  await expect(statusOf(page)).toHaveAttribute('aria-busy', 'false');
  await expect(statusOf(page)).not.toContainText('stopped');
}

async function middleOf(app, plane) {
  await app.settle();
  const picture = await app.pixels(app.view(plane));
  return picture.at(picture.width / 2, picture.height / 2);
}

const tinted = (view) =>
  view
    .locator('[data-overlay]')
    .evaluate((canvas) => canvas.getContext('2d').getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[3]);

test('a seed grows on either engine, follows its range, is undone, saved, exported and made a surface', async ({
  app,
  page,
  folder,
}) => {
  await open(app, folder);
  await app.click('Seed');
  await app.view('axial').click();
  await expectVoxels(page, countOf(400, 250));
  await expect(statusOf(page)).toContainText(`${Number((countOf(400, 250) * 0.008).toPrecision(4))} ml`);
  for (const plane of ['axial', 'sagittal', '3d']) expect(await tinted(app.view(plane))).toBeGreaterThan(0);

  await app.choose('Compute on', 'GPU');
  await app.type('From (HU)', 300);
  await expectVoxels(page, countOf(400));
  await app.click('All in range');
  await expectVoxels(page, countOf(400, 1400));
  await page.keyboard.press('Control+z');
  await expectVoxels(page, countOf(400));

  await app.click('Export segment');
  const { name, bytes } = await app.download(() => app.click('NIfTI', 'menuitem'));
  expect(name).toBe('Segment 1.nii.gz');
  expect(
    gunzipSync(bytes)
      .subarray(352)
      .every((bit, n) => bit === Number(values[n] === 400)),
  ).toBe(true);
  await app.click('Export segment');
  expect((await app.download(() => app.click('DICOM SEG', 'menuitem'))).bytes.toString('latin1', 128, 132)).toBe(
    'DICM',
  );

  await expect(page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
  await page.reload();
  await app.click('Segment', 'button', app.section('Segment'));
  await expectVoxels(page, countOf(400));
  await app.click('Make a surface');
  await expect(page.getByRole('tab', { name: 'Illustrate' })).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('region', { name: 'Inspector' })).toContainText('Segment 1');
});

test('growing is stopped from the keyboard, and keeps what it has', async ({ app, page, folder }) => {
  // One winding channel, thousands of waves long.
  const value = (i, j, k) => (k === 15 && (j % 2 === 0 || i === (j % 4 === 1 ? 0 : 255)) ? 400 : 0);
  await open(app, folder, 'Segment', { dimensions: [256, 256, 30], value });
  await page.getByRole('button', { name: 'Seed at the crosshair' }).press('Enter');
  await expect(statusOf(page)).toContainText(/· [1-9]/);
  await page.keyboard.press('Enter');
  await expect(statusOf(page)).toHaveAttribute('aria-busy', 'false');
  const count = Number(/· (.*) voxels/.exec(await statusOf(page).textContent())[1].replace(',', ''));
  await expect(statusOf(page)).toContainText('stopped early');
  expect(count).toBeGreaterThan(0);
  expect(count).toBeLessThan(128 * 256);
});

test('the scissors and the brush cut the 3D view, its picking and its copies, but no slice', async ({
  app,
  page,
  folder,
}) => {
  await open(app, folder);
  const view = app.view('3d');
  const [whole, slice] = [await middleOf(app, '3d'), await middleOf(app, 'axial')];
  const { x, y, width, height } = await view.boundingBox();

  await app.click('Brush');
  await app.type('Brush radius (mm), value', 22);
  await view.click();
  await expect(statusOf(page)).toContainText(/· [1-9]/);
  await app.choose('3D view', 'Cut it away');
  await expect(view).toContainText('Cut: a segment is hidden');
  // The ball behind shows: 400 HU in a window from −100 to 1500.
  expect(whole[0]).toBeGreaterThan(230);
  expect(Math.abs((await middleOf(app, '3d'))[0] - (255 * 500) / 1600)).toBeLessThan(2);
  await page.keyboard.press('Escape');
  await view.hover();
  await expect(view).toContainText('400 HU');

  await app.click('Scissors');
  await page.mouse.move(x + width / 2 - 30, y + height / 2 - 30);
  await page.mouse.down();
  for (const [dx, dy] of [
    [30, -30],
    [30, 30],
    [-30, 30],
  ])
    await page.mouse.move(x + width / 2 + dx, y + height / 2 + dy);
  await page.mouse.up();
  await expect.poll(async () => (await middleOf(app, '3d'))[0]).toBeLessThan(20);
  expect(await middleOf(app, 'axial')).toEqual(slice);
  await app.choose('3D view', 'Keep only it');
  await expect.poll(() => middleOf(app, '3d')).toEqual(whole);

  await app.click('Compare', 'tab');
  await expect(page.locator('[data-notice]').first()).toHaveText('Cut: only a segment is shown');
  await app.click('Read', 'tab');
  await app.click('Delete the segment');
  await expect(view.locator('[data-notice]')).toHaveCount(0);
});

test('a measurement inside a volume rendering is hidden where the volume lies before it', async ({
  app,
  page,
  folder,
}) => {
  await open(app, folder);
  const axial = app.view('axial');
  const { width, height } = await axial.boundingBox();
  await app.click('Length');
  await app.drag(axial, [width / 2 - 120, height * 0.8], [width / 2 + 60, height * 0.8]);
  await page.keyboard.press('Escape');
  await app.view('3d').focus();
  await app.choose('Mode', 'Isosurface');
  await app.click('Inside the volume');
  await page.getByRole('checkbox', { name: 'Measurements' }).check();
  const yellow = async () => {
    await app.settle();
    return centroid(await app.pixels(app.view('3d')), (red, green, blue) => green > 120 && green > 1.6 * blue).count;
  };
  await expect.poll(yellow).toBeGreaterThan(100);
  const fromFront = await yellow();
  await app.view('3d').focus();
  for (let step = 0; step < 18; step++) await page.keyboard.press('ArrowRight');
  await expect.poll(yellow).toBeGreaterThan(1.25 * fromFront);
});

test('a filtered volume is a derived series, the same from either engine and from the faster one', async ({
  app,
  page,
  folder,
}) => {
  // A software driver is never measured, so it goes by another name.
  await page.addInitScript(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      return name === 0x9246 ? 'A graphics card' : getParameter.call(this, name);
    };
  });
  await open(app, folder, 'Filter');
  const results = [];
  for (const engine of ['CPU', 'GPU', 'Whichever is faster']) {
    await page.locator('[data-series]').first().click();
    await app.choose('Compute on', engine);
    await app.type('Steps', 'threshold(300) dilate mask gauss3d gradient3d');
    await app.click('Make a new series');
    await expect(app.view('axial')).toContainText('Derived: not as acquired');
    await expect(
      page.getByText(engine.length === 3 ? `series on the ${engine}.` : /series on the [CG]PU/).first(),
    ).toBeVisible();
    const { bytes } = await app.download(() => app.click('Export this series'));
    results.push(new Float32Array(new Uint8Array(gunzipSync(bytes).subarray(352)).buffer));
  }
  await expect(app.view('axial')).toContainText('HU/mm');
  await expect(page.getByRole('button', { name: 'Soft tissue' })).toHaveCount(0);
  expect(results[0].some((value) => value > 200)).toBe(true);
  for (const other of results.slice(1))
    expect(other.every((value, n) => Math.abs(value - results[0][n]) < 1e-3)).toBe(true);
});

test('a filter sequence shows each result while it runs', async ({ app, page, folder }) => {
  await open(app, folder, 'Filter');
  const preview = app.view('axial').locator('[data-overlay="Filter preview"]');
  for (const engine of ['CPU', 'GPU']) {
    await app.choose('Compute on', engine);
    await app.type('Steps', '[threshold(0.5) [dilate erode]*999]*99');
    await app.click('Make a new series');
    await expect(app.view('axial').locator('[data-filter-step]')).toHaveText(/after step \d\d+, (dilate|erode)/);
    const greys = await preview.evaluate((canvas) => [
      ...new Set(canvas.getContext('2d').getImageData(0, canvas.height / 2, canvas.width, 1).data),
    ]);
    expect(greys).toEqual(expect.arrayContaining([0, 255]));
    await app.click('Cancel');
    await expect(preview).toHaveCount(0);
  }
  await expect(page.locator('[data-series]', { hasText: 'Derived' })).toHaveCount(0);
});

test('a gamepad turns the 3D view and scrolls a slice', async ({ app, page, folder }) => {
  await open(app, folder);
  const push = (axes) =>
    page.evaluate((given) => {
      navigator.getGamepads = () => [null, { id: 'Pad', mapping: 'standard', axes: given, buttons: [] }];
      dispatchEvent(new Event('gamepadconnected'));
    }, axes);
  await push([0, 1, 0, 0]);
  await expect(app.view('axial')).toContainText('Image 30/30');
  await push([0, 0, 0, 0]);
  await app.view('3d').focus();
  await push([1, 0, 0, 0]);
  await expect(app.view('3d').locator('[data-edge=right]')).toContainText('A');
});
