import path from 'node:path';
import { expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { textOf } from '../support/poppler';

// A body with a bone on each side, of which the right one is half gone; a dense tumour in front; and the aorta.
const inBall = (x, y, z, [cx, cy, cz], radius) => Math.hypot(x - cx, y - cy, z - cz) < radius;
function valueAt(i, j, k) {
  const [x, y, z] = [2 * i - 63, 2 * j - 55, 2 * k - 39];
  if (Math.hypot(x / 60, y / 52) > 1) return -1000;
  if (inBall(Math.abs(x), y, z, [32, 0, 0], 14) && (x > 0 || z < 0)) return 900;
  if (inBall(x, y, z, [0, -1, 1], 9)) return 110;
  return Math.hypot(x, y - 28) < 8 ? 300 : 30;
}

async function open(app, folder) {
  writeSeries(path.join(folder, 'ct'), { dimensions: [64, 56, 40], spacing: [2, 2, 2], value: valueAt });
  await app.start(path.join(folder, 'ct'));
  await app.click('Segment', 'button', app.section('Segment'));
}

async function millilitres(page) {
  const status = page.getByRole('status', { name: 'Segment volume' });
  await expect(status).toHaveAttribute('aria-busy', 'false');
  return parseFloat(await status.innerText());
}

const ballOf = (radius) => (4 / 3000) * Math.PI * radius ** 3;
const expectBall = (page, radius, count = 1) =>
  expect.poll(async () => Math.abs((await millilitres(page)) / count / ballOf(radius) - 1)).toBeLessThan(0.12);

test('a tumour from one click is measured against the bone, kept up to date, and printed with its source', async ({
  app,
  page,
  folder,
}) => {
  await open(app, folder);
  await app.click('Mark inside');
  await app.view('axial').click();
  await expectBall(page, 9);
  await expect(app.view('axial').locator('[data-stroke=inside]')).toHaveCount(1);
  await app.type('Segment name', 'Tumour');
  await app.click('Make a surface');
  await app.click('Bone', 'button', app.section('Objects'));
  await expect(page.getByRole('button', { name: 'Select Bone' })).toBeVisible();
  await app.click('Plan');
  await app.click('Least distance: Bone to Tumour', 'menuitem');
  const distance = async () => Number((await app.view('Illustration').textContent()).match(/Tumour([\d.]+) mm/)?.[1]);
  await expect.poll(async () => Math.abs((await distance()) - 9)).toBeLessThan(1);

  await app.click('Read', 'tab');
  await app.choose('Segment', 'Tumour');
  await app.click('Refine');
  await app.type('Size (mm)', 4);
  await app.click('Add a margin');
  await expectBall(page, 13);
  await app.click('Illustrate', 'tab');
  await expect(page.getByText('Tumour: the segment has been edited')).toBeVisible();
  await app.click('Update');
  await expect.poll(async () => Math.abs((await distance()) - 5)).toBeLessThan(1);
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(async () => Math.abs((await distance()) - 9)).toBeLessThan(1);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(page.getByText('the segment has been edited')).toHaveCount(0);

  await app.click('Add to sheet');
  await app.click('Print', 'tab');
  const text = textOf((await app.download(() => app.click('Save PDF'))).bytes).replace(/\s+/g, ' ');
  expect(text).toMatch(/Tumour, (8|9)\.\d+ ml \(CT #1[^,]*, grown from strokes, margin of 4 mm\)/);
  expect(text).toMatch(/Bone, 17\.\d ml \(CT #1[^,]*, bone preset\)/);
  expect(text).toContain('Least distance, Bone to Tumour');
});

test('bone is taken out of a projection, split, checked on the slices and mirrored', async ({ app, page, folder }) => {
  await open(app, folder);
  await app.view('3d').click({ position: { x: 30, y: 60 }, button: 'middle' });
  await app.choose('Mode', 'MIP');
  const brightness = async () => {
    await app.settle();
    const { bytes } = await app.pixels(app.view('3d'));
    return bytes.reduce((most, byte, at) => (at % 4 === 0 ? Math.max(most, byte) : most), 0);
  };
  const withBone = await brightness();
  await app.click('Remove bone');
  await expect(app.view('3d')).toContainText('Cut: a segment is hidden');
  expect(await brightness()).toBeLessThan(withBone - 30);
  expect(await brightness()).toBeGreaterThan(60);

  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await expect(page.getByRole('button', { name: 'Select Bone' })).toBeVisible();
  await app.settle();
  const scene = app.view('Illustration');
  const { width, height } = await scene.boundingBox();
  const onLeftBone = { position: { x: 0.8 * width, y: 0.47 * height } };
  await scene.hover(onLeftBone);
  const sagittal = page.getByRole('group', { name: 'Slices' }).locator('[data-plane=sagittal]');
  await expect(sagittal.locator('[data-outline=Bone]')).toBeVisible();
  // The ring is on the bone's front, which is the left end of its outline there.
  const [ring, outline] = await Promise.all(
    ['[data-checked-point]', '[data-outline=Bone]'].map((part) => sagittal.locator(part).boundingBox()),
  );
  expect(Math.abs(ring.x + ring.width / 2 - outline.x)).toBeLessThan(5);

  await app.click('Split off the clicked bone');
  await scene.click(onLeftBone);
  await expect(app.section('Selected object')).toContainText(/11\.\d ml · From CT #1.*split at the joints/);
  await expect(page.getByRole('button', { name: 'Cancel' })).toHaveCount(0);
  await app.click('Plan');
  await app.click('Mirror Single bone 1: left side onto the right', 'menuitem');
  await expect(scene).toContainText('a mirror image, not the patient’s own anatomy');
  await app.click('Plan');
  await app.click('Least distance: Single bone 1, left side mirrored to Single bone 1', 'menuitem');
  await expect
    .poll(async () => Math.abs(Number((await scene.textContent()).match(/bone 1([\d.]+) mm/)?.[1]) - 36))
    .toBeLessThan(1.5);
});
