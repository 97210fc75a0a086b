import AxeBuilder from '@axe-core/playwright';
import { PNG } from 'pngjs';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { readFilm } from '../support/ffmpeg';
import { isInstalled } from '../support/poppler';
import { brightSpan, nameIt } from '../support/rod';

const needsFfmpeg = () => test.skip(!isInstalled('ffprobe'), 'ffprobe is not installed');

/** The window makes each value its own grey. */
const AS_STORED = { WindowCenter: 128, WindowWidth: 256 };
const GREYS = [6, 40, 80, 120, 30, 100];

/** 96 mm each way. Each slice has its own grey, and a white block of 24 × 12 mm lies to the left, in front. */
const writeSteps = (folder) =>
  writeSeries(folder, {
    ...{ name: 'Staging of Okafor', dimensions: [96, 48, GREYS.length], spacing: [1, 2, 3] },
    value: (i, j, k) => (i >= 60 && i < 84 && j >= 9 && j < 15 ? 250 : GREYS[k]),
    tags: { ...AS_STORED, PatientName: 'Okafor^Ada/../x', PatientID: 'ZX-77', StudyDescription: 'Lymphoma' },
  });

/** Gives a function for the text that has been drawn into canvases since it was last called. */
async function watchText(page) {
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.drawn.push(text);
      fillText.call(this, text, ...rest);
    };
  });
  return () => page.evaluate(() => window.drawn.splice(0).join(' '));
}

async function openDialog(app) {
  await app.click('Export');
  await app.click('Film as MP4 or WebM…', 'menuitem');
  await app.choose('Size', '480 lines', app.page.getByRole('dialog'));
}

async function save(app) {
  const file = await app.download(() => app.click('Save'));
  await expect(app.page.getByRole('dialog')).toHaveCount(0);
  return file;
}

/** The part of a frame or a PNG that is the picture, less its edges, where the letters are. */
function pictureIn({ width: stride, bytes }, { width, height }, edge = 24) {
  const inner = new Uint8Array(4 * width * height);
  for (let y = edge; y < height - edge; y++)
    inner.set(bytes.subarray(4 * (y * stride + edge), 4 * (y * stride + width - edge)), 4 * (y * width + edge));
  return { width, height, bytes: inner };
}

const isWhite = (...colour) => Math.min(...colour) > 190;
const isYellow = (red, green, blue) => green > 150 && red - blue > 80;

async function pictureSize(view, lines) {
  const { width, height } = await view.boundingBox();
  return { width: Math.round((lines * width) / height), height: lines };
}

test('a pass through slices shows each one, the right way round and to scale, with or without identity', async ({
  app,
  folder,
  page,
}) => {
  needsFfmpeg();
  writeSteps(folder);
  const drawnText = await watchText(page);
  await app.start(folder);
  const view = app.view('axial');
  await view.focus();
  await app.click('Label');
  await view.click({ position: { x: 150, y: 250 } });
  await nameIt(app, 'Node of Ada');
  const size = await pictureSize(view, 480);
  // The volume fills 94% of the view's height.
  const perMillimetre = (0.94 * size.height) / 96;

  await openDialog(app);
  const { violations } = await new AxeBuilder({ page }).include('[role=dialog]').analyze();
  expect(violations.filter(({ impact }) => impact !== 'moderate')).toEqual([]);
  const named = await save(app);
  expect(named.name).toBe('Film 2024-03-01 Okafor, Ada .. x.mp4');
  const { streams, frames, rate } = readFilm(named, folder);
  expect(streams).toMatchObject([{ codec_name: 'h264', pix_fmt: 'yuv420p', color_range: 'tv', height: 480 }]);
  expect([frames.length, rate]).toEqual([GREYS.length, 10]);
  for (const [k, frame] of frames.entries()) {
    expect(Math.abs(frame.at(size.width / 2, 0.4 * size.height) - GREYS[k]), `slice ${k}`).toBeLessThanOrEqual(2);
    expect(centroid(pictureIn(frame, size), isYellow).count > 0, `the label on slice ${k}`).toBe(k === 3);
  }
  const block = centroid(pictureIn(frames[0], size), isWhite);
  expect(Math.abs((block.x - size.width / 2) / perMillimetre - 24)).toBeLessThan(0.3);
  expect(Math.abs((size.height / 2 - block.y) / perMillimetre - 24)).toBeLessThan(0.3);
  const [left, right] = brightSpan(Array.from({ length: size.width - 30 }, (_, x) => frames[0].at(x, block.y)));
  expect(Math.abs((right - left) / perMillimetre - 24)).toBeLessThan(0.3);
  const text = await drawnText();
  for (const part of ['Okafor', 'ZX-77', 'Lymphoma', 'Node of Ada', 'Image 6/6', 'W 256, L 128 HU', 'Lossy film'])
    expect(text).toContain(part);

  await view.press('f');
  await openDialog(app);
  await app.type('From image', 5);
  await app.type('To image', 3);
  await app.choose('Format', 'WebM');
  await app.click('Leave identity out', 'checkbox');
  await expect(page.getByRole('dialog')).toContainText('Burned-in text and faces stay');
  const anonymous = await save(app);
  const backwards = readFilm(anonymous, folder);
  expect([anonymous.name, backwards.streams[0].codec_name]).toEqual(['Film.webm', 'vp9']);
  expect(backwards.frames.map(({ at }) => Math.round(at(size.width / 2, 0.4 * size.height) / 10))).toEqual([3, 12, 8]);
  expect(centroid(pictureIn(backwards.frames[0], size), isWhite).x).toBeCloseTo(size.width - block.x, -0.3);
  const blanked = await drawnText();
  expect(blanked).toContain('Flipped');
  expect(blanked + JSON.stringify(backwards.format.tags)).not.toMatch(/Okafor|ZX-77|Lymphoma|Staging|2024|creation/);

  await openDialog(app);
  await app.click('Annotations, outlines and segments', 'checkbox');
  const plain = readFilm(await save(app), folder);
  expect(centroid(pictureIn(plain.frames[3], size), isYellow).count).toBe(0);
  expect(JSON.stringify([plain.format.tags, plain.streams[0].tags])).not.toContain('creation');
});

test('a cine keeps its file’s frame time, and a format that cannot be written is not offered', async ({
  app,
  folder,
  page,
}) => {
  needsFfmpeg();
  const PixelData = Int16Array.from({ length: GREYS.length * 1600 }, (_, n) => GREYS[Math.floor(n / 1600)]);
  const loop = { ImagePositionPatient: undefined, NumberOfFrames: GREYS.length, FrameTime: 34.4, PixelData };
  const tags = { ...AS_STORED, ...loop, LossyImageCompression: '01' };
  writeSeries(folder, { modality: 'US', dimensions: [40, 40, 1], tags });
  const drawnText = await watchText(page);
  await app.start(folder);
  await openDialog(app);
  const { frames, rate, format } = readFilm(await save(app), folder);
  expect(rate).toBeCloseTo(1000 / 34.4, 2);
  expect(Number(format.duration)).toBeCloseTo(GREYS.length * 0.0344, 2);
  expect(frames).toHaveLength(GREYS.length);
  for (const [n, { at }] of frames.entries()) expect(Math.abs(at(280, 240) - GREYS[n])).toBeLessThanOrEqual(2);
  expect(await drawnText()).toMatch(/Lossy compression.*29\.1 pictures a second, as acquired/);

  await page.evaluate(() => {
    const ask = VideoEncoder.isConfigSupported;
    VideoEncoder.isConfigSupported = async (config) => (config.codec === 'vp8' ? ask(config) : { supported: false });
  });
  await openDialog(app);
  await app.type('Pictures a second', 14.53);
  await expect(page.getByRole('dialog')).toContainText('MP4 cannot be written here');
  await expect(page.getByRole('combobox', { name: 'Format' }).getByRole('option')).toHaveText(['WebM']);
  const slow = readFilm(await save(app), folder);
  expect([slow.streams[0].codec_name, slow.frames.length]).toEqual(['vp8', GREYS.length]);
  expect(slow.rate).toBeCloseTo(14.53, 1);
  expect(await drawnText()).toContain('0.5 × the true speed');
});

test('a MIP and an illustration turn, and a film stops on Cancel and when its study is closed', async ({
  app,
  folder,
  page,
}) => {
  needsFfmpeg();
  // A ball lies 20 mm to the left of the middle and 10 mm in front of it, and a smaller one opposite.
  const ball = (x, y, z, radius) => (i, j, k) => radius - Math.hypot(2 * i - 39 - x, 2 * j - 39 - y, 2 * k - 39 - z);
  const balls = [ball(20, -10, 16, 8), ball(-20, 10, -16, 8)];
  const value = (...at) => Math.max(-1000, Math.min(1000, 500 * Math.max(...balls.map((depth) => depth(...at)))));
  writeSeries(folder, { dimensions: [40, 40, 40], spacing: [2, 2, 2], value });
  await app.start(folder);
  const downloads = [];
  page.on('download', (download) => downloads.push(download));

  /** Of the upper ball in each quarter of the turn: how far right of the middle it is, for each 16 mm above it. */
  async function sideways(isBall) {
    await openDialog(app);
    await app.type('Pictures in the turn', 4);
    const { frames } = readFilm(await save(app), folder);
    return frames.map((frame) => {
      const upper = centroid(pictureIn(frame, { width: 624, height: 264 }), isBall);
      return (16 * (upper.x - 312)) / (240 - upper.y);
    });
  }
  const wanted = [20, -10, -20, 10].map((millimetres) => expect.closeTo(millimetres, -0.3));
  await app.view('3d').focus();
  expect(await sideways((red) => red > 100)).toEqual(wanted);
  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await page.getByRole('button', { name: 'Select Bone' }).waitFor();
  await app.choose('Background', 'Dark');
  await app.settle();
  expect(await sideways((red) => red > 20)).toEqual(wanted);

  await app.click('Read', 'tab');
  await app.view('3d').focus();
  const progress = page.getByRole('progressbar', { name: 'Making the film' });
  for (const stop of [() => app.click('Cancel'), () => page.getByRole('button', { name: /^Close 2024/ }).click()]) {
    await openDialog(app);
    await app.type('Pictures in the turn', 1440);
    await app.click('Save');
    await expect(progress).toHaveAttribute('aria-valuenow', /[1-9]/);
    await stop();
    await expect(progress).toHaveCount(0);
  }
  await expect(page.getByRole('alert')).toHaveText(['The study was closed, so the export has stopped.']);
  expect(downloads).toHaveLength(2);
});

test('a view is saved and copied as a picture in one step, without the identity while that is hidden', async ({
  app,
  folder,
  page,
  context,
}) => {
  writeSteps(folder);
  const drawnText = await watchText(page);
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.start(folder);
  const view = app.view('axial');
  await view.focus();
  expect((await app.view('Tools').boundingBox()).height, 'the tool bar has one row').toBeLessThan(40);
  const { name, bytes } = await app.download(() => page.keyboard.press('Control+s'));
  expect(name).toBe('Picture 2024-03-01 Okafor, Ada .. x.png');
  const { width, data } = PNG.sync.read(bytes);
  const box = await view.boundingBox();
  const height = (width * box.height) / box.width;
  const perMillimetre = (0.94 * height) / 96;
  const row = (y) => Array.from({ length: width }, (_, x) => data[4 * (Math.round(y) * width + x)]);
  expect(row(0.4 * height)[width >> 1]).toBe(GREYS[3]);
  const block = centroid(pictureIn({ width, bytes: data }, { width, height }, 60), isWhite);
  expect([block.x - width / 2, height / 2 - block.y].map((pixels) => pixels / perMillimetre)).toEqual(
    Array(2).fill(expect.closeTo(24, 0)),
  );
  // The scale bar's line lies 3.5 mm under the picture, at 192 dpi.
  const bar = row(height + (3.5 * 192) / 25.4 - 0.5);
  const start = bar.findIndex((grey) => grey > 100);
  expect(Math.abs(bar.slice(start).findIndex((grey) => grey < 100) / perMillimetre - 20)).toBeLessThan(0.3);
  expect(await drawnText()).toMatch(/R L A P .*Okafor.*Axial.*Image 4\/6.*20 mm/);

  await app.click('Linear beside tone-mapped');
  await app.settle();
  const toned = page.locator('[data-plane]').last();
  await toned.focus();
  await page.keyboard.press('Shift+I');
  await page.keyboard.press('Control+c');
  await expect(page.getByText('The picture is on the clipboard. The identity is left out.')).toBeVisible();
  const copied = await page.evaluate(async () => {
    const { width } = await createImageBitmap(await (await navigator.clipboard.read())[0].getType('image/png'));
    return width;
  });
  expect(copied).toBeGreaterThan((await toned.boundingBox()).width);
  const text = await drawnText();
  expect(text).toContain('Tone-mapped');
  expect(text).not.toMatch(/Okafor|ZX-77|Lymphoma|Staging|2024/);
  expect((await app.download(() => page.keyboard.press('Control+s'))).name).toBe('Picture.png');
});
