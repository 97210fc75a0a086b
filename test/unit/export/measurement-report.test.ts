import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { NO_CASE, put } from '@core/case/case';
import { NO_MOVE } from '@core/geometry/rigid';
import { omissionText, resultsOf } from '@core/results/of-case';
import { resultSchema } from '@core/results/result';
import { pathSchema, SPOKES } from '@core/vessel/path';
import { measurementReport } from '@main/export/report/measurement-report';
import { Studies } from '@main/host/studies';
import { uidOf, writeSeries } from '../../support/dicom';
import { faultsOf, groupsOf, hasDicomTools, jsonOf, valueAt } from '../../support/dicom-tools';
import { segmentOn } from '../case/support';
import { near, newFolder, NO_POSITION, scanned, work, writeFile } from '../study/support';

/** Pixel (i, j) of slice k lies at (10 + 0.5 i, 20 + j, 30 + 2 k). */
const GRID = { dimensions: [80, 40, 10], origin: [10, 20, 30], spacing: [0.5, 1, 2] };
const STATISTICS = { count: 9, mean: -12.4, deviation: 3.6, minimum: -20, maximum: 7 };
const HU = { name: 'HU', factor: 1 };

/** A case of the series with these options, each under its name. */
async function opened(all) {
  const [folder, studies] = [newFolder(), new Studies()];
  for (const [name, options] of Object.entries(all)) writeSeries(path.join(folder, name), { ...GRID, ...options });
  await studies.add(await scanned(folder));
  const { series } = studies.catalogue();
  const infos = Object.fromEntries(series.map((info) => [info.description, info]));
  async function reports(entries, doc = { ...NO_CASE, series }) {
    const { studies: found, omissions } = resultsOf(doc, entries);
    const files = [];
    for (const [n, { results }] of found.entries()) {
      const bytes = await measurementReport(studies, resultSchema.array().parse(results), work);
      files.push(writeFile(folder, `report-${n}.dcm`, bytes));
    }
    expect(files.flatMap(faultsOf)).toEqual([]);
    return { files, groups: files.length > 0 && groupsOf(files[0]), omitted: omissionText(omissions) };
  }
  return { ...infos, folder, studies, reports, doc: { ...NO_CASE, series } };
}

/** Points are written as `x y z, x y z`. */
function entry(info, kind, label, points, { time = 0, fusion = null, reading = {}, ...rest } = {}) {
  const annotation = annotationSchema.parse({
    ...{ id: label, kind, label, seriesId: info.id, time, right: [1, 0, 0], up: [0, -1, 0], ...rest },
    points: points.split(',').map((point) => point.trim().split(' ').map(Number)),
  });
  return {
    annotation,
    time,
    fusion,
    reading: { calibration: info.calibration, units: HU, statistics: STATISTICS, ...reading },
  };
}

const shapes = (items) => items.map(({ shape, points }) => [shape, points]);
const uids = (images) => images.map(({ image }) => image);
const slices = (name, ...numbers) => numbers.map((k) => uidOf(`${name}/${k}`));

describe.skipIf(!hasDicomTools)('a measurement report', () => {
  test('has each kind of annotation, on its image and in the patient', async () => {
    const { ct, reports } = await opened({ ct: {} });
    const { groups, omitted } = await reports([
      entry(ct, 'length', 'length', '12 22 34, 15 26 34'),
      entry(ct, 'distance', 'across', '12 22 32, 12 25 36'),
      entry(ct, 'length', 'outside', '0 22 34, 15 22 34'),
      entry(ct, 'polyline', 'polyline', '12 22 34, 15 26 34, 15 28 34'),
      entry(ct, 'angle', 'angle', '12 22 34, 15 22 34, 17 24 34'),
      entry(ct, 'cobb', 'cobb', '12 22 34, 22 22 34, 12 30 34, 22 40 34'),
      entry(ct, 'axes', 'node', '20 29 34, 20 33 34, 15 30 34, 25 30 34', { node: true }),
      entry(ct, 'ellipse', 'ellipse', '20 30 36, 28 40 36'),
      entry(ct, 'ellipse', 'turned', '20 30 36, 30 32 36', { right: [0.8, 0.6, 0], up: [0.6, -0.8, 0] }),
      entry(ct, 'polygon', 'coronal', '20 30 32, 30 30 32, 30 30 40', { up: [0, 0, 1] }),
      entry(ct, 'sphere', 'sphere', '30 40 40, 34 40 40'),
      entry(ct, 'label', 'Look here', '30 40 40'),
    ]);
    const values = ['Mean -12', 'Standard Deviation 4', 'Minimum -20', 'Maximum 7'].map(
      (value) => `Attenuation Coefficient ${value} [hnsf'U]`,
    );
    expect(Object.values(groups).map(({ template, numbers }) => [template, ...numbers])).toEqual([
      ['1501', 'Length 5 mm'],
      ['1501', 'Length 5 mm'],
      ['1501', 'Length 15 mm'],
      ['1501', 'Path length 7 mm'],
      ['1501', 'Angle 135 deg'],
      ['1501', 'Cobb angle 45 deg'],
      ['1501', 'Long axis 10 mm', 'Short axis 4 mm'],
      ['1410', 'Area 62.8 mm2', ...values],
      ['1410', 'Area 31.8 mm2', ...values],
      ['1410', 'Area 40 mm2', ...values],
      ['1411', 'Diameter 8 mm', 'Volume 0.27 ml', ...values],
    ]);
    expect(omitted).toBe('Without numbers: Look here.');
    const { length, across, outside, node, ellipse, turned, coronal, sphere } = groups;
    expect(shapes(length.onImage)).toEqual([['POLYLINE', [4.5, 2.5, 10.5, 6.5]]]);
    expect(shapes(length.inPatient)).toEqual([['POLYLINE', [12, 22, 34, 15, 26, 34]]]);
    expect(length.sources).toEqual(['SCOORD']);
    expect([across.sources, groups.cobb.sources]).toEqual([['SCOORD3D'], ['SCOORD', 'SCOORD']]);
    expect(uids(length.images)).toEqual(slices('ct/CT', 2));
    expect([across.onImage, outside.onImage, uids(across.images)]).toEqual([[], [], slices('ct/CT', 1, 3)]);
    expect([node.inPatient[0].points, node.words]).toEqual([
      [15, 30, 34, 25, 30, 34],
      expect.stringContaining('Lymph'),
    ]);
    // The pixels are oblong, so the major axis is another in the image than in the patient.
    expect(shapes(ellipse.onImage)).toEqual([['ELLIPSE', [20.5, 15.5, 36.5, 15.5, 28.5, 20.5, 28.5, 10.5]]]);
    expect(shapes(ellipse.inPatient)).toEqual([['ELLIPSE', [24, 40, 36, 24, 30, 36, 20, 35, 36, 28, 35, 36]]]);
    expect([turned.onImage[0].shape, turned.onImage[0].points.slice(0, 2)]).toEqual(['POLYLINE', near([37.86, 14.26])]);
    expect(shapes(coronal.inPatient)).toEqual([['POLYGON', [20, 30, 32, 30, 30, 32, 30, 30, 40, 20, 30, 32]]]);
    expect([sphere.inPatient[0].points.slice(0, 6), uids(sphere.images)]).toEqual([
      [26, 40, 40, 34, 40, 40],
      slices('ct/CT', 3, 4, 5, 6, 7),
    ]);
    expect(new Set(Object.values(groups).map(({ uid }) => uid)).size).toBe(11);
  });

  test('gives a fused PET’s numbers in its own images, and none of another study', async () => {
    const pet = { modality: 'PT', tags: { FrameOfReferenceUID: uidOf('other frame') } };
    const { ct, pt, prior, reports } = await opened({ ct: {}, pt: pet, prior: { tags: { StudyInstanceUID: '1.2' } } });
    const uptake = {
      maximum: 7000,
      peak: 6100,
      mean: 4000,
      volume: 2.5,
      total: 1e4,
      truncated: true,
      cutoffText: '41%',
    };
    const statistics = { ...STATISTICS, mean: 1234, maximum: 7000 };
    const fused = { units: { name: 'SUL', factor: 0.001 }, statistics, uptake, time: 0, doubt: 'poor fit' };
    const over = ({ id }) => ({
      fusion: { seriesId: id, transform: { ...NO_MOVE, translation: [1, 2, -4] } },
      reading: { fused },
    });
    const own = entry(ct, 'sphere', 'hot', '30 40 40, 32 40 40', over(pt));
    const { files, groups, omitted } = await reports([
      own,
      entry(ct, 'sphere', 'old', '30 40 40, 32 40 40', over(prior)),
    ]);
    expect([files.length, omitted]).toEqual([1, 'Of another study: the fused values of old.']);
    const { hot, 'hot, metabolic volume': metabolic } = groups;
    const sul = (text) => `SUVlbm(Janma) ${text} g/ml{SUVlbm(Janma)}`;
    expect(hot.numbers).toEqual(
      ['Mean 1.23', 'Standard Deviation 0', 'Minimum -0.02', 'Maximum 7', 'Peak Value Within ROI 6.1'].map(sul),
    );
    expect([hot.inPatient[0].points.slice(0, 3), uids(hot.images)]).toEqual([[29, 42, 36], slices('pt/PT', 2, 3, 4)]);
    expect(metabolic.numbers).toEqual([sul('Mean 4'), 'Metabolic Volume 2.5 ml', 'Total Lesion Glycolysis 10 g']);
    expect(metabolic.words).toMatch(/at or above 41%.*cut off at the edge.*Drawn on CT #1 ct: poor fit/);
  });

  test('has a vessel’s lumen and stenosis, and a segment’s volume', async () => {
    const { ct, doc, reports } = await opened({ ct: {} });
    const points = Array.from({ length: 9 }, (_, n) => [30, 40, 32 + 2 * n]);
    const vessel = pathSchema.parse({
      ...{ id: 'v', seriesId: ct.id, time: 0, name: 'Aorta', kind: 'vessel', anchors: [points[0]], points },
      sections: points.map((_, n) => Array(SPOKES).fill(n === 5 ? 2 : 5)),
      marks: { reference: points[1], from: [30, 40, 43], to: [30, 40, 35] },
    });
    const segments = [segmentOn(ct, 'Ball', [25, 33, 38], 3), segmentOn(ct, 'Nothing', [0, 0, 0])];
    const worked = segments.reduce(
      (now, segment) => put(now, 'segment', segment.id, [ct.id], { ...segment, methods: [] }),
      put(doc, 'path', 'v', [ct.id], vessel),
    );
    const { groups, omitted } = await reports([], worked);
    expect([groups.Aorta.numbers, groups['Aorta, marked'].numbers]).toEqual([
      ['Path length 16 mm'],
      ['Path length 8 mm'],
    ]);
    expect(groups['Aorta, marked'].inPatient[0].points.filter((_, n) => n % 3 === 2)).toEqual([35, 36, 38, 40, 42, 43]);
    expect(groups['Aorta, narrowest'].numbers).toEqual([
      'Vessel lumen cross-sectional area 12.6 mm2',
      ...['Minimum 4', 'Maximum 4', '4'].map((text) => `Vessel lumen diameter ${text} mm`),
      'Relative position 10 mm',
      'Lumen Diameter Stenosis 60 %',
      'Lumen Area Stenosis 84 %',
    ]);
    expect(uids(groups['Aorta, narrowest'].images)).toEqual(slices('ct/CT', 6));
    expect(groups['Aorta, reference'].words).toContain('near the voxels’ size');
    // A voxel has 1 mm³.
    const voxels = Number(/(\d+) voxels/.exec(groups.Ball.words)[1]);
    expect(Math.abs(voxels / (36 * Math.PI) - 1)).toBeLessThan(0.2);
    expect([groups.Ball.numbers, groups.Ball.inPatient[0].points]).toEqual([
      [`Volume ${voxels / 1000} ml`],
      near([25, 33, 38]),
    ]);
    expect(omitted).toBe('Without numbers: Nothing.');
  });

  test('names the frame, the time point and the scale, and no image whose UID is shared', async () => {
    const frames = { ...NO_POSITION, NumberOfFrames: 3, PixelData: new Int16Array(3 * 80 * 40) };
    const { loop, xray, twins, timed, reports } = await opened({
      loop: {
        modality: 'OT',
        dimensions: [80, 40, 1],
        tags: { ...frames, PixelSpacing: undefined, SOPClassUID: '1.2.840.10008.5.1.4.1.1.7.3' },
      },
      xray: {
        modality: 'DX',
        dimensions: [80, 40, 1],
        tags: { ...NO_POSITION, PixelSpacing: undefined, ImagerPixelSpacing: [0.2, 0.2] },
      },
      twins: { tags: { SOPInstanceUID: '1.2.3' } },
      timed: {
        position: (k) => [10, 20, 30 + 2 * (k % 5)],
        tags: (k) => ({ TemporalPositionIdentifier: 1 + Math.floor(k / 5) }),
      },
    });
    const own = { reading: { units: { name: 'µg\\s', factor: 1 } } };
    const { groups } = await reports([
      entry(
        loop,
        'ellipse',
        'loop',
        `2 2 ${2 * loop.layout.grid.axes[2][2]}, 12 6 ${2 * loop.layout.grid.axes[2][2]}`,
        own,
      ),
      entry(xray, 'length', 'xray', '1 1 0, 4 5 0'),
      entry(twins, 'length', 'twins', '12 22 34, 15 26 34'),
      entry(timed, 'length', 'timed', '12 22 34, 15 26 34', { time: 1 }),
    ]);
    expect(groups.loop.numbers.slice(0, 2)).toEqual(['Area 31.4 {square_pixels}', 'Voxel value Mean -12.4 {_g_s}']);
    expect([groups.loop.images[0].frame, groups.loop.inPatient]).toEqual([3, []]);
    expect([groups.xray.onImage[0].points, groups.xray.images[0].frame]).toEqual([[5.5, 5.5, 20.5, 25.5], undefined]);
    expect(groups.xray.words).toMatch(/Length at the detector.*the patient is magnified/);
    expect([groups.twins.images, groups.twins.inPatient.length]).toEqual([[], 1]);
    expect([uids(groups.timed.images), groups.timed.words]).toEqual([
      slices('timed/CT', 7),
      expect.stringContaining('time point 2'),
    ]);
  });

  test('belongs to one patient and study, keeps every script, and opens beside its images', async () => {
    const PatientName = 'Yamada^Tarou=山田^太郎=やまだ^たろう';
    const other = { PatientName: 'Люксембург^Ада', PatientID: 'B' };
    const { a, b, doc, folder, studies, reports } = await opened({ a: { tags: { PatientName } }, b: { tags: other } });
    const lab = { ...a, id: 'lab', format: 'nifti', studyUid: '' };
    const smoothed = { ...a, id: 'smoothed', format: 'derived', derivedFrom: a.id, description: 'Derived: smoothed' };
    const label = 'ورم \\ 腫瘍 <b>😀';
    const entries = [
      entry(a, 'length', label, '12 22 34, 15 26 34'),
      entry(b, 'length', 'of b', '12 22 34, 15 26 34'),
      entry(lab, 'length', 'in a lab file', '12 22 34, 15 26 34'),
      entry(smoothed, 'ellipse', 'smooth', '20 30 36, 28 40 36'),
    ];
    const whole = { ...doc, series: [...doc.series, lab, smoothed] };
    const { files, groups, omitted } = await reports(entries, whole);
    expect(files.map((file) => Object.keys(groupsOf(file)))).toEqual([[label, 'smooth'], ['of b']]);
    expect(files.map((file) => Object.values(valueAt(jsonOf(file), '00100010')).join('='))).toEqual([
      PatientName,
      other.PatientName,
    ]);
    expect([groups.smooth.numbers, uids(groups.smooth.images)]).toEqual([['Area 62.8 mm2'], slices('a/CT', 3)]);
    expect(omitted).toBe(
      'Not on images of a DICOM study: in a lab file. Of a computed series, and not of the acquired images: the values of smooth.',
    );
    const mixed = resultsOf(whole, entries).studies.flatMap(({ results }) => results);
    await expect(measurementReport(studies, mixed, work)).rejects.toThrow('one study');

    const { attachments, skipped } = await scanned(folder);
    expect([attachments.map(({ info }) => info.studyId).sort(), skipped]).toEqual([[a.studyId, b.studyId].sort(), []]);
  });
});
