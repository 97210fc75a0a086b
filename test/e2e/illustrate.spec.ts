import fs from 'node:fs';
import path from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { serve, temporaryFolder } from '../support/serve.mjs';

const SIDE = 64;

/** Voxels of 2 mm about the origin. */
function nrrd(valueAt) {
  const header = [
    'NRRD0004',
    'type: short',
    'dimension: 3',
    `sizes: ${SIDE} ${SIDE} ${SIDE}`,
    'space: left-posterior-superior',
    'space directions: (2,0,0) (0,2,0) (0,0,2)',
    'space origin: (-63,-63,-63)',
    'endian: little',
    'encoding: raw\n\n',
  ];
  const voxels = Int16Array.from({ length: SIDE ** 3 }, (_, at) =>
    valueAt(...[1, SIDE, SIDE ** 2].map((stride) => 2 * (Math.floor(at / stride) % SIDE) - 63)),
  );
  return Buffer.concat([Buffer.from(header.join('\n')), Buffer.from(voxels.buffer)]);
}

let folder;
let host;

// A body with a large bone on the patient's left and a small one on the right; and a label above them.
test.beforeEach(async ({ page }) => {
  folder = temporaryFolder();
  const bone = (x, y, z) => Math.hypot(x - 22, y, z) < 20 || Math.hypot(x + 28, y, z) < 10;
  fs.writeFileSync(
    path.join(folder, 'a-ct.nrrd'),
    nrrd((x, y, z) => (bone(x, y, z) ? 900 : Math.hypot(x, y) < 58 ? 30 : -1000)),
  );
  fs.writeFileSync(
    path.join(folder, 'b-labels.nrrd'),
    nrrd((x, y, z) => 3 * (Math.hypot(x, y, z - 35) < 12)),
  );
  host = await serve([folder]);
  await page.goto(host.url);
  await expect(page.locator('[data-plane=axial]')).toHaveAttribute('data-state', 'exact');
});

test.afterEach(async () => {
  await host.stop();
  fs.rmSync(folder, { recursive: true });
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const viewOf = (page) => page.getByRole('group', { name: 'Illustration', exact: true });

/** Once it is exact: the shares of ink in the picture's halves, and its number of greys. */
async function picture(page) {
  await expect(viewOf(page)).toHaveAttribute('data-state', 'exact');
  return viewOf(page)
    .locator('canvas')
    .evaluate((canvas) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const [ink, greys] = [[0, 0], new Set()];
      for (let at = 0; at < data.length; at += 4) {
        ink[Number((at / 4) % width >= width / 2)] += (8 * (1 - data[at + 1] / 255)) / data.length;
        greys.add(data[at + 1]);
      }
      return { left: ink[0], right: ink[1], greys: greys.size };
    });
}

async function drawBones(page) {
  await page.getByRole('tab', { name: 'Illustrate' }).click();
  await button(page, 'Bone').click();
  return picture(page);
}

test('one click draws the bones, which can be styled, turned, trimmed and exported', async ({ page }) => {
  const first = await drawBones(page);
  expect(first.right).toBeGreaterThan(2 * first.left);
  await expect(viewOf(page).locator('[data-edge=right]')).toHaveText('L');
  const sliders = await page.getByRole('slider').evaluateAll((all) => all.map((slider) => slider.ariaLabel));
  expect(sliders.slice(0, 4)).toEqual(['Border enhancement', 'Detail amplitude', 'Detail frequency', 'Spatial effect']);
  expect((await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) => impact !== 'moderate')).toEqual(
    [],
  );

  await button(page, 'Stipple').click();
  expect((await picture(page)).greys).toBe(2);
  await viewOf(page).focus();
  for (let step = 0; step < 18; step++) await page.keyboard.press('ArrowLeft');
  await expect(viewOf(page).locator('[data-edge=right]')).toHaveText('R');
  const behind = await picture(page);
  expect(behind.left).toBeGreaterThan(1.5 * behind.right);

  await button(page, 'Keep only the clicked part').click();
  const { width, height } = await viewOf(page).boundingBox();
  await viewOf(page).click({ position: { x: 0.82 * width, y: height / 2 } });
  await expect.poll(async () => (await picture(page)).left).toBe(0);

  await button(page, 'Export').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Selected object as STL' }).click(),
  ]);
  const stl = fs.readFileSync(await download.path());
  const xs = Array.from({ length: stl.readUInt32LE(80) }, (_, triangle) => stl.readFloatLE(96 + 50 * triangle));
  expect((Math.min(...xs) + Math.max(...xs)) / 2).toBeCloseTo(-28, 0);
});

test('the gallery shows each map, a bad threshold loses nothing, and a lost context is survived', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      const context = getContext.call(this, kind, options);
      if (kind === 'webgl2') window.lastGl = context;
      return context;
    };
  });
  await page.reload();
  await page.getByRole('tab', { name: 'Illustrate' }).click();
  await button(page, 'Threshold').click();
  const applyFrom = async (value) => {
    await page.getByLabel('From', { exact: true }).fill(value);
    await page.keyboard.press('Enter');
    await button(page, 'Apply').click();
  };
  await applyFrom('465');
  await expect(page.getByText('from 465')).toBeVisible();
  await button(page, 'Fit to the view').click();
  const first = await picture(page);

  await applyFrom('5000');
  await page.getByRole('alert').filter({ hasText: 'No voxel lies in this range' }).getByRole('button').click();
  await page.evaluate(() => window.lastGl.getExtension('WEBGL_lose_context').loseContext());
  await button(page, 'Grey').click();
  await button(page, 'Colour').click();
  expect(await picture(page)).toEqual(first);

  await button(page, 'Map gallery').click();
  const gallery = page.getByRole('group', { name: 'Map gallery' });
  await expect(gallery).toHaveAttribute('aria-busy', 'false');
  const thumbnails = await gallery.locator('canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  expect(new Set(thumbnails).size).toBeGreaterThan(10);
  await button(page, 'All combined').click();
  await expect(viewOf(page)).toContainText('Map: All combined');
  await expect.poll(async () => (await picture(page)).right).toBeLessThan(0.1);
  // What is near has no haze, and is black in this map.
  await button(page, 'Atmosphere').click();
  await expect(viewOf(page)).toContainText('Map: Atmosphere');
  await expect.poll(async () => (await picture(page)).right).toBeGreaterThan(0.2);
});

test('a label map shows on the slices that cut it, and in the scene', async ({ page }) => {
  await page.getByLabel('Add from a file').selectOption({ label: 'Label map: b-labels.nrrd' });
  const outline = page.locator('[data-plane=coronal] [data-outline]');
  await expect(outline).toBeVisible();
  const [ring, view] = [await outline.boundingBox(), await page.locator('[data-plane=coronal]').boundingBox()];
  expect(ring.y + ring.height).toBeLessThan(view.y + view.height / 2);
  await expect(page.locator('[data-plane=axial] [data-outline]')).toHaveCount(0);
  await page.getByRole('tab', { name: 'Illustrate' }).click();
  expect((await picture(page)).right).toBeGreaterThan(0.1);
});
