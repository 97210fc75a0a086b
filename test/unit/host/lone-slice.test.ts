import path from 'node:path';
import { expect, test } from 'vitest';
import { scanWithSeries } from '@main/host/lone-slice';
import { uidOf, writeSeries } from '../../support/dicom';
import { expectValues, loaded, newFolder, ramp, work, writeFile } from '../study/support';

const slicesOf = ({ series }) => series.map(({ info }) => info.layout.grid.dimensions[2]);

test('a lone slice brings its series, and nothing else that lies beside it', async () => {
  const folder = newFolder();
  const files = writeSeries(folder, { name: 'a' });
  writeSeries(folder, { name: 'b' });
  writeFile(folder, 'notes.txt', 'Not an image.');
  writeSeries(path.join(folder, 'deeper'), { name: 'a', dimensions: [8, 6, 9] });
  const found = await scanWithSeries([files[2]], work);
  expect([slicesOf(found), found.skipped, found.objects.length]).toEqual([[4], [], 4]);
  expectValues(await loaded(found.series[0]));
  expect(slicesOf(await scanWithSeries(files.slice(0, 2), work))).toEqual([2]);
});

test('another patient’s images with that series’ UID stay out, and so does another version of the image', async () => {
  const folder = newFolder();
  const [first] = writeSeries(folder, { name: 'a' });
  const [SeriesInstanceUID, SOPInstanceUID] = ['a/CT', 'a/CT/0'].map(uidOf);
  writeSeries(folder, { name: 'b', origin: [0, 0, 4], tags: { SeriesInstanceUID, PatientID: 'Else' } });
  writeSeries(folder, {
    name: '0',
    dimensions: [8, 6, 1],
    value: () => 7,
    tags: { SeriesInstanceUID, SOPInstanceUID },
  });
  const found = await scanWithSeries([first], work);
  expect(slicesOf(found)).toEqual([4]);
  expectValues(await loaded(found.series[0]), ramp);
});
