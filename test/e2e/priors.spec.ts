import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { AS_CT, bodyIn } from '../support/body';
import { uidOf, writeSeries } from '../support/dicom';

function writeStudies(folder) {
  const body = bodyIn(AS_CT);
  const value = (i, j, k) => body([4 * i - 110, 4 * j - 86, 4 * k - 78]);
  const shape = { dimensions: [56, 44, 40], spacing: [4, 4, 4] };
  writeSeries(path.join(folder, 'now'), { ...shape, value });
  // It lies elsewhere on the table, and begins five slices further up.
  writeSeries(path.join(folder, 'then'), {
    ...{ ...shape, origin: [200, -100, 500], value: (i, j, k) => value(i, j, k + 5) },
    tags: { StudyDate: '20230901', StudyInstanceUID: uidOf('then'), FrameOfReferenceUID: uidOf('then') },
  });
}

async function sideBySide(app, folder) {
  writeStudies(folder);
  await app.start(folder);
  await app.series('now');
  await app.click('Layout');
  await app.click('1 × 2', 'menuitem');
  await app.view('coronal').click({ button: 'middle' });
  await app.series('then');
  await app.choose('Plane', 'Axial');
  const views = ['now', 'then'].map((name) => app.view(`Axial view of CT #1 ${name}`));
  await views[0].click({ button: 'middle' });
  return views;
}

test('a prior is registered, and scrolling and the checkerboard follow it', async ({ app, page, folder }) => {
  const [now, then] = await sideBySide(app, folder);
  await app.settle();
  const alone = await app.pixels(now);
  const differing = async () => {
    await app.settle();
    const { bytes, width } = await app.pixels(now);
    return centroid({ width, bytes: bytes.map((byte, n) => Math.abs(byte - alone.bytes[n])) }, (red) => red > 60).count;
  };
  await app.click('Checkerboard');
  await expect(now).toContainText('Not registered');
  expect(await differing()).toBeGreaterThan(20_000);
  await app.click('Register automatically');
  await expect(app.section('Fusion')).toContainText('Registered automatically');
  await expect(now).toContainText('Image 21/40');
  await expect(then).toContainText('Image 16/40');
  expect(await differing()).toBeLessThan(200);
  await now.focus();
  await page.keyboard.press('ArrowDown');
  await expect(then).toContainText('Image 17/40');
  await app.click('Undo registration');
  await expect(now).toContainText('Not registered');
});
