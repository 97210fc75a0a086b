import path from 'node:path';
import { chromium } from '@playwright/test';
import { maximumTransfer } from '@core/projection/presets';
import { MODE_NAMES, modeOf } from '@core/projection/projection';
import { withMode } from '@core/view/defaults';
import { App, centroid, corpus, expect, test } from '../support/app';
import { hasMesa, testLaunchOptions } from '../support/chromium.mjs';
import { writeSeries } from '../support/dicom';
import { spyOnGl } from '../support/gl-spy';
import { askHost, errorsAgainstReference, fetchSeries, firstView } from '../support/oracle';

const ball = (i, j, k) => (Math.hypot(i - 16, j - 16, k - 16) < 10 ? 800 : -1000);
const writeBall = (folder) => writeSeries(folder, { dimensions: [33, 33, 33], value: ball });
const lit = async (app, plane) => (await app.settle(), centroid(await app.pixels(app.view(plane)), (red) => red > 40));

for (const engine of ['swiftshader', 'mesa', 'the CPU']) {
  const driver = engine === 'the CPU' ? 'swiftshader' : engine;
  test(`every mode matches the reference on a real study, on ${engine}`, async () => {
    const study = corpus('ct-chest');
    test.skip(driver === 'mesa' && !hasMesa(), 'Mesa is not installed');
    const browser = await chromium.launch(testLaunchOptions(driver));
    const app = new App(await browser.newPage({ viewport: { width: 1100, height: 620 } }));
    try {
      if (engine === driver) await app.asIfOnGpu();
      await app.start(study);
      const series = await fetchSeries(app.host);
      const key = { seriesId: series.info.id, time: 0, suv: false, variant: 'acquired' };
      const { levels } = await askHost(app.host, 'projection/ct-survey', key);
      await app.view('3d').focus();
      let view = firstView(series, '3d', await app.pixels(app.view('3d')));
      const check = async (name) => {
        await app.settle();
        const errors = errorsAgainstReference(series, view, await app.pixels(app.view('3d')), 24);
        expect(errors.reduce((sum, error) => sum + error, 0) / errors.length, `${name}, mean`).toBeLessThan(0.5);
        expect(errors[Math.floor(0.99 * errors.length)], `${name}, 99th percentile`).toBeLessThanOrEqual(3);
      };
      for (const mode of ['mip', 'dmip', 'lmip', 'iso', 'dvr', 'xray', 'minip']) {
        await app.choose('Mode', MODE_NAMES[mode]);
        await app.settle();
        // The reference has the acquired voxels.
        if (modeOf({ mode }).opaque) await app.page.getByRole('checkbox', { name: 'Remove the table' }).uncheck();
        view = { ...view, projection: withMode(view, mode, series.info, series.histogram, levels) };
        const window = { xray: [-400, 1000], minip: [-980, 100] }[mode];
        if (window) {
          await app.type('Level (HU)', window[0]);
          await app.type('Width (HU)', window[1]);
          view.mapping = { ...view.mapping, window: { center: window[0], width: window[1], function: 'LINEAR_EXACT' } };
        }
        await check(mode);
        if (mode !== 'dmip') continue;
        await app.click('Classify by a transfer function', 'checkbox');
        view.projection.transfer = maximumTransfer(series.info, series.histogram);
        await check('classified dmip');
      }
    } finally {
      await browser.close();
      await app.host?.stop();
    }
  });
}

test('a slab spans its thickness, and slides with the wheel', async ({ app, folder, page }) => {
  // The crosshair starts on slice 20, at 20 mm.
  writeSeries(folder, { dimensions: [12, 12, 41], value: (i, j, k) => (k === 30 ? 1000 : -1000) });
  await app.start(folder);
  await app.choose('Mode', 'Slab: MIP');
  await app.type('Slab thickness (mm), value', 18);
  await expect(app.view('axial')).toContainText('MIP, 18 mm slab');
  expect((await lit(app, 'axial')).count).toBe(0);
  await app.view('axial').hover();
  await page.mouse.wheel(0, 100);
  await expect(app.view('axial')).toContainText('Image 22/41');
  expect((await lit(app, 'axial')).count).toBeGreaterThan(50_000);
});

test('the transfer function can be edited, undone and saved, in either order', async ({ app, folder, page }) => {
  writeBall(folder);
  await app.start(folder);
  await app.view('3d').focus();
  await app.choose('Mode', 'Volume rendering');
  const middle = async () => (await app.settle(), (await app.pixels(app.view('3d'))).at(190, 150));
  const bone = await middle();
  await app.unfold('Transfer function');
  const editor = app.section('Transfer function');
  const graph = editor.getByRole('img', { name: 'Opacity over the histogram' });

  await graph.scrollIntoViewIfNeeded();
  await app.click('Draw free-hand');
  await app.drag(graph, [1, 109], [261, 115]);
  expect(await middle()).toEqual([0, 0, 0]);
  await app.click('Undo change of the transfer function');
  expect(await middle()).toEqual(bone);
  await app.click('Draw free-hand');
  await graph.click({ position: { x: 150, y: 50 } });
  await expect(graph.locator('circle')).toHaveCount(5);
  await app.click('Ramp');
  await expect(graph.locator('circle')).toHaveCount(2);
  await editor.getByLabel('Colour of the point').fill('#0000ff');
  await app.type('Point', 1);
  await editor.getByLabel('Colour of the point').fill('#0000ff');
  const blue = await middle();
  expect(blue[2]).toBeGreaterThan(blue[0] + 100);

  await page.getByRole('textbox', { name: 'Name of a new preset' }).fill('Mine');
  await app.click('Save');
  await app.choose('Preset', 'Bone');
  expect(await middle()).toEqual(bone);
  await app.choose('Preset', 'Mine');
  expect(await middle()).toEqual(blue);

  await app.choose('Order', 'Tone map, then classify');
  await expect(app.view('3d')).toContainText('then classified');
  expect(Math.abs((await middle())[2] - blue[2])).toBeLessThan(3);
  // Now the window decides what is classified.
  await app.type('Level (HU)', 3000);
  expect(await middle()).toEqual([0, 0, 0]);
});

test('crop, clip, perspective and spin', async ({ app, folder, page }) => {
  writeBall(folder);
  await app.start(folder);
  await app.view('3d').focus();
  const whole = await lit(app, '3d');
  await page.getByRole('slider', { name: 'Crop from Feet' }).fill('0.5');
  const upper = await lit(app, '3d');
  expect(upper.count / whole.count).toBeCloseTo(0.5, 1);
  expect(upper.y).toBeLessThan(whole.y - 20);
  await app.click('Uncrop');
  await app.click('Clip plane', 'checkbox');
  await app.click('View from left');
  // The front half is gone, and from the left the front is at the left.
  expect((await lit(app, '3d')).x).toBeGreaterThan(whole.x + 20);
  await app.click('Perspective', 'checkbox');
  await expect(app.view('3d').locator('[data-scale-bar]')).toHaveCount(0);
  await app.click('Spin', 'checkbox');
  await expect(app.view('3d').locator('[data-edge="right"]')).toHaveText(/^R/);
});

test('an X-ray comes with a window of its own, and the MIP gets its own back', async ({ app, folder }) => {
  writeBall(folder);
  await app.start(folder);
  await app.view('3d').focus();
  const mip = await lit(app, '3d');
  await app.choose('Mode', 'X-ray (mean)');
  expect((await lit(app, '3d')).count / mip.count).toBeGreaterThan(0.9);
  await app.choose('Mode', 'MIP');
  expect(await lit(app, '3d')).toEqual(mip);
});

test('one click removes the table', async ({ app, demo }) => {
  await app.start(path.join(demo, 'CT'));
  await app.view('3d').focus();
  await app.click('View from below');
  await app.type('Level (HU)', 0);
  const before = await lit(app, '3d');
  await app.click('Remove the table', 'checkbox');
  const after = await lit(app, '3d');
  expect(after.count / before.count).toBeGreaterThan(0.8);
  expect(after.y).toBeLessThan(before.y - 2);
});

async function expectReduced(app) {
  await expect(app.view('3d')).toContainText(/Reduced to .* to fit the GPU/);
  expect((await lit(app, '3d')).count).toBeGreaterThan(100);
  await expect(app.view('coronal')).not.toContainText('Reduced');
}

test('more slices than a 3D texture holds are reduced in 3D only', async ({ app, folder, page }) => {
  writeSeries(folder, { dimensions: [6, 4, 2100], spacing: [100, 100, 1], value: (i, j, k) => 3000 * (k % 2) - 1000 });
  await app.asIfOnGpu();
  await app.start(folder);
  await expectReduced(app);
  await expect(app.view('axial')).toContainText('Image 1051/2100');
  expect((await lit(app, 'axial')).count).toBe(0);
  await page.keyboard.press('ArrowDown');
  expect((await lit(app, 'axial')).count).toBeGreaterThan(10_000);
});

test('the corpus’ many slices show in every view', async ({ app }) => {
  await app.asIfOnGpu();
  await app.start(corpus(path.join('awkward', 'many-slices')));
  await expectReduced(app);
});

test('a volume past the memory budget is reduced, and its oblique slices are not', async ({ app, demo }) => {
  await app.asIfOnGpu();
  await app.start(path.join(demo, 'CT'));
  await app.click('Turn the other planes clockwise');
  await app.settle();
  const before = await app.pixels(app.view('coronal'));
  await app.click('Settings');
  await app.type('GPU memory for one volume (MB)', 2);
  await app.click('Close');
  await expectReduced(app);
  const after = await app.pixels(app.view('coronal'));
  expect(
    after.bytes.reduce((sum, level, n) => sum + Math.abs(level - before.bytes[n]), 0) / after.bytes.length,
  ).toBeLessThan(0.7);
});

test('a lost context is recovered, with the work intact', async ({ app, folder, page }) => {
  writeBall(folder);
  await spyOnGl(page);
  await app.asIfOnGpu();
  await app.start(folder);
  await app.click('Ellipse');
  await app.drag(app.view('axial'), [150, 100], [190, 140]);
  await app.view('3d').focus();
  await app.choose('Mode', 'Volume rendering');
  await app.settle();
  const before = await app.pixels(app.view('3d'));
  for (let round = 0; round < 2; round++) {
    await page.evaluate(() => (window.lost = window.glContext).getExtension('WEBGL_lose_context').loseContext());
    await app.click('Lighting', 'checkbox');
    await page.waitForFunction(() => window.glContext !== window.lost);
    await app.settle();
    expect(Buffer.compare((await app.pixels(app.view('3d'))).bytes, before.bytes) === 0).toBe(round === 1);
  }
  await expect(app.view('axial').locator('[data-annotation]')).toHaveCount(1);
});

test('with no WebGL2 the app says what to do', async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, options);
    };
  });
  await app.start();
  await expect(page.getByRole('alert')).toContainText(/needs WebGL2.*graphics driver/);
});
