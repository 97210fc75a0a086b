import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { uidOf, writeSeries } from '../../support/dicom';
import { encodeFile } from '../../support/dicom-encode';
import {
  expectValues,
  loaded,
  near,
  newFolder,
  NO_POSITION,
  opened,
  roundTrip,
  scanned,
  work,
  writeFile,
  written,
} from './support';

const sizes = (series) => series.map(({ info }) => [info.layout.grid.dimensions[2], info.timepoints]);

/** One file of 2 × 2 frames, each filled with its own index. */
const multiFrame = (frames, tags, modality) => ({
  modality,
  dimensions: [2, 2, 1],
  tags: {
    ...NO_POSITION,
    NumberOfFrames: frames,
    PixelData: Int16Array.from({ length: 4 * frames }, (_, n) => n >> 2),
    ...tags,
  },
});

describe('repeated positions', () => {
  /** Three passes over four positions, stored latest first. */
  const passes = (tagsOf) => ({
    modality: 'MR',
    dimensions: [2, 2, 12],
    position: (n) => [0, 0, n % 4],
    value: (i, j, n) => (n % 4) + 100 * (2 - (n >> 2)),
    tags: (n) => tagsOf(2 - (n >> 2)),
  });

  test.each([
    [(t) => ({ EchoTime: 10 + 20 * t }), ['TE 10 ms', 'TE 30 ms', 'TE 50 ms']],
    [(t) => ({ TriggerTime: 40 * t }), ['0 ms', '40 ms', '80 ms']],
    [(t) => ({ AcquisitionTime: `1200${t}5` }), ['0 s', '10 s', '20 s']],
    [(t) => ({ TemporalPositionIdentifier: t + 1 }), ['Time point 1', 'Time point 2', 'Time point 3']],
    [(t) => ({ InstanceNumber: t, DiffusionBValue: 500 * t }), ['b 0 s/mm²', 'b 500 s/mm²', 'b 1000 s/mm²']],
  ])('are time points, case %#', async (tagsOf, labels) => {
    const image = await roundTrip(passes(tagsOf), { time: 2 });
    expect(image.info.timeLabels).toEqual(labels);
    expectValues(image, (i, j, k) => k + 200);
  });

  test.each([
    [
      'tags tell them apart',
      (t) => ({ TemporalPositionIdentifier: t + 1 }),
      [
        [4, 2],
        [3, 1],
      ],
    ],
    [
      'nothing does',
      (t) => ({ InstanceNumber: t }),
      [
        [3, 3],
        [1, 2],
      ],
    ],
  ])('a missing file never mixes two moments when %s', async (_, tagsOf, expected) => {
    const folder = newFolder();
    fs.rmSync(writeSeries(folder, passes(tagsOf))[9]);
    const { series } = await scanned(folder);
    expect(sizes(series)).toEqual(expected);
    for (const one of series) {
      expect(one.info.warnings[0]).toMatch(/in parts/);
      for (let time = 0; time < one.info.timepoints; time++) {
        const { volume } = await loaded(one, { time });
        expect(new Set([...volume.voxels].map((value) => Math.floor(value / 100))).size).toBe(1);
      }
    }
  });

  test('a time point that is not there is refused', async () => {
    await expect(roundTrip({}, { time: 1 })).rejects.toThrow(/no time point 1/);
  });
});

describe('multi-frame files', () => {
  test.each(['CT', 'MR', 'PT'])('enhanced %s is ordered and rescaled by its functional groups', async (modality) => {
    const frames = [0, 1, 2, 3, 4, 5].map((n) => ({
      PlanePositionSequence: { ImagePositionPatient: [5, 6, 20 - 4 * (n % 3)] },
      FrameContentSequence: { TemporalPositionIndex: n < 3 ? 2 : 1 },
      PixelValueTransformationSequence: { RescaleSlope: 2, RescaleIntercept: 10 * n },
      '2005140f': { vr: 'SQ', value: { RescaleSlope: 99 } },
    }));
    const shared = {
      PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, 1, 0] },
      PixelMeasuresSequence: { PixelSpacing: [3, 2] },
      FrameVOILUTSequence: { WindowCenter: 5, WindowWidth: 50 },
    };
    const tags = {
      PixelSpacing: undefined,
      SharedFunctionalGroupsSequence: shared,
      PerFrameFunctionalGroupsSequence: frames,
    };
    const image = await roundTrip(multiFrame(6, tags, modality));
    expect(image.info).toMatchObject({ timepoints: 2, windows: [{ center: 5 }] });
    expect(image.place(1, 1, 0)).toEqual(near([7, 9, 12]));
    expectValues(image, (i, j, k) => 12 * (5 - k));
    const positions = (await image.series.tags(0, 0, work)).filter(({ name }) => name === 'ImagePositionPatient');
    expect(positions.map(({ value }) => value)).toEqual(['5\\6\\12']);
  });

  const detector = { ImagePositionPatient: [1, 2, 30], ImageOrientationPatient: [1, 0, 0, 0, 1, 0] };
  const nm = (kind, tags) => ({
    ImageType: ['ORIGINAL', 'PRIMARY', kind],
    DetectorInformationSequence: detector,
    ...tags,
  });

  test.each([4, -4])('NM slices step by a spacing of %d', async (spacing) => {
    const { at, place } = await roundTrip(multiFrame(3, nm('RECON TOMO', { SpacingBetweenSlices: spacing }), 'NM'));
    for (const k of [0, 1, 2]) expect(place(0, 0, k)).toEqual(near([1, 2, 30 + spacing * at(0, 0, k)]));
  });

  test('gated NM has time slots', async () => {
    const tags = nm('RECON GATED TOMO', {
      SpacingBetweenSlices: 4,
      SliceVector: [1, 2, 1, 2],
      TimeSlotVector: [1, 1, 2, 2],
    });
    expectValues(await roundTrip(multiFrame(4, tags, 'NM'), { time: 1 }), (i, j, k) => 2 + k);
  });

  test.each([
    ['NM projections', nm('TOMO', { SpacingBetweenSlices: 4 }), 'NM'],
    ['an ultrasound loop', {}, 'US'],
    ['frames with one position between them', { ...detector, SpacingBetweenSlices: -2 }, 'CT'],
  ])('%s: a stack in file order, with a warning', async (_, tags, modality) => {
    const image = await roundTrip(multiFrame(3, tags, modality));
    expect(image.info).toMatchObject({ positioned: false, warnings: [expect.stringContaining('file order')] });
    expectValues(image, (i, j, k) => k);
  });
});

test('localizers are set aside and listed last, and copies are dropped', async () => {
  const folder = newFolder();
  const files = writeSeries(folder, { name: 'axial', tags: { SeriesNumber: 3 } });
  fs.copyFileSync(files[1], `${files[1]} (copy)`);
  const sameSeries = { SeriesInstanceUID: uidOf('axial/CT'), SeriesNumber: 3 };
  writeSeries(folder, { name: 'reference', dimensions: [8, 6, 1], orientation: [1, 0, 0, 0, 0, -1], tags: sameSeries });
  writeSeries(folder, {
    name: 'plan',
    dimensions: [4, 4, 2],
    tags: { ImageType: ['ORIGINAL', 'PRIMARY', 'LOCALIZER'] },
  });
  const { series, skipped } = await scanned(folder);
  expect(series.map(({ info }) => [info.description, info.localizer, info.timepoints])).toEqual([
    ['axial', false, 1],
    ['plan', true, 1],
    ['reference', true, 1],
  ]);
  expect(skipped).toEqual([{ path: `${files[1]} (copy)`, reason: `a copy of ${files[1]}` }]);
});

test('slices that were all given one UID are no copies', async () => {
  const image = await roundTrip({ tags: { SOPInstanceUID: '1.2.3', InstanceNumber: 1 } });
  expect(sizes([image.series])).toEqual([[4, 1]]);
});

test('two patients are never joined, even under the same UIDs', async () => {
  const folder = newFolder();
  for (const PatientID of ['A', 'B']) writeSeries(path.join(folder, PatientID), { name: 'same', tags: { PatientID } });
  const { series } = await scanned(folder);
  expect(sizes(series)).toEqual([
    [4, 1],
    [4, 1],
  ]);
  for (const key of ['id', 'studyId', 'patientKey']) expect(series[0].info[key]).not.toBe(series[1].info[key]);
});

test('an id does not depend on the path, and does depend on the slices', async () => {
  const idOf = async (options) => (await roundTrip({ name: 'ct', ...options })).info.id;
  expect(await idOf({})).toMatch(/^\w+$/);
  expect(await idOf({})).toBe(await idOf({}));
  expect(await idOf({})).not.toBe(await idOf({ dimensions: [8, 6, 3] }));
});

test('a DICOMDIR opens its disc', async () => {
  const folder = newFolder();
  writeSeries(path.join(folder, 'DICOM/ST1/SE1')).forEach((file, n) =>
    fs.renameSync(file, path.join(file, `../IM${n}`)),
  );
  const index = writeFile(folder, 'DICOMDIR', encodeFile({ SOPClassUID: '1.2.840.10008.1.3.10', FileSetID: 'DISC' }));
  expectValues(await opened(index));
  expect((await scanned(folder)).skipped).toEqual([
    { path: index, reason: expect.stringContaining('index'), harmless: true },
  ]);
});

test('contours, segmentations, reports and meshes are attachments, and a plan is skipped', async () => {
  const folder = written({ name: 'ct' });
  const object = (name, tags) => writeSeries(folder, { name, dimensions: [2, 2, 1], modality: name, tags });
  object('RTSTRUCT', { PixelData: undefined, ReferencedFrameOfReferenceSequence: { FrameOfReferenceUID: '1.2' } });
  object('SEG', { BitsAllocated: 1 });
  object('SR', { PixelData: undefined });
  object('RTPLAN', { PixelData: undefined });
  writeFile(folder, 'bone.obj', 'v 0 0 0\n');
  const { series, attachments, skipped } = await scanned(folder);
  const { studyId, frameOfReference } = series[0].info;
  expect(attachments.map(({ info }) => info)).toMatchObject([
    { kind: 'rtstruct', studyId, frameOfReference: '1.2' },
    { kind: 'seg', studyId, frameOfReference },
    { kind: 'report', studyId },
    { kind: 'mesh', description: 'bone' },
  ]);
  expect(skipped).toMatchObject([{ reason: 'a radiotherapy plan, not an image' }]);
});
