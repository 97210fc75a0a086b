import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/app';
import { uidOf, writeSeries } from '../support/dicom';
import { spyOnGl } from '../support/gl-spy';

/** A patient whose every voxel is one grey. */
function writePatient(folder, name, grey, dimensions = [24, 24, 24]) {
  const tags = {
    PatientName: name,
    PatientID: name,
    StudyInstanceUID: uidOf(name),
    FrameOfReferenceUID: uidOf(`${name} frame`),
    WindowCenter: 128,
    WindowWidth: 256,
  };
  writeSeries(path.join(folder, name), { modality: 'MR', dimensions, value: () => grey, tags });
}

const greyOf = async (app) => (await app.settle(), (await app.pixels(app.view('axial'))).at(215, 170)[0]);
const choose = (page, name) => page.locator('[data-series]', { hasText: name }).click();

async function startTwo(app, folder, options) {
  writePatient(folder, 'Ada', 60);
  writePatient(folder, 'Bea', 200);
  await app.start([path.join(folder, 'Ada'), path.join(folder, 'Bea')], options);
  expect(await greyOf(app)).toBe(60);
}

test('a worker that dies costs one load, which can be tried again', async ({ app, folder, page }) => {
  const flag = path.join(folder, 'die');
  await startTwo(app, folder, {
    env: { WORKERS_DIE_WHILE: flag, NODE_OPTIONS: `--require "${path.resolve('test/support/mortal-workers.cjs')}"` },
  });
  fs.writeFileSync(flag, '');
  await choose(page, 'Bea');
  await expect(app.view('axial').getByRole('alert')).toContainText('A worker thread stopped');
  fs.rmSync(flag);
  await app.click('Try again');
  expect(await greyOf(app)).toBe(200);
});

test('a folder that vanishes is reported, and the other study still reads', async ({ app, folder, page }) => {
  await startTwo(app, folder);
  await page.route('**/api/volume/slab', async (route) => {
    const response = await route.fetch();
    fs.rmSync(path.join(folder, 'Bea'), { recursive: true, force: true });
    await route.fulfill({ response });
  });
  await choose(page, 'Bea');
  await expect(app.view('axial').getByRole('alert')).toContainText(path.join(folder, 'Bea'));
  await choose(page, 'Ada');
  expect(await greyOf(app)).toBe(60);
});

test('when the host goes away, what is loaded can still be read', async ({ app, folder, page }) => {
  await startTwo(app, folder);
  await app.host.stop('SIGKILL');
  await app.view('axial').press('ArrowDown');
  await app.view('axial').press('i');
  expect(await greyOf(app)).toBe(255 - 60);
  // Without a GPU it is the host that casts rays.
  await app.view('3d').press('ArrowLeft');
  await expect(app.view('3d').getByRole('alert')).toContainText('does not answer');
  await choose(page, 'Bea');
  await expect(app.view('axial').getByRole('alert')).toContainText('does not answer');
  expect((await app.pixels(app.view('axial'))).bytes.some((level, n) => n % 4 < 3 && level > 0)).toBe(false);
});

test('quick switching never shows one patient’s picture under another’s name', async ({ app, folder, page }) => {
  const greys = { Ada: 60, Bea: 200, Cy: 130, Dee: 90 };
  for (const [name, grey] of Object.entries(greys)) writePatient(folder, name, grey);
  let count = 0;
  await page.route('**/api/volume/*', (route) =>
    setTimeout(() => route.continue().catch(() => {}), [0, 70, 20, 150][count++ % 4]),
  );
  await app.start(folder);
  const seen = await page.evaluate(async (names) => {
    const pairs = new Set();
    const look = () => {
      for (const view of document.querySelectorAll('[data-plane]:not([data-plane="3d"])')) {
        const canvas = view.querySelector('canvas');
        const [grey] =
          canvas?.getContext('2d', { alpha: false }).getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data ?? [];
        if (grey) pairs.add(`${names.find((name) => view.textContent.includes(name))} ${grey}`);
      }
    };
    for (let turn = 0; turn < 40; turn++) {
      document.querySelectorAll('[data-series]')[(turn * 3) % 4].click();
      for (let frame = 0; frame <= turn % 7; frame++) await new Promise(requestAnimationFrame).then(look);
    }
    return [...pairs];
  }, Object.keys(greys));
  expect(seen.length).toBeGreaterThan(1);
  expect(Object.entries(greys).map((pair) => pair.join(' '))).toEqual(expect.arrayContaining(seen));
  await choose(page, 'Cy');
  expect(await greyOf(app)).toBe(130);
});

test('opening and closing 50 studies leaves memory and GPU objects flat', async ({ app, folder, page }) => {
  test.skip(process.platform !== 'linux', 'The host’s memory is read from /proc');
  test.setTimeout(400_000);
  // Each holds 4 MiB, so that 40 of them kept would stand far above the noise. All are made from one file.
  const [file] = writeSeries(path.join(folder, 'template'), {
    modality: 'MR',
    dimensions: [256, 256, 1],
    value: (i) => i,
    tags: {
      PatientID: 'P-00',
      StudyInstanceUID: '1.2.3.100',
      SeriesInstanceUID: '1.2.4.100',
      SOPInstanceUID: '1.2.5.100',
      ImagePositionPatient: [0, 0, 7700],
    },
  });
  const template = fs.readFileSync(file, 'latin1');
  const counts = await spyOnGl(page);
  await app.asIfOnGpu();
  await page.setViewportSize({ width: 1000, height: 500 });
  await app.start();
  const devtools = await page.context().newCDPSession(page);
  const measure = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    const host = 1024 * Number(/VmRSS:\s+(\d+)/.exec(fs.readFileSync(`/proc/${app.host.pid}/status`, 'utf8'))[1]);
    return { page: (usedSize + backingStorageSize) / 2 ** 20, host: host / 2 ** 20, objects: (await counts()).alive };
  };
  let early;
  for (let study = 0; study < 50; study++) {
    const place = path.join(folder, `study-${study}`);
    fs.mkdirSync(place);
    for (let k = 0; k < 32; k++) {
      const text = template
        .replace('P-00', `P-${10 + study}`)
        .replace(/1\.2\.([34])\.100/g, `1.2.$1.${100 + study}`)
        .replaceAll('1.2.5.100', `1.2.5.${100 + k}`)
        .replace('7700', 7700 + k);
      fs.writeFileSync(path.join(place, `${k}.dcm`), text, 'latin1');
    }
    await page.keyboard.press('Control+o');
    await app.type('Path', place);
    await app.settle();
    await page.getByRole('button', { name: /^Close 2024/ }).click();
    await expect(page.getByRole('heading', { name: 'Open a study' })).toBeVisible();
    fs.rmSync(place, { recursive: true });
    if (study === 9) early = await measure();
  }
  const late = await measure();
  test.info().annotations.push({ type: 'memory', description: JSON.stringify({ early, late }) });
  expect(late.objects).toBeLessThanOrEqual(early.objects);
  expect(late.page - early.page).toBeLessThan(15);
  await expect.poll(async () => (await measure()).host - early.host).toBeLessThan(50);
});
