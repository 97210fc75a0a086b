import fs from 'node:fs';
import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

test('presets can be edited, and are there after a restart, as are recent studies', async ({ app, folder, page }) => {
  const [study, home] = [path.join(folder, 'my study'), path.join(folder, 'home')];
  writeSeries(study);
  await app.start([], { home });
  await app.click('Open a folder, file or zip…');
  await app.type('Path', `${folder}/`);
  await app.click('my study', 'menuitem');
  await expect(page.getByRole('textbox', { name: 'Path' })).toHaveValue(study);
  await app.click('Open this path');
  await app.settle();
  await app.click('Settings');
  await app.type('Width', 777, page.getByRole('group', { name: 'Preset 3' }));
  await expect.poll(() => fs.readFileSync(path.join(home, 'data/settings.json'), 'utf8')).toContain('777');

  await app.start([], { home });
  await page.getByRole('list', { name: 'Recent studies' }).getByText('my study', { exact: true }).click();
  await app.settle();
  await page.keyboard.press('3');
  await expect(app.view('axial')).toContainText('W 777  L 350 HU');

  await app.click('Settings');
  fs.mkdirSync(path.join(home, 'cache/layers'), { recursive: true });
  await app.click('Clear the caches and the recent list');
  await expect(page.getByRole('alert')).toContainText('are empty');
  expect(JSON.parse(fs.readFileSync(path.join(home, 'data/settings.json'), 'utf8')).recent).toEqual([]);
  expect(fs.existsSync(path.join(home, 'cache'))).toBe(false);
});

test('the first slice shows before the rest has arrived, and loading can be cancelled', async ({
  app,
  folder,
  page,
}) => {
  writeSeries(folder, { dimensions: [16, 16, 40], value: (i) => 20 * i });
  const held = [];
  let slabs = 0;
  await page.route('**/api/volume/slab', (route) => (slabs++ === 0 ? route.continue() : held.push(route)));
  await app.start();
  await app.click('Open a folder, file or zip…');
  await app.type('Path', folder);
  await expect(app.view('axial')).toHaveAttribute('data-state', 'moving');
  expect(centroid(await app.pixels(app.view('axial')), (red) => red > 200).count).toBeGreaterThan(1000);
  await expect(app.view('axial').getByRole('progressbar')).toBeVisible();
  const aborted = page.waitForEvent('requestfailed');
  await app.click('Cancel');
  expect((await aborted).url()).toContain('volume/slab');
  await expect(page.locator('[data-plane]')).toHaveCount(0);
  await page.unroute('**/api/volume/slab');
  await app.series('CT');
});

test('tags can be searched, skipped files give their cause, and text from files stays text', async ({
  app,
  folder,
  page,
}) => {
  const hostile = '<script>alert(1)</script><b>x';
  writeSeries(folder, { name: 'scan', tags: { PatientName: hostile, InstitutionName: 'St Elsewhere' } });
  fs.writeFileSync(path.join(folder, 'notes.txt'), 'not an image');
  await app.start(folder);
  await expect(app.view('axial')).toContainText(hostile);
  await app.unfold('Series');
  await app.click('Browse tags');
  await page.getByRole('searchbox').fill('institution name');
  await expect(page.getByRole('dialog').locator('tbody tr')).toHaveText([/\(0008,0080\).*St Elsewhere/]);
  await app.click('Close');
  await app.click('1 file was skipped');
  await expect(page.getByRole('dialog').locator('tbody tr')).toHaveText([/notes\.txt.+/]);
  expect(app.host.log()).not.toContain(hostile);
});

test('a radiograph opens whole, is inverted once, and gets no invented millimetres', async ({ app, folder, page }) => {
  const bare = {
    ImagePositionPatient: undefined,
    ImageOrientationPatient: undefined,
    PixelSpacing: undefined,
    SliceThickness: undefined,
  };
  const tags = { ...bare, PhotometricInterpretation: 'MONOCHROME1', WindowCenter: 500, WindowWidth: 1000 };
  // Wider than a 3D texture may be, with columns that alternate in its lower half.
  writeSeries(folder, {
    modality: 'DX',
    dimensions: [2500, 1200, 1],
    value: (i, j) => (j < 600 ? 0 : 1000 * (i % 2)),
    tags,
  });
  await app.start(folder);
  await expect(page.locator('[data-plane]')).toHaveCount(1);
  const view = app.view('axial');
  await expect(view.locator('[data-scale-bar]')).toHaveText(/px$/);
  await expect(view.locator('[data-edge]')).toHaveCount(0);
  expect((await app.pixels(view)).at(400, 300)).toEqual([255, 255, 255]);
  for (let n = 0; n < 18; n++) await page.keyboard.press('+');
  await app.settle();
  const picture = await app.pixels(view);
  const row = Array.from({ length: 100 }, (_, x) => picture.at(x, 600)[0]);
  expect(Math.max(...row) - Math.min(...row)).toBeGreaterThan(220);
});

test('a raw volume opens through its dialog', async ({ app, folder, page }) => {
  const file = path.join(folder, 'ramp.raw');
  fs.writeFileSync(
    file,
    Uint8Array.from({ length: 4 * 5 * 6 }, (_, n) => n),
  );
  await app.start();
  await app.click('Open');
  await app.click('Raw volume…', 'menuitem');
  await page.getByRole('textbox', { name: 'Path' }).fill(file);
  for (const [name, value] of [
    ['Columns', 4],
    ['Rows', 5],
    ['Slices', 6],
  ])
    await app.type(name, value);
  await app.choose('Voxel type', 'uint8');
  await app.click('Open this file');
  await app.settle();
  await expect(app.view('axial').locator('[data-readout]')).toContainText(`crosshair: ${2 + 4 * 2 + 20 * 3}`);
});

test('with no study, the demo is one click away', async ({ app, page }) => {
  await app.start();
  await app.click('Try the demo study');
  await app.settle();
  await expect(page.locator('[data-series]')).toHaveText([/^CT/, /^PT/]);
  await app.series('PT');
  await expect(page.locator('[data-active=true] [data-readout]')).toContainText(/SUV \(\d+(\.\d+)? Bq\/ml\)/);
});
