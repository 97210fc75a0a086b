import AxeBuilder from '@axe-core/playwright';
import Papa from 'papaparse';
import { expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { brightSpan, chooseTool, faceRod, nameIt, writeRod } from '../support/rod';

const rows = (app) => app.section('Annotations').getByRole('listitem');

async function press(page, ...keys) {
  for (const key of keys.flat()) await page.keyboard.press(key);
}

test('a 50 mm rod measures 50 ± 0.2 mm in an oblique view with pixels that are not square', async ({ app, folder }) => {
  writeRod(folder);
  await app.start(folder);
  await faceRod(app);
  const view = app.view('coronal');
  const { width, height, at } = await app.pixels(view);
  const [left, right] = brightSpan(Array.from({ length: width }, (_, x) => at(x, height / 2)[0]));
  await app.click('Length');
  await app.drag(view, [left, height / 2], [right, height / 2]);
  expect(Math.abs(parseFloat(await view.locator('[data-tag]').textContent()) - 50)).toBeLessThanOrEqual(0.2);

  // The list finds the plane again.
  await app.click('Reset the planes, pan and zoom');
  await expect(view.locator('[data-annotation]')).toHaveCount(0);
  await rows(app).first().getByRole('button').click();
  await expect(view.locator('[data-annotation=length]')).toHaveCount(1);
  await expect(view).toContainText('Oblique coronal');
});

test('every tool draws, and all can be edited, deleted, undone and exported', async ({ app, folder, page }) => {
  writeRod(folder);
  await app.start(folder);
  const view = app.view('axial');
  const clicks = async (...points) => {
    for (const [x, y] of points) await view.click({ position: { x, y } });
  };
  await app.click('Ellipse');
  await app.drag(view, [207, 165], [223, 181]);
  await expect(rows(app).last()).toContainText('1000 ± 0 HU · 1000 to 1000');
  await app.click('Sphere');
  await app.drag(view, [100, 260], [115, 260]);
  await expect(rows(app).last()).toContainText(/ml · −1000 ± 0 HU/);
  await chooseTool(app, 'Polygon');
  await clicks([300, 60], [340, 60], [340, 100], [300, 60]);
  await chooseTool(app, 'Polyline');
  await clicks([60, 60], [100, 60]);
  await view.dblclick({ position: { x: 100, y: 100 } });
  await expect(page.locator('[data-plane]')).toHaveCount(4);
  await chooseTool(app, 'Cobb angle');
  await app.drag(view, [300, 240], [340, 240]);
  await app.drag(view, [300, 290], [340, 250]);
  await expect(rows(app).last()).toContainText('45.0°');
  for (const tool of ['Arrow', 'Stroke']) {
    await chooseTool(app, tool);
    await app.drag(view, [160, tool === 'Arrow' ? 60 : 280], [220, tool === 'Arrow' ? 90 : 290]);
  }
  await chooseTool(app, 'Text');
  await clicks([200, 240]);
  await nameIt(app, '=cmd|<img src=x onerror=alert(1)>');
  await expect(view.locator('[data-annotation=text]')).toContainText('=cmd|<img');
  await chooseTool(app, 'Angle');
  await clicks([60, 150], [60, 200], [110, 200]);
  await expect(rows(app).last()).toContainText('90.0°');
  await expect(view.locator('[data-annotation]')).toHaveCount(9);

  await app.drag(view, [110, 200], [110, 150]);
  await expect(rows(app).last()).toContainText('45.0°');
  await press(page, 'Delete');
  await expect(rows(app)).toHaveCount(8);
  await press(page, 'Control+z', 'Control+z');
  await expect(rows(app).last()).toContainText('90.0°');
  await press(page, 'Control+Shift+z');
  await expect(rows(app).last()).toContainText('45.0°');

  const { bytes } = await app.download(() => app.click('Export CSV'));
  const table = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
  expect(table.map(({ Kind }) => Kind).join()).toBe(
    'Ellipse,Sphere,Polygon,Polyline,Cobb angle,Arrow,Stroke,Text,Angle',
  );
  expect([table[1].Mean, table[7].Name[0], table[8].Angle]).toEqual(['-1000', "'", '45']);

  await view.focus();
  await press(page, 'PageDown');
  await expect(view.locator('[data-annotation]')).toHaveCount(0);
  await app.click('Compare', 'tab');
  await app.settle();
  expect((await page.getByRole('group', { name: 'Tools' }).boundingBox()).height).toBeLessThan(45);
});

test('the keyboard alone draws, moves and renames', async ({ app, folder, page }) => {
  writeRod(folder);
  await app.start(folder);
  const view = app.view('axial');
  const length = async () =>
    parseFloat(await view.locator('[data-annotation=length] [data-tag] text').last().textContent());
  await press(page, 'r');
  await expect(view).toBeFocused();
  await press(page, 'Enter', Array(4).fill('ArrowRight'), 'Enter');
  await expect(rows(app)).toHaveCount(1);
  const first = await length();
  await press(page, 'e');
  await expect(view).toContainText('Arrows move Length 1');
  await press(page, 'Space', 'Space', Array(4).fill('ArrowRight'), 'Enter');
  await expect.poll(async () => Math.abs((await length()) - 2 * first)).toBeLessThan(0.16);
  await press(page, 'F2');
  await page.keyboard.type('Gap');
  await press(page, 'Enter');
  await expect(rows(app)).toContainText(['Gap']);
  await expect(view).toContainText('Image 21/41');
  await press(page, 'a');
  expect((await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) => impact !== 'moderate')).toEqual(
    [],
  );
  await press(page, 'Escape', 'Control+z', 'Control+z');
  await expect.poll(length).toBe(first);
});

test('a label on a volume follows the camera, and says when it is hidden', async ({ app, folder, page }) => {
  writeRod(folder);
  await app.start(folder);
  const view = app.view('3d');
  await view.focus();
  await app.choose('Mode', 'Isosurface');
  await app.settle();
  await app.click('Label');
  await view.click({ position: { x: 250, y: 173 } });
  await nameIt(app, 'Front');
  const tag = view.locator('[data-tag]');
  const side = async () => Math.sign((await tag.boundingBox()).x - (await view.boundingBox()).x - 215);
  await expect(tag).toHaveText('Front');
  expect(await side()).toBe(1);
  await view.focus();
  await press(page, Array(18).fill('ArrowLeft'));
  await expect(tag).toHaveText('Front (hidden)');
  expect(await side()).toBe(-1);
  await rows(app).first().getByRole('button').click();
  await expect(tag).toHaveText('Front');
});

test('a radiograph’s lengths say what they rest on', async ({ app, folder }) => {
  const flat = { ImagePositionPatient: undefined, ImageOrientationPatient: undefined, PixelSpacing: undefined };
  for (const [name, tags] of [
    ['Detector', { ImagerPixelSpacing: [0.2, 0.2] }],
    ['Bare', {}],
  ])
    writeSeries(folder, { name, modality: 'DX', dimensions: [64, 64, 1], tags: { ...flat, ...tags } });
  await app.start(folder);
  for (const [name, text] of [
    ['Detector', /^[\d.]+ mm at the detector$/],
    ['Bare', /^[\d.]+ px$/],
  ]) {
    await app.series(name);
    const view = app.page.locator('[data-plane][data-active=true]');
    await app.click('Length');
    await app.drag(view, [100, 300], [300, 300]);
    await expect(view.locator('[data-tag]')).toHaveText(text);
  }
});
