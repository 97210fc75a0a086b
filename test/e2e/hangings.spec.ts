import fs from 'node:fs';
import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { ofStudy, writeSpine } from '../support/studies';

test('a reference line lies at the axial’s level, and a saved protocol hangs the next patient alone', async ({
  app,
  page,
  folder,
}) => {
  writeSpine(path.join(folder, 'a'));
  writeSpine(path.join(folder, 'b'), ofStudy('b', '20200101', { PatientID: 'B', PatientName: 'Other^One' }));
  await app.start(path.join(folder, 'a'));
  const [sagittal, axial] = [app.view('sagittal'), app.view('axial')];
  await axial.focus();
  await page.keyboard.press('End');
  for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowUp');
  await expect(axial).toContainText('Image 6/9');
  // That image lies level, 4 mm above the sagittal's middle, and is 64 mm deep. The sagittal is 80 mm wide.
  const { width, height } = await sagittal.boundingBox();
  const perMillimetre = (0.94 * width) / 80;
  const line = sagittal.locator('[data-reference=active]');
  const [x1, x2, y1, y2] = await Promise.all(
    ['x1', 'x2', 'y1', 'y2'].map(async (name) => +(await line.getAttribute(name))),
  );
  for (const y of [y1, y2]) expect(Math.abs(y - (height / 2 - 4 * perMillimetre))).toBeLessThan(0.6);
  expect(Math.abs(Math.min(x1, x2) - (width / 2 - 32 * perMillimetre))).toBeLessThan(1);
  expect(Math.abs(Math.max(x1, x2) - (width / 2 + 32 * perMillimetre))).toBeLessThan(1);

  await sagittal.click({ position: { x: width / 2, y: height / 2 + 30 * perMillimetre } });
  await expect(axial).toContainText('Image 2/9');
  await expect(page.locator('[data-cursor]')).toHaveCount(3);

  await app.hang('1 × 2');
  await page.keyboard.press(']');
  await page.keyboard.press(']');
  await app.click('Layout');
  await app.click('Save as a hanging protocol…', 'menuitem');
  await app.type('Name', '<b>Mine</b>');
  await expect(page.getByText('open as “<b>Mine</b>”')).toBeVisible();
  await expect.poll(() => fs.readFileSync(path.join(app.host.home, 'data', 'settings.json'), 'utf8')).toContain('Mine');
  await app.start([path.join(folder, 'b')], { home: app.host.home });
  const views = page.locator('[data-plane]');
  await expect(views).toHaveText([/Other, One.*Ax T2/, /Other, One.*Sag T1/]);
});

test('a hanging never takes another patient’s earlier study for a prior', async ({ app, page, folder }) => {
  writeSeries(path.join(folder, 'now'));
  writeSeries(path.join(folder, 'then'), { tags: { StudyDate: '20200101', PatientID: 'B', PatientName: 'Other^One' } });
  await app.start(folder);
  for (const [name, patient] of [
    ['now', 'Test, Phantom'],
    ['then', 'Other, One'],
  ]) {
    await app.series(name);
    await expect(page.locator('[data-plane]')).toHaveText(Array(4).fill(new RegExp(patient)));
    await app.click('Layout');
    await expect(page.getByRole('menuitem', { name: 'Three planes and 3D' })).toBeVisible();
    await expect(page.getByRole('menuitem', { name: 'Current beside prior' })).toHaveCount(0);
    await page.keyboard.press('Escape');
  }
});

test('flipping and rotating move the letters with the picture, and the magnifier enlarges threefold', async ({
  app,
  page,
  folder,
}) => {
  const isMarker = (i, j) => i >= 44 && i < 48 && j >= 14 && j < 18;
  writeSeries(folder, { dimensions: [64, 64, 3], value: (i, j) => (isMarker(i, j) ? 240 : -160) });
  await app.start(folder);
  const axial = app.view('axial');
  const marker = async (view = axial) => (await app.settle(), centroid(await app.pixels(view), (red) => red > 127));
  const { width, height } = await axial.boundingBox();
  const quadrant = async () =>
    marker().then(({ x, y }) => `${y < height / 2 ? 'top' : 'bottom'} ${x < width / 2 ? 'left' : 'right'}`);
  await axial.focus();
  for (const [key, place, notice] of [
    ['f', 'top left', 'Flipped'],
    ['f', 'top right'],
    ['q', 'bottom right', 'Rotated'],
    ['Shift+Q', 'top right'],
  ]) {
    await page.keyboard.press(key);
    expect(await quadrant()).toBe(place);
    await expect(axial.getByText(notice ?? /Flipped|Rotated/)).toHaveCount(notice ? 1 : 0);
    const left = await axial.getByText('L', { exact: true }).boundingBox();
    const box = await axial.boundingBox();
    const side = left.y - box.y > 0.8 * height ? 'bottom' : left.x - box.x > 0.8 * width ? 'right' : 'left';
    expect(place).toContain(side);
  }
  const plain = await marker();
  await page.keyboard.press('g');
  await axial.hover({ position: plain });
  await expect.poll(async () => (await marker(axial.locator('[data-lens]'))).count / plain.count).toBeCloseTo(9, -0.2);
});
