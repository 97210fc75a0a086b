import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from '../support/app';
import { halftone } from '../support/cli';
import { writeSeries } from '../support/dicom';
import { tissueAt } from '../support/tissue-phantom';

/** Voxels of 2 mm about the origin. The liver has a faint lesion, in the middle slice's row through y = −8. */
function writeBody(folder) {
  const value = (i, j, k) => {
    const [x, y, z] = [2 * i - 80, 2 * j - 64, 2 * k - 20];
    return tissueAt(x, y, z) - (Math.hypot(x - 32, y + 8, z) < 5 ? 30 : 0);
  };
  const tags = { WindowCenter: 40, WindowWidth: 400 };
  writeSeries(folder, { dimensions: [81, 65, 21], spacing: [2, 2, 2], origin: [-80, -64, -20], value, tags });
}

const [LUNG, LIVER, LESION] = [-32, 46, 32].map((x) => [x, -8]);

/** In a fitted axial view. */
function placeOf({ width, height }, [x, y]) {
  const perMillimetre = 0.94 * Math.min(width / 162, height / 130);
  return { x: width / 2 + x * perMillimetre, y: height / 2 + y * perMillimetre };
}

async function greysIn(app, view, points = [LUNG, LIVER, LESION]) {
  await app.settle();
  const picture = await app.pixels(view);
  return points.map((point) => picture.at(...Object.values(placeOf(picture, point)))[0]);
}

const near = (greys) => greys.map((grey) => expect.closeTo(grey, -0.6));

test('one key switches to all tissues and peeks, a lens shows the other mapping, and a click adopts a window', async ({
  app,
  folder,
  page,
}) => {
  writeBody(folder);
  await app.start(folder);
  const axial = app.view('axial');
  await axial.focus();
  const windowed = await greysIn(app, axial);
  await page.keyboard.press('b');
  await expect(axial).toContainText('Tone-mapped: Local, a grey is no value');
  const [lung, liver, lesion] = await greysIn(app, axial);
  expect([windowed[0], lung]).toEqual([0, expect.closeTo(22, -0.6)]);
  expect(liver - lesion).toBeGreaterThan(0.9 * (windowed[1] - windowed[2]));

  await page.keyboard.down('b');
  expect(await greysIn(app, axial)).toEqual(windowed);
  await page.waitForTimeout(400);
  await page.keyboard.up('b');
  await expect(axial).toContainText('Tone-mapped: Local');

  const position = placeOf(await axial.boundingBox(), LUNG);
  await axial.hover({ position });
  await page.keyboard.press('Shift+B');
  await expect(axial.locator('[data-lens]')).toHaveText('W 400  L 40 HU');
  await page.keyboard.press('Shift+B');
  await expect(axial.locator('[data-local-window]')).toHaveText(/Here: W 1[56]\d0 /);
  const offered = (await axial.locator('[data-local-window]').textContent()).replace('Here: ', '');
  await app.click('Click to adopt a window');
  await axial.click({ position });
  await expect(axial.locator('[data-mapping]')).toHaveText(offered);
  expect((await greysIn(app, axial, [LUNG]))[0]).toBeCloseTo(lung, -0.6);
});

for (const engine of ['CPU', 'GPU']) {
  test(`a voxel keeps its local grey when zoomed, in a slab and on the command line, by the ${engine}`, async ({
    app,
    folder,
    page,
  }) => {
    writeBody(folder);
    if (engine === 'GPU') await app.asIfOnGpu();
    await app.start(folder);
    const axial = app.view('axial');
    await axial.focus();
    await app.choose('Mapping', 'CLAHE');
    await app.type('Clip limit, value', 9);
    const greys = await greysIn(app, axial);
    await app.click('More');
    const file = path.join(folder, 'mapping.json');
    fs.writeFileSync(file, (await app.download(() => app.click('Save as a file'))).bytes);
    const out = path.join(folder, 'out.png');
    await halftone(
      'render',
      folder,
      '--mode',
      'slice',
      '--frame',
      10,
      '--fov',
      162,
      '--size',
      81,
      '--mapping',
      file,
      '--out',
      out,
    );
    const { data } = PNG.sync.read(fs.readFileSync(out));
    expect([LUNG, LIVER, LESION].map(([x, y]) => data[4 * (81 * (40 + y / 2) + 40 + x / 2)])).toEqual(near(greys));

    await app.choose('Mode', 'Slab: MinIP');
    await app.type('Slab thickness (mm), value', 2);
    expect(await greysIn(app, axial)).toEqual(near(greys));
    await expect(axial.locator('[data-notice]')).toHaveCount(0);
    await app.choose('Mode', 'Thin slice');

    await app.choose('Mapping', 'Drago');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.click('Load from a file')]);
    await chooser.setFiles(file);
    await expect(axial).toContainText('CLAHE');
    const position = placeOf(await axial.boundingBox(), LESION);
    await axial.hover({ position });
    await page.keyboard.down('Control');
    await page.mouse.wheel(0, -600);
    await page.keyboard.up('Control');
    await app.settle();
    expect([(await app.pixels(axial)).at(position.x, position.y)[0]]).toEqual(near(greys.slice(2)));
  });
}

test('a CT is compared with its three windows, and the figure holds every number and parameter', async ({
  app,
  folder,
  page,
}) => {
  writeBody(folder);
  await app.start(folder);
  await app.click('Linear beside tone-mapped');
  await expect(page.locator('[data-mapping]')).toContainText(['W 400', 'W 1500', 'W 2000', 'Local']);
  await app.click('Ellipse');
  await app.settle();
  const size = await app.view('Pane 4').boundingBox();
  await app.drag(app.view('Pane 4'), Object.values(placeOf(size, [-42, -18])), Object.values(placeOf(size, [-22, 2])));
  await app.choose('Numbers of', 'Ellipse 1');
  await expect(page.locator('[data-annotation]')).toHaveText(['', '', '', 'Ellipse 1']);
  await app.type('Lesion diameter', 6);
  const cells = page.getByRole('table', { name: 'Numbers' }).getByRole('row').last().getByRole('cell');
  const report = JSON.parse(
    (await halftone('tone', folder, '--operator', 'local', '--lesion', '6,0.075', '--json')).out,
  );
  const expected = [...report.contrastKept.map(({ share }) => share.toFixed(2)), report.structuralFidelity.toFixed(3)];
  await expect.poll(async () => (await cells.allTextContents()).slice(-5)).toEqual(expected);

  await app.click('Fidelity map');
  await expect(page.locator('[data-overlay="Fidelity map"]')).toHaveCount(4);
  await app.click('Full range');
  await expect(app.view('Pane 1')).toContainText('W 1400  L -300');
  await app.click('Full range');
  await expect(app.view('Pane 1')).toContainText('W 400  L 40');

  await app.click('Export');
  const csv = (await app.download(() => app.click('Numbers as CSV', 'menuitem'))).bytes.toString();
  expect(csv).toMatch(/,contrast_to_noise,window_error_greys,region_voxels,region_size,region_size_unit,region_mean,/);
  expect(csv).toMatch(/,3\d\d\.\d+,mm²,-820,/);
  await app.click('Export');
  const { bytes } = await app.download(() => app.click('Comparison as PDF', 'menuitem'));
  const text = execFileSync('pdftotext', ['-raw', '-', '-'], { input: bytes }).toString().replace(/\s+/g, ' ');
  for (const part of [
    expected.join(' '),
    'Radius in mm 12',
    'Lung L -775 W 550',
    'mean -820 HU',
    'lesion of 6 mm',
    'Red: where',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain('Phantom');
});
