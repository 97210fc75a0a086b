import fs from 'node:fs';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { PNG } from 'pngjs';
import { expect, test } from '../support/app';
import { imagesOf, isInstalled, textOf } from '../support/poppler';
import { ballMesh } from '../support/analytic-shapes';
import { chooseTool, writeRod } from '../support/rod';

function writeBall(file, center, radius) {
  const { positions, indices } = ballMesh(center, radius);
  const lines = (start, values) =>
    Array.from({ length: values.length / 3 }, (_, n) => `${start} ${values.slice(3 * n, 3 * n + 3).join(' ')}`);
  fs.writeFileSync(
    file,
    [
      ...lines('v', positions),
      ...lines(
        'f',
        indices.map((vertex) => vertex + 1),
      ),
    ].join('\n'),
  );
}

test('a scene is cut by mouse and keys, measured on the cut, and says so with its legend everywhere', async ({
  app,
  folder,
  page,
}) => {
  writeBall(path.join(folder, 'body.obj'), [0, 0, 0], 40);
  writeBall(path.join(folder, 'core.obj'), [0, 0, 0], 12);
  writeRod(folder);
  await app.start(folder);
  await app.click('Illustrate', 'tab');
  for (const name of ['body', 'core']) {
    await app.choose('Add from a file', `Mesh: ${name}`);
    await expect(page.getByRole('button', { name: `Select ${name}` })).toBeVisible();
  }
  await app.click('Slices beside the illustration');
  await app.settle();
  await app.click('Fit to the view');
  const view = app.view('Illustration');
  const [notice, depth] = [view.locator('[data-notice]'), page.getByRole('textbox', { name: 'Depth (mm), value' })];
  const expectSwatches = async (names) => {
    const swatches = app.view('Legend').getByRole('img');
    await expect
      .poll(() => swatches.evaluateAll((all) => all.map(({ alt, naturalWidth }) => naturalWidth && alt)))
      .toEqual(names);
  };
  await app.click('Stipple');
  await expectSwatches(['Dots', 'Strokes']);
  await app.choose('Mark', 'Waves');

  await view.press('w');
  await expect(notice).toContainText('Cut by a window onto core');
  await expectSwatches(['Dots', 'Cut face', 'Waves']);
  await app.click('Undo opening the window');
  await expect(notice).toHaveCount(0);

  await view.press('x');
  await expect(depth).toHaveValue('40');
  for (const key of ['PageUp', '.', '.']) await view.press(key);
  await expect(depth).toHaveValue('32');
  const { width, height } = await view.boundingBox();
  const [x, y] = [width / 2, height / 2];
  await app.drag(view, [x + 12, y], [x + 12, y + 60]);
  await expect(depth).toHaveValue(/^24/);
  await app.click('Undo moving a cut plane');
  await expect(depth).toHaveValue('32');
  expect((await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) => impact !== 'moderate')).toEqual(
    [],
  );

  // On the flat face, a distance is that on the screen. On the ball it would be 31.6 mm.
  await chooseTool(app, 'Distance');
  const pixels = height / (1.12 * 80);
  for (const along of [0, 29]) await view.click({ position: { x: x + along * pixels, y } });
  await expect(view.locator('[data-annotation=distance]')).toContainText(/(28\.[89]|29\.[012]) mm/);

  await app.click('Cut');
  await app.click('Plane along a line that you draw', 'menuitem');
  await expect(page.locator('[role=menu]')).toHaveCount(0);
  await app.drag(view, [60, y - 150], [width - 60, y - 150]);
  await expect(notice).toContainText('Cut by 2 planes');
  await app.settle();
  const picture = await app.pixels(view);
  const inkIn = (row) => picture.bytes.subarray(4 * row * picture.width, 4 * (row + 20) * picture.width).includes(0);
  expect([2 * (y - 170), 2 * (y - 145)].map((row) => inkIn(Math.round(row)))).toEqual([false, true]);

  await app.click('Export');
  const png = PNG.sync.read((await app.download(() => app.click('Picture as PNG', 'menuitem'))).bytes);
  expect(png.width).toBe(4 * width);
  // The notice and two rows of the legend.
  expect((png.height - 4 * height) / (384 / 25.4)).toBeCloseTo(18.8, 0);

  await app.click('Colour');
  await app.choose('Background', 'Dark');
  await app.settle();
  expect((await app.pixels(view)).at(5, 5)).toEqual([0, 0, 0]);
  await app.click('Add to sheet');
  await expect(page.getByText('Added to the sheet')).toBeVisible();
  await app.click('Print', 'tab');
  await app.click('Black and white', 'checkbox');
  const { bytes } = await app.download(() => app.click('Save PDF'));
  test.skip(!isInstalled('pdftoppm'), 'pdftoppm is not installed');
  expect(textOf(bytes)).toMatch(/Cut by 2 planes[^]*body[^]*core/);
  expect(imagesOf(bytes)).toEqual(Array(5).fill(expect.stringMatching(/gray +1 +1 /)));
});
