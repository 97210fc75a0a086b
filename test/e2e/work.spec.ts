import fs from 'node:fs';
import path from 'node:path';
import { App, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';
import { askHost } from '../support/oracle';
import { writeRod } from '../support/rod';
import { serve } from '../support/serve.mjs';

const saved = (app) => expect(app.page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
const rows = (app) => app.section('Annotations').getByRole('listitem');

async function drawLength(app, y = 100) {
  await app.click('Length');
  await app.drag(app.view('axial'), [100, y], [200, y]);
}

test('all work comes back from another path, and never on another patient', async ({ app, folder, page }) => {
  const [first, moved, stranger, home] = ['first', 'moved', 'stranger', 'home'].map((name) => path.join(folder, name));
  writeRod(first);
  writeSeries(first, { name: 'Uptake', modality: 'PT', tags: { SeriesNumber: 2 } });
  // The same UIDs, as careless anonymisers leave them.
  writeRod(stranger, { PatientName: 'Other^One', PatientID: 'T-2' });
  await app.start(stranger, { home });
  await saved(app);
  expect(fs.existsSync(path.join(home, 'data/work'))).toBe(false);

  await app.start(first, { home });
  await app.hang('Three planes and 3D');
  await drawLength(app);
  await app.type('Width (HU)', 777);
  await page.getByRole('combobox', { name: 'Fuse with' }).selectOption({ index: 1 });
  await expect(app.view('axial')).toContainText('+ PT');
  await app.click('Add to sheet');
  await app.click('Compare', 'tab');
  await app.settle();
  await app.click('Add a pane');
  await app.click('Illustrate', 'tab');
  await app.click('Bone');
  await app.click('Hatching');
  await app.click('Print', 'tab');
  await app.type('Caption', 'Kept');
  await saved(app);
  await app.host.stop('SIGKILL');

  await app.start(stranger, { home });
  await saved(app);
  await expect(page.locator('[data-annotation]')).toHaveCount(0);
  await expect(app.view('axial')).toContainText('W 2000');

  fs.renameSync(first, moved);
  await app.start(moved, { home });
  await expect(page.getByRole('tab', { name: 'Print' })).toHaveAttribute('aria-selected', 'true');
  await app.click('Read', 'tab');
  await expect(app.view('axial').locator('[data-annotation=length]')).toHaveCount(1);
  await expect(app.view('axial')).toContainText('W 777');
  await expect(app.view('axial')).toContainText('+ PT');
  await app.click('Compare', 'tab');
  await expect(app.view('Pane 3')).toBeVisible();
  await app.click('Illustrate', 'tab');
  await expect(page.getByRole('button', { name: 'Hatching', exact: true })).toHaveAttribute('aria-pressed', 'true');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('1. Kept');

  // Closing a study deletes nothing.
  const [study] = fs.readdirSync(path.join(home, 'data/work'));
  const files = () => fs.readdirSync(path.join(home, 'data/work', study));
  await saved(app);
  const before = files();
  await page.getByRole('button', { name: /^Close/ }).click();
  await expect(page.getByRole('tab')).toHaveCount(0);
  await page.reload();
  expect(files()).toEqual(before);

  // Without the fused series the sheet says what it lacks, and gives no PDF.
  for (const name of fs.readdirSync(moved)) if (name.startsWith('Uptake')) fs.rmSync(path.join(moved, name));
  await app.start(moved, { home });
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('is not open');
  await app.click('Save PDF');
  await expect(page.getByRole('alert')).toContainText('Cell 1 cannot be printed');
  await saved(app);
  expect(files()).toEqual(before);
});

test('work is exported and imported, for its own study only', async ({ app, folder, page }) => {
  writeRod(path.join(folder, 'rod'));
  await app.start(path.join(folder, 'rod'));
  await drawLength(app);
  await app.click('Add to sheet');
  await expect(page.getByText('Added to the sheet')).toBeVisible();
  await app.click('Work');
  const { bytes } = await app.download(() => app.click('Export work', 'menuitem'));
  await saved(app);
  await app.start(path.join(folder, 'rod'));
  const offer = async (buffer) => {
    await app.click('Work');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), app.click('Import work…', 'menuitem')]);
    await chooser.setFiles({ name: 'w.json', mimeType: 'application/json', buffer });
  };
  for (const [from, to, message] of [
    ['"studyId":"', '"studyId":"0', 'a study that is not open'],
    ['"version":1', '"version":2', 'newer Halftone'],
    ['{', '', 'w.json is damaged'],
  ]) {
    await offer(Buffer.from(bytes.toString().replace(from, to)));
    await expect(page.getByText(message)).toBeVisible();
  }
  await expect(rows(app)).toHaveCount(0);
  await offer(bytes);
  await expect(rows(app)).toHaveCount(1);
});

test('two hosts keep each other’s work, and a failed save is reported and made good', async ({
  app,
  folder,
  browser,
}) => {
  const [rod, home] = [path.join(folder, 'rod'), path.join(folder, 'home')];
  writeRod(rod);
  const other = new App(await browser.newPage({ viewport: { width: 1366, height: 768 } }));
  await Promise.all([app, other].map((window) => window.start(rod, { home })));
  app.hosts.unshift(other.host);
  await saved(app);
  fs.writeFileSync(path.join(home, 'data/work'), 'in the way');
  await drawLength(app);
  await expect(app.page.getByRole('alert')).toContainText('Your work is not saved');
  fs.rmSync(path.join(home, 'data/work'));
  await drawLength(other, 250);
  for (const window of [app, other]) await expect(rows(window)).toHaveCount(1);
  await expect
    .poll(
      () =>
        fs.readdirSync(path.join(home, 'data'), { recursive: true }).filter((name) => /annotation.*json$/.test(name))
          .length,
    )
    .toBe(2);
  await saved(app);
  for (const window of [app, other]) {
    await window.page.evaluate(() => dispatchEvent(new Event('focus')));
    await expect(rows(window)).toHaveCount(2);
  }
  await expect(app.page.getByRole('alert')).toHaveCount(0);
  await other.page.close();
});

test('killing the host during saves, many times over, never loses saved work', async ({ folder }) => {
  const studyId = 'killed';
  /** By key: the last number whose save was answered. */
  const answered = new Map();
  let [number, cutShort] = [0, 0];
  for (let round = 0; round <= 15; round++) {
    const host = await serve([], { home: folder });
    const { items, problems } = await askHost(host, 'work/load', { studyId, known: [] });
    expect(problems).toEqual([]);
    for (const [key, least] of answered) {
      const { value } = items.find((item) => item.key === key);
      expect(value.number).toBeGreaterThanOrEqual(least);
      expect(value.filling).toHaveLength(300_000);
    }
    const keepSaving = async (key) => {
      for (;;) {
        const value = { number: ++number, filling: 'x'.repeat(300_000) };
        const item = { part: 'test', key, about: [studyId], added: 0, revision: String(number), value };
        await askHost(host, 'work/save', { studyId, put: [item], remove: [] });
        answered.set(key, value.number);
      }
    };
    const begun = number;
    const writers = ['a', 'b', 'c', 'd'].map((key) => keepSaving(key).catch(() => cutShort++));
    await expect.poll(() => number - begun, { intervals: [3] }).toBeGreaterThan(8 + (round % 5));
    await host.stop('SIGKILL');
    await Promise.all(writers);
  }
  expect([answered.size, cutShort]).toEqual([4, 64]);
});

test('a registration comes back', async ({ app, folder, page }) => {
  writeSeries(folder, { name: 'first' });
  writeSeries(folder, { name: 'second', modality: 'MR', tags: { SeriesNumber: 2, FrameOfReferenceUID: '2.25.2' } });
  await app.start(folder);
  await app.choose('Fuse with', 'MR #2 second');
  await expect(app.view('axial')).toContainText('Not registered');
  await app.click('Register by landmarks');
  for (const [n, x, y] of [
    [1, 0, 0],
    [2, 6, 0],
    [3, 0, 5],
  ]) {
    await app.click('Place at the centre of the first series');
    await app.click('Place at the centre of the fused series');
    for (const side of ['first', 'fused']) {
      await app.type(`Landmark ${n} in the ${side} series, x`, x);
      await app.type(`Landmark ${n} in the ${side} series, y`, y);
    }
  }
  await app.click('Register');
  await app.choose('Fuse with', 'Nothing');
  await saved(app);
  await page.reload();
  await app.settle();
  await saved(app);
  await app.choose('Fuse with', 'MR #2 second');
  await expect(app.view('axial')).toContainText('+ MR');
  await expect(app.view('axial')).not.toContainText('Not registered');
});
