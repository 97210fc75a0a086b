import path from 'node:path';
import { decode } from '@core/api/wire';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

/** A trunk with an aorta of 400 HU, on a table that is wider than it. */
function trunk(i, j) {
  if (Math.hypot(i - 24, j - 18) < 15) return Math.hypot(i - 24, j - 18) < 5 ? 400 : 40;
  return j === 38 || j === 39 ? 900 : -1000;
}
const writeTrunk = (folder) => writeSeries(folder, { dimensions: [48, 44, 24], spacing: [2.5, 2.5, 4], value: trunk });
const NOTICE = 'Table removed, and anything thin or loose outside the body';

async function render(app) {
  await app.view('3d').focus();
  await app.choose('Mode', 'Volume rendering');
  await expect(app.view('3d')).toContainText('Volume rendering');
  await app.settle();
}

const lit = async (app) => (await app.settle(), centroid(await app.pixels(app.view('3d')), (red) => red > 30));

async function dragHandle(app, name, [dx, dy]) {
  const handle = app.view('3d').locator(`[data-handle="${name}"]`);
  const { width, height } = await handle.boundingBox();
  await app.drag(handle, [width / 2, height / 2], [width / 2 + dx, height / 2 + dy]);
}

test('a CT starts fitted and without its table, and casts shadows only at rest', async ({ app, folder, page }) => {
  writeTrunk(folder);
  await app.start(folder);
  await render(app);
  await expect(app.view('3d')).toContainText(NOTICE);
  await expect(page.getByText(/Fitted to this study: blood (39\d|40\d) HU/)).toBeVisible();
  const without = await lit(app);
  await app.click('Remove the table', 'checkbox');
  await expect(app.view('3d')).not.toContainText(NOTICE);
  expect((await lit(app)).count).toBeGreaterThan(3 * without.count);

  // While it spins, the host is asked for no ray but the eye's, as with the plain look.
  const casts = [];
  page.on('request', (request) => {
    const input = request.url().includes('/projection/') && decode(new Uint8Array(request.postDataBuffer()));
    if (input?.size && input.projection?.mode === 'dvr' && !input.point) casts.push(input);
  });
  await app.click('Spin', 'checkbox');
  await expect.poll(() => casts.length).toBeGreaterThan(5);
  expect(casts.filter(({ shadowless }) => !shadowless)).toEqual([]);
  await app.click('Spin', 'checkbox');
  await app.settle();
  expect(casts.at(-1).shadowless).toBeFalsy();
  expect(casts.at(-1).projection).toMatchObject({ cinematic: true, oversampling: 3 });
});

test('crop box and clip plane are dragged, undone, saved and printed, and a segment is coloured', async ({
  app,
  folder,
  page,
}) => {
  const [study, home] = [path.join(folder, 'study'), path.join(folder, 'home')];
  writeTrunk(study);
  await app.start(study, { home });
  await render(app);
  await app.view('3d').press('k');
  const whole = await lit(app);
  await app.view('3d').press('h');
  const [head, feet] = await Promise.all(
    ['Head', 'Feet'].map((name) => app.view('3d').locator(`[data-handle=${name}]`).boundingBox()),
  );
  const halfWay = [0, (head.y - feet.y) / 2];
  await dragHandle(app, 'Feet', halfWay);
  const upper = await lit(app);
  expect(upper.count / whole.count).toBeCloseTo(0.5, 1);
  expect(upper.y).toBeLessThan(whole.y - 20);
  await app.click('Undo crop');
  expect(await lit(app)).toEqual(whole);
  await dragHandle(app, 'Feet', halfWay);

  await app.view('3d').press('x');
  const depth = page.getByRole('slider', { name: 'Clip depth (mm)' });
  await dragHandle(app, 'tilt', [30, 0]);
  const before = await depth.inputValue();
  await dragHandle(app, 'move', [12, 0]);
  await expect(depth).not.toHaveValue(before);
  await app.click('Undo change of the clip plane');
  await expect(depth).toHaveValue(before);
  await dragHandle(app, 'move', [40, 0]);
  const cut = await lit(app);
  expect(cut.count).toBeGreaterThan(100);

  await expect(page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
  await app.host.stop();
  await app.start(study, { home });
  expect(await lit(app)).toEqual(cut);
  await app.view('3d').press('p');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('cropped, clipped');
  await expect(app.view('Preview')).toContainText(NOTICE);

  await app.click('Read', 'tab');
  await app.click('Uncrop');
  await app.view('3d').press('x');
  await app.view('axial').focus();
  await app.click('Segment', 'button', app.section('Segment'));
  await app.click('Brush');
  await app.type('Brush radius (mm), value', 20);
  await app.click('Paint at the crosshair');
  await page.keyboard.press('Escape');
  await app.view('3d').focus();
  await app.click('Inside the volume');
  await app.click('Segments, coloured', 'checkbox');
  await expect(app.view('3d')).toContainText('Segments are drawn solid');
  expect((await lit(app)).count).toBeGreaterThan(1.1 * whole.count);
});

test('a card that loses its context on a large upload gets a smaller one', async ({ app, folder, page }) => {
  writeSeries(folder, {
    dimensions: [256, 256, 48],
    value: (i, j) => (Math.hypot(i - 128, j - 128) < 60 ? 800 : -1000),
  });
  await app.asIfOnGpu();
  await page.addInitScript(() => {
    const { texStorage3D } = WebGL2RenderingContext.prototype;
    window.losses = 0;
    WebGL2RenderingContext.prototype.texStorage3D = function (...given) {
      texStorage3D.apply(this, given);
      if (given[3] * given[4] * given[5] <= 2e6 || this.isContextLost()) return;
      window.losses++;
      this.getExtension('WEBGL_lose_context').loseContext();
    };
  });
  await app.start(folder);
  await expect(app.view('3d')).toContainText(/Reduced to .* to fit the GPU/);
  expect((await lit(app)).count).toBeGreaterThan(100);
  expect(await page.evaluate(() => window.losses)).toBe(1);
});
