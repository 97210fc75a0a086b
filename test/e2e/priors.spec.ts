import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { AS_CT, bodyIn } from '../support/body';
import { uidOf, writeSeries } from '../support/dicom';
import { chooseTool } from '../support/rod';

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
  await expect(app.section('Fusion')).toContainText('Registered automatically', { timeout: 40_000 });
  const views = ['now', 'then'].map((name) => app.view(`Axial view of CT #1 ${name}`));
  await expect(views[1]).toContainText('Image 16/40');
  return views;
}

test('a prior is registered, and scrolling and the checkerboard follow it', async ({ app, page, folder }) => {
  const [now, then] = await sideBySide(app, folder);
  await app.click('Forget it');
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
  await expect(now).toContainText(/\+ PRIOR 2023-09-01 CT.*Image 21\/40.*of another study/);
  await expect(then).toContainText('Image 16/40');
  expect(await differing()).toBeLessThan(200);
  await now.focus();
  await page.keyboard.press('ArrowDown');
  await expect(then).toContainText('Image 17/40');
  await app.click('Undo registration');
  await expect(now).toContainText('Not registered');
});

test('a lesion is followed from the prior to the sheet', async ({ app, page, folder }) => {
  const [now, then] = await sideBySide(app, folder);
  for (const [view, half] of [
    [then, 40],
    [now, 30],
  ]) {
    await chooseTool(app, 'Long and short axis');
    await app.drag(view, [200 - half, 300], [200 + half, 300]);
    await app.drag(view, [200, 280], [215, 320]);
    await expect(view.locator('[data-annotation=axes]')).toContainText('Lesion 1');
  }
  await app.click('Annotate');
  await app.click('Lesion table', 'menuitem');
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('row').last()).toContainText(/Sum.*\(−2[45]\.\d%\) from first/);
  await app.click('Short axis (node)', 'checkbox');
  await expect(dialog.getByRole('row').last()).toContainText('(0.0%) from first');
  expect(String((await app.download(() => app.click('Export CSV', 'button', dialog))).bytes)).toContain(
    'Lesion 1,Lymph node,2,2024-03-01',
  );
  await app.click('Add the table to the sheet');
  await app.click('Close', 'button', dialog);
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText(/2023-09-01.*Lesion 1.*Sum/);
  expect((await app.download(() => app.click('Save PDF'))).name).toMatch(/\.pdf$/);
});
