import path from 'node:path';
import { add, distance, rotate, subtract } from '@core/geometry/vector';
import { centroid, expect, test } from '../support/app';
import { halftone } from '../support/cli';
import { uidOf, writeSeries } from '../support/dicom';
import { spyOnGl } from '../support/gl-spy';

/** From left to right: eight columns of 0, two of 397 and 403, two of 596 and 604, and four of 1000. */
const bands = (i, j) => (i < 8 ? 0 : i < 10 ? 397 + 6 * (j % 2) : i < 12 ? 596 + 8 * (j % 2) : 1000);

async function compareBands(app, folder) {
  writeSeries(folder, {
    modality: 'MR',
    dimensions: [16, 16, 4],
    value: bands,
    tags: { WindowCenter: 500, WindowWidth: 255, VOILUTFunction: 'LINEAR_EXACT' },
  });
  await app.start(folder);
  await app.click('Linear beside tone-mapped');
  await app.settle();
}

/** Where a voxel's centre is in a view of the bands. */
function placeOf({ width, height }, i, j = 8) {
  const pixel = (0.94 * Math.min(width, height)) / 16;
  return [width / 2 + (i - 7.5) * pixel, height / 2 + (j - 7.5) * pixel];
}
const colourAt = async (app, name, i) => {
  await app.settle();
  const picture = await app.pixels(app.view(name));
  return picture.at(...placeOf(picture, i));
};
const rowOf = (page, name) => page.getByRole('table', { name: 'Numbers' }).getByRole('row', { name }).getByRole('cell');

test('the difference is blue where the curve is brighter and red where it is darker', async ({ app, folder }) => {
  await compareBands(app, folder);
  await app.click('Difference');
  for (const [column, colour] of [
    [8.5, [0.2, 0.5, 1]],
    [10.5, [1, 0.2, 0.1]],
  ]) {
    const difference = (await colourAt(app, 'Pane 2', column))[0] - (await colourAt(app, 'Pane 1', column))[0];
    expect(difference * (column < 10 ? 1 : -1)).toBeGreaterThan(30);
    const shown = await colourAt(app, 'Difference', column);
    shown.forEach((level, n) => expect(Math.abs(level - colour[n] * Math.abs(difference))).toBeLessThanOrEqual(2));
  }
  expect(await colourAt(app, 'Difference', 2)).toEqual([0, 0, 0]);
  await expect(app.view('Difference').locator('[data-legend]')).toContainText('−255');
});

test('a wipe shows each mapping on its side, and panes are linked', async ({ app, folder, page }) => {
  await compareBands(app, folder);
  const [linear, toned] = [await colourAt(app, 'Pane 1', 8.5), await colourAt(app, 'Pane 2', 8.5)];
  await app.click('Add a pane');
  await app.view('Pane 3').focus();
  await page.keyboard.press('ArrowUp');
  await expect(app.view('Pane 1')).toContainText('Image 2/4');
  await app.choose('Mode', 'Slab: MIP');
  await expect(app.view('Pane 2')).toContainText('MIP, 20 mm slab');
  await app.click('Remove the active pane');
  await app.click('Wipe');
  const near = async (colour) =>
    expect(Math.abs((await colourAt(app, 'Wipe', 8.5))[0] - colour[0])).toBeLessThanOrEqual(1);
  await near(toned);
  await page.getByRole('slider', { name: 'Wipe position' }).focus();
  for (let n = 0; n < 10; n++) await page.keyboard.press('ArrowRight');
  await near(linear);
});

test('the numbers are those worked out by hand, and those of the command line', async ({ app, folder, page }) => {
  await compareBands(app, folder);
  // Of the foreground, half is clipped to white and four greys have an eighth each: 2 bits.
  await expect(rowOf(page, 'Linear window')).toHaveText([
    '255',
    '500',
    '0.0',
    '0.0%',
    '50.0%',
    '5',
    '2.00',
    '–',
    /./,
    /./,
    /./,
    /^0\.\d{3}$/,
  ]);

  const size = await app.view('Pane 1').boundingBox();
  for (const column of [8, 10]) {
    await app.click('Ellipse');
    await app.drag(
      app.view('Pane 1'),
      placeOf(size, column - 0.4, column * 4 - 29.4),
      placeOf(size, column + 1.4, column * 4 - 27.6),
    );
  }
  await app.choose('Numbers of', 'Ellipse 1');
  await app.choose('Against', 'Ellipse 2');
  // Greys 25 and 31 against 224 and 232: 200 / √(3² + 4²).
  await expect(rowOf(page, 'Linear window').nth(5)).toHaveText('2');
  await expect(rowOf(page, 'Linear window').nth(7)).toHaveText('40.00');

  await app.choose('Numbers of', 'The foreground');
  await app.click('Export');
  const { bytes } = await app.download(() => app.click('Numbers as CSV', 'menuitem'));
  const numbers = (csv) => csv.trim().split('\r\n').at(-1).split(',').slice(-23);
  expect(numbers(bytes.toString())).toEqual(
    numbers((await halftone('tone', folder, '--operator', 'drago', '--csv')).out),
  );

  await app.click('Export');
  const png = await app.download(() => app.click('Comparison as PNG', 'menuitem'));
  expect([png.name.endsWith('.png'), png.bytes.subarray(1, 4).toString(), png.bytes.readUInt32BE(16) > 1000]).toEqual([
    true,
    'PNG',
    true,
  ]);
});

test('the fitted window is shown, follows the drag, and can be used', async ({ app, folder, page }) => {
  await compareBands(app, folder);
  const fit = async () => (await page.locator('[data-fit]').textContent()).match(/-?[\d.]+/g).map(Number);
  const { window } = JSON.parse((await halftone('tone', folder, '--operator', 'drago', '--json')).out);
  const [width, level] = await fit();
  expect([width / window.width, level / window.center]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
  await expect(page.locator('[data-fitted-window]')).toHaveCount(1);
  await app.view('Pane 2').hover({ position: { x: placeOf(await app.view('Pane 2').boundingBox(), 13)[0], y: 300 } });
  await expect(page.locator('[data-cursor-mark]')).toHaveText('1000');

  const toned = await colourAt(app, 'Pane 2', 10.5);
  await app.click('Use as window');
  await expect(app.view('Pane 2')).toContainText(`W ${width}  L ${level}`);
  expect(Math.abs((await colourAt(app, 'Pane 2', 10.5))[0] - toned[0])).toBeLessThan(12);

  await app.choose('Mapping', 'Drago');
  await app.drag(app.view('Pane 2'), [100, 200], [100, 230]);
  await expect(app.view('Pane 2')).toContainText('Tone-mapped: Drago, adjusted');
  expect((await fit())[1]).toBeGreaterThan(level + 0.05 * width);
  await app.click('Reset the curve');

  await app.click('Ellipse');
  const size = await app.view('Pane 2').boundingBox();
  await app.drag(app.view('Pane 2'), placeOf(size, 7.6, 3), placeOf(size, 9.4, 12));
  await app.click('More');
  await app.choose('Fit to region', 'Ellipse 1');
  expect((await colourAt(app, 'Pane 2', 8.5))[0]).toBeGreaterThan(250);
});

test('moving a control uploads no volume, compiles no shader and casts no ray', async ({ app, demo, page }) => {
  const counts = await spyOnGl(page);
  await app.asIfOnGpu();
  await app.start(path.join(demo, 'PET'));
  await app.view('3d').focus();
  await app.click('Linear beside tone-mapped');
  await app.settle();
  const [before, picture] = [await counts(), await app.pixels(app.view('Pane 2'))];
  await page.getByRole('slider', { name: 'Bias' }).press('PageDown');
  for (const mapping of ['Logarithmic', 'Exponential', 'Photoreceptor', 'Linear window', 'Photographic'])
    await app.choose('Mapping', mapping);
  await app.choose('Colours', 'Inferno');
  await app.drag(app.view('Pane 1'), [50, 100], [50, 100]);
  await app.settle();
  const after = await counts();
  expect(after.drawArrays).toBeGreaterThan(before.drawArrays);
  expect({ ...after, drawArrays: 0 }).toEqual({ ...before, drawArrays: 0 });
  expect((await app.pixels(app.view('Pane 2'))).bytes).not.toEqual(picture.bytes);
});

test('one click gives all operators, and one adopts a gallery thumbnail', async ({ app, folder, page }) => {
  await compareBands(app, folder);
  await app.click('All operators');
  await expect(page.locator('[data-plane]')).toHaveCount(9);
  await app.click('Minus linear');
  expect((await colourAt(app, 'Logarithmic minus linear', 8.5))[2]).toBeGreaterThan(150);
  await app.click('Gallery');
  await app.settle();
  const thumbnail = page.getByRole('button', { name: 'Exponential, scale 2', exact: true });
  const shown = await app.pixels(thumbnail);
  await thumbnail.click();
  await expect(app.view('Pane 2')).toContainText('Tone-mapped: Exponential');
  expect(Math.abs((await colourAt(app, 'Pane 2', 8.5))[0] - shown.at(...placeOf(shown, 8.5))[0])).toBeLessThanOrEqual(
    2,
  );
});

test('signed values show over their anatomy, above a threshold', async ({ app, folder }) => {
  writeSeries(path.join(folder, 'anatomy'), {
    modality: 'MR',
    dimensions: [16, 16, 4],
    value: () => 100,
    tags: { WindowCenter: 100, WindowWidth: 200 },
  });
  writeSeries(path.join(folder, 'statistic'), {
    modality: 'MR',
    dimensions: [16, 16, 4],
    value: (i) => (i < 4 ? -8 : i < 12 ? 1 : 6),
    tags: { SeriesNumber: 2 },
  });
  await app.start(folder);
  await app.hang('Three planes and 3D');
  const fusion = app.section('Fusion');
  await app.choose('Fuse with', 'MR #2 statistic');
  await app.click('More', 'button', fusion);
  await app.click('Signed values, around zero', 'checkbox', fusion);
  await app.type('Opacity, value', 1);
  const [negative, weak, positive] = [
    await colourAt(app, 'axial', 1),
    await colourAt(app, 'axial', 7),
    await colourAt(app, 'axial', 14),
  ];
  expect([negative[0], negative[2], positive[0], positive[2]]).toEqual([0, 255, 255, 0]);
  expect(weak).toEqual([128, 128, 128]);
  // Around the volume, the MIP does not get the colour of the lowest value.
  expect((await app.pixels(app.view('3d'))).at(20, 20)).toEqual(weak);
});

test('landmarks recover a known rigid transform within 0.1 mm, and a line of them is refused', async ({
  app,
  folder,
  page,
}) => {
  const turn = (vector) => rotate(vector, [0.6, 0, 0.8], 0.3);
  const moved = (point) => add(turn(point), [40, -25, 130]);
  const spot = [22, 9, 16];
  const options = { dimensions: [32, 32, 32], value: (...index) => 1000 * Math.exp(-(distance(index, spot) ** 2) / 8) };
  const window = { WindowCenter: 500, WindowWidth: 1000 };
  writeSeries(path.join(folder, 'first'), { ...options, tags: window });
  const tags = { ...window, SeriesNumber: 2, FrameOfReferenceUID: uidOf('another') };
  writeSeries(path.join(folder, 'second'), {
    ...options,
    modality: 'MR',
    origin: moved([0, 0, 0]),
    orientation: [...turn([1, 0, 0]), ...turn([0, 1, 0])],
    tags,
  });
  await app.start(folder);
  const targets = {};
  for (const plane of ['axial', '3d']) targets[plane] = centroid(await app.pixels(app.view(plane)), (red) => red > 100);
  await app.choose('Fuse with', 'MR #2 second');
  await expect(app.view('axial')).toContainText('Not registered');

  await app.click('Register by landmarks');
  const dialog = page.getByRole('dialog');
  await expect(app.view('The fused series')).toContainText('Tone-mapped');
  const enter = async (pair, point) => {
    for (const [side, place] of [
      ['first', point],
      ['fused', moved(point)],
    ]) {
      for (const [n, axis] of ['x', 'y', 'z'].entries())
        await app.type(`Landmark ${pair} in the ${side} series, ${axis}`, place[n].toFixed(2));
    }
  };
  for (const [n, point] of [
    [0, 0, 0],
    [15, 15, 15],
    [30, 30, 30],
  ].entries()) {
    await app.view('The first series').click({ position: { x: 200 + 40 * n, y: 150 } });
    await expect(dialog.getByText('Not placed yet')).toBeVisible();
    await app.click('Place at the centre of the fused series');
    await enter(n + 1, point);
  }
  await expect(dialog.getByRole('status')).toContainText('lie on one line');
  await expect(dialog.getByRole('button', { name: 'Register', exact: true })).toBeDisabled();
  await enter(2, [30, 0, 5]);
  await expect(dialog.getByRole('status')).toContainText(/Residual: 0\.0[01] mm/);
  await app.click('Register');

  await expect(app.view('axial')).not.toContainText('Not registered');
  await app.type('Opacity, value', 1);
  await app.choose('Colours', 'Green', app.section('Fusion'));
  await app.settle();
  for (const plane of ['axial', '3d']) {
    const picture = await app.pixels(app.view(plane));
    const { x, y } = centroid(picture, (red, green) => red === 0 && green > 100);
    const millimetres =
      Math.hypot(...subtract([x, y, 0], [targets[plane].x, targets[plane].y, 0])) * (32 / 0.94 / picture.height);
    expect(millimetres, plane).toBeLessThan(0.1);
  }
});
