import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { centroid, expect, test } from '../support/app';
import { writeDiffusion } from '../support/diffusion';
import { centredGrid } from '../support/phantoms';

const grid = centredGrid([21, 21, 9], [3, 3, 3]);
/** Left to right on the patient's left, and front to back on the right. */
const fibreAt = ([x]) => (x > -5 ? [1, 0, 0] : [0, 1, 0]);
const isRed = (red, green, blue) => red > 100 && red > 2 * Math.max(green, blue);

test('a zipped diffusion series gives maps, and glyphs on slices and in the volume', async ({ app, page, folder }) => {
  writeDiffusion(folder, grid, fibreAt);
  const zip = path.join(folder, 'study.zip');
  fs.writeFileSync(
    zip,
    zipSync(Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name))]))),
  );
  await app.start(zip);
  await expect(page.getByText(/skipped/)).toHaveCount(0);
  await app.click('Diffusion');
  await app.click('Fit tensors');
  const axial = app.view('axial');
  await expect(axial).toContainText('Derived: FA');
  await expect(axial).toContainText('0.799');

  await page.getByRole('checkbox', { name: 'Ellipsoid glyphs on slices' }).check();
  const [wide, high] = await axial.locator('[data-overlay=Glyphs]').evaluate((canvas) => {
    const covered = (...box) =>
      canvas
        .getContext('2d')
        .getImageData(...box)
        .data.filter((alpha, n) => n % 4 === 3 && alpha > 128).length;
    return [
      covered(canvas.width / 2 - 6, canvas.height / 2, 13, 1),
      covered(canvas.width / 2, canvas.height / 2 - 6, 1, 13),
    ];
  });
  expect(wide).toBeGreaterThan(2.5 * high);

  await app.view('3d').focus();
  await app.choose('Mode', 'Isosurface');
  await app.type('Threshold, value', 5);
  await app.click('Inside the volume');
  await page.getByRole('checkbox', { name: /Glyphs of the/ }).check();
  await expect.poll(async () => centroid(await app.pixels(app.view('3d')), isRed).count).toBeGreaterThan(100);

  await app.choose('Map', 'Mean diffusivity');
  await expect(axial).toContainText('0.7667 µm²/ms');
  await expect(axial).toContainText('Tone-mapped');
  await app.choose('Map', 'Eigenvalue 1');
  await expect(axial).toContainText(/1\.7\d* µm²\/ms.*Tone-mapped: Drago/);
  await app.choose('Map', 'Confidence');
  await expect(axial).toContainText(/Derived: Confidence.*Tone-mapped: Tissues/);
  await app.choose('Map', 'Direction colours');
  await app.settle();
  const picture = await app.pixels(axial);
  expect(centroid(picture, isRed).x).toBeGreaterThan(0.55 * picture.width);
});

test('tables under other names are chosen by hand', async ({ app, page, folder }) => {
  const file = writeDiffusion(folder, grid, fibreAt);
  const tables = ['bval', 'bvec'].map((kind) => path.join(folder, `${kind}s`));
  for (const table of tables) fs.renameSync(file.replace('nii', table.slice(-5, -1)), table);
  await app.start(file);
  await app.click('Diffusion');
  await app.click('Fit tensors');
  await expect(page.getByRole('alert')).toContainText('fibres.nii: no .bval file');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.click('Choose bval and bvec…')]);
  await chooser.setFiles(tables);
  await expect(app.view('axial')).toContainText('0.799');
});
