import fs from 'node:fs';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { layOutCurve } from '@core/plot';
import { curveAsCsv, plotOf } from '@core/time/curve';
import { defaultView } from '@core/view/defaults';
import { viewWarnings } from '@core/view/warnings';
import { voxelValue } from '@core/volume/sample';
import { loadVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { timeCurve } from '@main/time/curve';
import { subtractionSeries } from '@main/time/subtraction';
import { ENHANCEMENT, SECONDS, writeDynamic } from '../../support/dynamic';
import { tasks } from '../../support/inline-tasks';
import { temporaryFolder } from '../../support/serve.mjs';

const folder = temporaryFolder();
afterAll(() => fs.rmSync(folder, { recursive: true }));
const files = writeDynamic(folder);
const [series] = (await scan([folder], { tasks })).series;

const sphere = annotationSchema.parse({
  ...{ id: 'a', kind: 'sphere', seriesId: series.info.id, time: 0, label: '=Aorta', right: [1, 0, 0], up: [0, -1, 0] },
  points: [
    [31, 31, 20],
    [38, 31, 20],
  ],
});
const curveOf = async (of) => ({
  ...{ label: sphere.label, info: of.info, units: { name: of.info.units, factor: 1 } },
  statistics: await timeCurve(of, sphere, { tasks }),
});

test('a curve has each time point’s mean at its true time', async () => {
  const curve = await curveOf(series);
  expect(plotOf(curve).points).toEqual(SECONDS.map((x, n) => ({ x, y: expect.closeTo(31 + ENHANCEMENT[n], 6) })));
  expect(Papa.parse(curveAsCsv(curve), { header: true }).data[2]).toMatchObject({
    Name: "'=Aorta",
    Seconds: '30',
    Mean: '111',
    'Value unit': 'HU',
  });
});

test('a subtraction holds true differences, none in padding, and says what it is', async () => {
  const subtraction = await subtractionSeries(series, 2, { tasks });
  const { volume } = await loadVolume(subtraction, { time: 3, suv: false }, { tasks });
  expect(
    [
      [16, 16, 5],
      [2, 16, 5],
      [16, 0, 5],
    ].map((voxel) => voxelValue(volume, voxel)),
  ).toEqual([-100, 0, NaN]);
  expect(plotOf(await curveOf(subtraction)).points.map(({ y }) => y)).toEqual([-80, 40, 0, -100]);
  const { info } = subtraction;
  expect(info.units).toBe('Δ HU');
  expect(viewWarnings(defaultView(info, 'axial'), info, undefined, [])).toEqual([
    'Subtraction: minus time point 3 (30 s)',
  ]);
});

test('a slice that cannot be read is a gap in the curve and in the subtraction, and no value', async () => {
  fs.rmSync(files[1][5]);
  const { points } = plotOf(await curveOf(series));
  expect(points.map(({ y }) => y === null)).toEqual([false, true, false, false]);
  expect(layOutCurve(points, { x: 0, y: 0, width: 90, height: 10 }).runs.map((run) => run.map(([x]) => x))).toEqual([
    [0],
    [30, 90],
  ]);
  const { volume, warnings } = await loadVolume(
    await subtractionSeries(series, 1, { tasks }),
    { time: 0, suv: false },
    { tasks },
  );
  expect([4, 5].map((k) => voxelValue(volume, [16, 16, k]))).toEqual([-120, NaN]);
  expect(warnings).toHaveLength(1);
});
