import fs from 'node:fs';
import path from 'node:path';
import { centroid, expect, test as base } from '../support/app';
import { halftone } from '../support/cli';
import { temporaryFolder } from '../support/serve.mjs';

const SIDE = 96;

/** Noise, which hardly compresses, with a bright ball at the patient's left front and a dimmer one at the right back. */
function writeVolume(file) {
  let seed = 1;
  const voxels = Int16Array.from({ length: SIDE ** 3 }, (_, n) => {
    const [x, y, z] = [n % SIDE, Math.floor(n / SIDE) % SIDE, Math.floor(n / SIDE ** 2)];
    if (Math.hypot(x - 72, y - 24, z - 70) < 7) return 2000;
    if (Math.hypot(x - 24, y - 72, z - 30) < 7) return 1200;
    return (seed = (seed * 16807) % 2147483647) % 300;
  });
  const header = `NRRD0004\ntype: short\ndimension: 3\nspace: left-posterior-superior\nsizes: ${SIDE} ${SIDE} ${SIDE}
space directions: (2,0,0) (0,2,0) (0,0,2)\nspace origin: (0,0,0)\nendian: little\nencoding: raw\n\n`;
  fs.writeFileSync(file, Buffer.concat([Buffer.from(header), Buffer.from(voxels.buffer)]));
}

const test = base.extend({
  built: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = temporaryFolder();
      const [volume, database] = [path.join(folder, 'balls.nrrd'), path.join(folder, 'ball-layers')];
      writeVolume(volume);
      expect((await halftone('layers', volume, '--out', database, '--views', 16, '--size', 256)).code).toBe(0);
      await use({ volume, database });
      fs.rmSync(folder, { recursive: true, force: true });
    },
    { scope: 'worker' },
  ],
});

const notices = (app) => app.view('3d').locator('[data-notice]');
const notice = (app, text) => notices(app).filter({ hasText: text });

/** Where the bright ball is, in millimetres to the right of the picture's middle and above it. */
async function brightBall(app) {
  const picture = await app.pixels(app.view('3d'));
  const { x, y, count } = centroid(picture, (red) => red > 215);
  // The volume's 192 mm fill 94% of the height until the view is zoomed.
  const pixel = 192 / 0.94 / picture.height;
  return { right: (x - picture.width / 2) * pixel, up: (picture.height / 2 - y) * pixel, count };
}

/** Each press of the left arrow takes the camera 10° towards the patient's left. */
async function turn(app, presses) {
  await app.view('3d').focus();
  for (let n = 0; n < presses; n++) await app.page.keyboard.press('ArrowLeft');
}

async function expectBallAt(app, azimuth) {
  const angle = (azimuth * Math.PI) / 180;
  const { right, up } = await brightBall(app);
  expect(Math.abs(right - (49 * Math.cos(angle) - 47 * Math.sin(angle)))).toBeLessThan(3);
  expect(Math.abs(up - 45)).toBeLessThan(3);
}

test('a served database is browsed at 10 Mbit/s, by layers alone, and outlasts a dropped link', async ({
  app,
  built,
}) => {
  const { page } = app;
  const calls = [];
  page.on('request', (request) => request.method() === 'POST' && calls.push(new URL(request.url()).pathname));
  const link = await page.context().newCDPSession(page);
  await link.send('Network.enable');
  const setLink = (bits) =>
    link.send('Network.emulateNetworkConditions', {
      offline: bits === 0,
      latency: 30,
      downloadThroughput: bits / 8,
      uploadThroughput: bits / 8,
    });
  await setLink(10e6);
  await app.start(built.database);
  await setLink(0);
  await expect(notice(app, 'Image layers: at a sample')).toBeVisible();
  await expectBallAt(app, 0);

  await turn(app, 4);
  await expect(notice(app, 'No link to the host')).toBeVisible();
  await expect(notice(app, /warp, \d+° from a sample/)).toBeVisible();
  expect((await brightBall(app)).count).toBeGreaterThan(300);
  await setLink(10e6);
  await app.settle();
  await expect(notices(app)).toHaveText([/^Image layers: warp, \d+° from a sample$/]);
  await expectBallAt(app, 40);

  await turn(app, 14);
  await app.settle();
  await expect(notices(app)).toHaveText(['Image layers: at a sample']);
  await expectBallAt(app, 180);

  // The minima are not here yet.
  await setLink(1e5);
  await page.getByLabel('Classify by a transfer function').click();
  await expect(notice(app, 'The link is slow')).toBeVisible();
  await expect(notice(app, 'The picture has not followed')).toBeVisible();
  await expectBallAt(app, 180);
  await setLink(10e6);
  await app.settle();
  await expect(notices(app)).toHaveText(['Image layers: at a sample']);

  await setLink(1e9);
  await app.click('Preload all views');
  await expect(page.getByText('All views are preloaded')).toBeVisible();
  await setLink(0);
  await turn(app, 9);
  await app.settle();
  await expect(notices(app)).toHaveText(['Image layers: at a sample']);

  for (const name of ['Open', 'Settings', 'Save', 'Close the database'])
    await expect(page.getByRole('button', { name, exact: true })).toHaveCount(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
  expect([...new Set(calls)]).toEqual(['/api/layers/databases', '/api/layers/view']);
});

test('a database opens without its volume, every control acts, and it comes back', async ({ app, built }) => {
  const { page } = app;
  await app.start();
  await app.click('Open a folder, file or zip…');
  await app.type('Path', built.database);
  await app.settle();
  await expect(page.getByRole('tab')).toHaveText(['Layers']);
  await expect(page.getByRole('combobox', { name: 'Mode' }).locator('option')).toHaveText([
    'MIP',
    'Depth-weighted MIP',
    'Local MIP',
  ]);
  await expect(page.getByLabel('Perspective')).toHaveCount(0);
  await expectBallAt(app, 0);

  let before = (await app.pixels(app.view('3d'))).bytes;
  for (const act of [
    () => app.choose('Mode', 'Depth-weighted MIP'),
    () => app.choose('Weighting', 'Exponential'),
    () => app.choose('Mapping', 'Logarithmic'),
    () => page.getByLabel('Classify by a transfer function').click(),
    () => app.click('View from left'),
  ]) {
    await act();
    await app.settle();
    const { bytes } = await app.pixels(app.view('3d'));
    expect(Buffer.compare(bytes, before), String(act)).not.toBe(0);
    expect(bytes.some((byte, n) => n % 4 < 3 && byte > 20)).toBe(true);
    before = bytes;
  }

  await page.reload();
  await app.settle();
  await app.click('Close the database');
  await page.getByRole('list', { name: 'Recent studies' }).getByText('ball-layers', { exact: true }).click();
  await app.settle();
  await expectBallAt(app, 0);
});

for (const [why, choose] of Object.entries({
  'are chosen in Settings': (app) => app.choose('Draw volumes with', 'Image layers while a MIP moves'),
  'take over from a volume that the GPU cannot hold': (app) => app.type('GPU memory for one volume (MB)', 1),
})) {
  test(`layers ${why}, and the ray caster’s picture replaces them at rest`, async ({ app, built }) => {
    if (why.includes('GPU')) await app.asIfOnGpu();
    await app.start(built.volume);
    await app.click('Settings');
    await choose(app);
    await app.page.keyboard.press('Escape');
    await app.settle();
    const { x, y } = await app.view('3d').boundingBox();
    await app.page.mouse.move(x + 100, y + 150);
    await app.page.mouse.down();
    let moves = 0;
    const nudged = async () => {
      await app.page.mouse.move(x + 120 + (moves++ % 2), y + 150);
      return (await notices(app).allTextContents()).join();
    };
    await expect.poll(nudged, { timeout: 60_000, intervals: [20] }).toMatch(/Image layers.*warp, \d+° from a sample/);
    await app.page.mouse.up();
    await app.settle();
    await expect(notice(app, 'Image layers')).toHaveCount(0);
    await expectBallAt(app, -9.2);
  });
}
