import path from 'node:path';
import { centroid, expect, test } from '../support/app';
import { writeSeries } from '../support/dicom';

const within = (voxel, middle, reach) => voxel.every((index, axis) => Math.abs(index - middle[axis]) <= reach);

test('a click on the fused MIP finds the lesion behind the bone, and a sphere there reads both series', async ({
  app,
  page,
  folder,
}) => {
  const shape = { dimensions: [32, 32, 32], spacing: [4, 4, 4] };
  // The bone lies 64 mm in front of the lesion, which has 27 voxels of SUV 12 in a body of 0.8.
  writeSeries(path.join(folder, 'body'), { ...shape, value: (...at) => (within(at, [10, 6, 20], 3) ? 900 : 40) });
  writeSeries(path.join(folder, 'tracer'), {
    ...{ ...shape, modality: 'PT', tags: { SeriesNumber: 2 } },
    value: (...at) => (within(at, [10, 22, 20], 1) ? 12000 : 800),
  });
  await app.start(folder);
  await app.hang('Three planes and 3D');
  await app.choose('Fuse with', 'PT #2 tracer');
  const [mip, axial] = [app.view('3d'), app.view('axial')];
  await expect(mip.locator('[data-legend]')).toContainText('SUV');
  await app.settle();
  expect(centroid(await app.pixels(axial), (red, _, blue) => red !== blue).count, 'tinted background').toBe(0);

  const { x, y } = centroid(await app.pixels(mip), (red, _, blue) => red > blue + 40);
  await mip.click({ position: { x, y } });
  await expect(axial).toContainText('Image 21/32');
  await expect(mip.locator('[data-readout]')).toContainText(
    /40 HU +\| +12 SUV.*L (39|40)\.\d +P (8[2-9]|9[0-3])\.\d +S (79|80)\.\d/,
  );

  await app.settle();
  const middle = centroid(await app.pixels(axial), (red, _, blue) => red > blue + 40);
  await app.click('Sphere');
  await app.drag(axial, [middle.x, middle.y], [middle.x + 45, middle.y]);
  const list = app.section('Annotations');
  await expect(list).toContainText(/40 ± 0 HU.*Max 12\.00, peak 1[01]\.\d\d SUV.*MTV 1\.73 ml, TLG 20\.7 g/);
  await app.choose('Volume from', 'A fixed SUV');
  await app.type('Least SUV', 13);
  await expect(list).toContainText('MTV 0.00 ml');
  await app.click('Undo change of Sphere 1');
  await expect(list).toContainText('Mean 12.00 from 2.5 SUV');
  await app.click('Add to sheet');
  await app.click('Print', 'tab');
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText(/mmSUV0.*8.*MTV 1\.73 ml/);
});
