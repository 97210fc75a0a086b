import path from 'node:path';
import { expect, test } from '../support/app';
import { writeDynamic } from '../support/dynamic';

test('a region has a curve, and a subtraction is marked, undone and saved', async ({ app, page, folder }) => {
  const [study, home] = ['study', 'home'].map((name) => path.join(folder, name));
  writeDynamic(study);
  await app.start(study, { home });
  const axial = app.view('axial');
  await app.click('Ellipse');
  await app.drag(axial, [185, 143], [245, 203]);
  const csv = await app.download(() => app.click('Export the curve'));
  expect(String(csv.bytes)).toContain('2,10 s,10,151,');
  await app.click('Add it to the sheet');

  await app.choose('Subtract', 'Time point 1 (0 s)');
  await expect(axial).toContainText(/120 Δ HU.*Time 2\/4.*Subtraction: minus time point 1 \(0 s\)/);
  await app.click('Undo subtraction');
  await expect(axial).toContainText(/152 HU.*Time 2\/4/);
  await expect(page.locator('[data-series]')).toHaveCount(1);
  await app.click('Redo subtraction');
  await expect(axial).toContainText('Subtraction');
  await app.settle();
  await app.click('Add to sheet');
  await app.click('Print', 'tab');
  await expect(app.view('Preview')).toContainText('Subtraction: minus time point 1');
  await app.click('Next page');
  await expect(app.view('Preview')).toContainText(/Ellipse 1 over time.*2 \(10 s\)151/);

  await expect(page.locator('[data-work]')).toHaveAttribute('data-work', 'saved');
  await app.start(study, { home });
  await app.click('Read', 'tab');
  await app.series('Subtraction');
  await expect(axial).toContainText('120 Δ HU');
});
