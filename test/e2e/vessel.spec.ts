import path from 'node:path';
import { PNG } from 'pngjs';
import { centroid, expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';
import { isInstalled, textOf } from '../support/poppler';
import { bowed, bowedCentre } from '../support/tubes';

/** A spot lies to the patient's left of the vessel, near its upper end. */
function writeVessel(folder, tags) {
  const value = (i, j, k) => (Math.hypot(i - 34, j - 20, k - 41) < 2.5 ? 1500 : bowed([i - 20, j - 20, k - 25]));
  writeSeries(folder, { dimensions: [41, 41, 51], origin: [-20, -20, -25], value, tags });
}

/** Where a point is drawn in the fitted view from the front. */
async function spotOf(view, [x, , z]) {
  const { width, height } = await view.boundingBox();
  const scale = await view
    .locator('[data-scale-bar]')
    .evaluate((bar) => bar.firstChild.getBBox().height / parseFloat(bar.textContent));
  return { x: width / 2 + x * scale, y: height / 2 - z * scale };
}

test('a vessel is followed, measured, undone, saved and printed, in its own case', async ({ app, page, folder }) => {
  const [study, other, home] = ['study', 'other', 'home'].map((name) => path.join(folder, name));
  writeVessel(study);
  writeVessel(other, { PatientName: 'Other^Patient', PatientID: 'T-2', StudyInstanceUID: uidOf('other') });
  await app.start([study, other], { home });
  await app.series('study');
  await app.click('Follow a vessel');
  await app.settle();
  const [coronal, curved] = [app.view('coronal'), app.view('Curved view of Vessel 1')];
  const numbers = app.view('Numbers');
  for (const z of [-20, 20]) await coronal.click({ position: await spotOf(coronal, bowedCentre(z)) });
  await expect(numbers).toContainText(/Length 40\.\d mm/);
  await page.keyboard.press('Escape');
  await app.settle();
  // The slices go to the narrowest place.
  await expect(numbers).toContainText(/At 2[78]\.\d mm: [34]\.\d × [34]\.\d mm/);
  await expect(app.view('axial')).toContainText('Image 34/51');

  // The spot is the one thing that is white in a bone window.
  await app.click('Bone');
  const spotSide = async () => {
    await app.settle();
    const { x, y } = centroid(await app.pixels(curved), (red) => red > 250);
    const { width, height } = await app.pixels(curved);
    return [
      Math.sign(x - width / 2),
      Math.sign(y - height / 2),
      await curved.locator('[data-edge=right]').textContent(),
    ];
  };
  expect(await spotSide()).toEqual([1, -1, 'L']);
  await app.type('Turn about the line (°), value', 180);
  expect(await spotSide()).toEqual([-1, -1, 'R']);

  await app.click('Export');
  const picture = PNG.sync.read((await app.download(() => app.click('Curved view as PNG', 'menuitem'))).bytes);
  // The picture itself has 1600 rows, and its letters and labels are too few to outweigh the spot.
  const spot = centroid({ ...picture, bytes: picture.data.subarray(0, 4 * picture.width * 1600) }, (red) => red > 250);
  expect([spot.x < 0.45 * picture.width, spot.y < 600]).toEqual([true, true]);
  await app.settle();

  const tickAt = async (millimetres) => {
    const [tick, box] = [
      await curved.locator(`[data-tick="${millimetres}"] path`).boundingBox(),
      await curved.boundingBox(),
    ];
    return [box.width / 2, tick.y - box.y + tick.height / 2];
  };
  const [low, high] = [await tickAt(0), await tickAt(40)];
  const at = (millimetres) => [low[0], low[1] + ((high[1] - low[1]) * millimetres) / 40];
  const position = { x: at(8)[0], y: at(8)[1] };
  await curved.hover({ position });
  await expect(numbers).toContainText(/At [78]\.\d mm: (9\.[89]|10\.[01])/);
  await expect(coronal.locator('[data-hovered-place]')).toBeVisible();
  await curved.click({ position });
  await expect(app.view('axial')).toContainText('Image 14/51');
  await app.click('Reference here');
  await expect(numbers).toContainText(/Stenosis (59|6[0-3])% by least diameter, 8[3-6]% by area/);
  expect(await numbers.evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);

  await app.click('Ellipse');
  await app.drag(curved, at(10), at(30));
  await expect(page.getByText('A curved view distorts')).toBeVisible();
  await app.click('Length');
  await app.drag(curved, at(10), at(30));
  await expect(numbers).toContainText(/marked (19\.[89]|20\.[012]) mm/);
  await page.keyboard.press('Escape');

  const [from, to] = [await spotOf(coronal, bowedCentre(20)), await spotOf(coronal, bowedCentre(0))];
  await app.drag(coronal, [from.x, from.y], [to.x, to.y]);
  await expect(numbers).toContainText(/Length 20\.\d mm/);
  await app.click('Undo moving a point of Vessel 1');
  await expect(numbers).toContainText(/Length 40\.\d mm/);
  await app.click('Export');
  expect(String((await app.download(() => app.click('Line and diameters as CSV', 'menuitem'))).bytes)).toContain(
    'along_mm,x_mm',
  );

  await app.series('other');
  await expect(page.locator('[data-path], [data-length]')).toHaveCount(0);
  await app.series('study');
  await app.click('Add the curved view to the sheet');
  await app.click('Add the path’s numbers to the sheet');
  await app.click('Delete the path');
  await app.click('Undo deleting Vessel 1');
  await expect(page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');

  await app.start(study, { home });
  await expect(numbers).toContainText(/Length 40\.\d mm, marked.*Stenosis/);
  await expect(curved).toContainText('turned 180°');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText(/Vessel 1 · Length 40.*Stenosis.*Curved view: only lengths/);
  const { bytes } = await app.download(() => app.click('Save PDF'));
  if (isInstalled('pdftotext')) expect(textOf(bytes)).toMatch(/Vessel 1, narrowest at 2[^]*Whole length/);
});

test('a free path is drawn by keys, and shown as a slab under a local operator', async ({ app, page, folder }) => {
  writeVessel(folder);
  await app.start(folder);
  await app.click('Annotate');
  await app.click('Draw a curved path', 'menuitem');
  await app.view('axial').focus();
  for (const key of ['Home', 'Enter', 'End', 'Enter', 'Escape']) await page.keyboard.press(key);
  await expect(app.view('Numbers')).toHaveText('Length 50.0 mm');
  const [curved, controls] = [app.view('Curved view of Path 1'), app.section('Vessels and paths')];
  await app.type('Turn about the line (°), value', 90);
  await app.click('Bone');
  const whites = async () => (await app.settle(), centroid(await app.pixels(curved), (red) => red > 245).count);
  expect(await whites()).toBe(0);
  await app.choose('Mode', 'Slab: MIP', controls);
  await app.type('Slab thickness (mm), value', 34, controls);
  expect(await whites()).toBeGreaterThan(20);
  const before = (await app.pixels(curved)).bytes;
  await app.view('axial').press('b');
  await expect(curved).toContainText('Tone-mapped');
  await app.settle();
  expect((await app.pixels(curved)).bytes).not.toEqual(before);
});
