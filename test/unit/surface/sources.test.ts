import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { screenToWorld } from '@core/geometry/camera';
import { distance } from '@core/geometry/vector';
import { maskOfRuns, maskWhere, runsOf } from '@core/segment/bit-mask';
import { coverageOf, trimCoverage } from '@core/surface/coverage';
import { maskOutline } from '@core/surface/outline';
import { stackPlanes } from '@main/surface/plane-stack';
import { halftone } from '../../support/cli';
import { encodeFile } from '../../support/dicom-encode';
import { ball, centredGrid, orbitCamera, phantom } from '../../support/phantoms';
import { dice, folder, isInside, isWatertight, offSphere, opened, work, worstTilt, write } from './support';

const maskSource = (grid, values) => ({ kind: 'mask', grid, runs: runsOf(maskWhere(grid, (at) => values[at] !== 0)) });

const CENTER = [3, -2, 1];
const binaryBall = (grid, radius = 15) => phantom(grid, (point) => Number(distance(point, CENTER) < radius));
const ids = { SOPInstanceUID: '1.2.3.4', StudyInstanceUID: '1.2.3', SeriesInstanceUID: '1.2.3.1' };

describe('masks', () => {
  test('runs give back any mask', () => {
    const property = fc.property(
      fc.array(fc.constantFrom(0, 255), { minLength: 1, maxLength: 80, size: 'max' }),
      (values) => {
        for (const dimensions of [
          [values.length, 1, 1],
          [values.length, 3, 2],
        ]) {
          const grid = centredGrid(dimensions);
          const all = Array.from({ length: dimensions[1] * dimensions[2] }, () => values).flat();
          expect(coverageOf(maskOfRuns(grid, maskSource(grid, all).runs))).toEqual(
            trimCoverage({ grid, coverage: Uint8Array.from(all) }),
          );
        }
      },
    );
    fc.assert(property, { seed: 6 });
  });

  test.each([[[1, 1, 1]], [[0.8, 0.8, 4]], [[4, 0.8, 0.8]]])(
    'a ball in voxels of %j has no terraces and keeps its volume',
    async (spacing) => {
      const grid = centredGrid(
        spacing.map((step) => Math.ceil(44 / step)),
        spacing,
      );
      const { voxels } = binaryBall(grid);
      const { surface } = await (await opened()).build(maskSource(grid, voxels));
      expect(isWatertight(surface)).toBe(true);
      expect(offSphere(surface, CENTER, 15)).toBeLessThan(0.35 * Math.max(...spacing) + 0.1);
      expect(worstTilt(surface, CENTER)).toBeLessThan(16);
      const voxelVolume = voxels.reduce((a, b) => a + b) * spacing[0] * spacing[1] * spacing[2];
      expect(Math.abs(surface.volume / voxelVolume - 1)).toBeLessThan(0.03);
    },
  );

  test('an oblique slice shows the outline of the mask, not of the smoothed mesh', async () => {
    const grid = centredGrid([44, 44, 44]);
    const { mask } = await (await opened()).build(maskSource(grid, binaryBall(grid).voxels), { smoothing: 8 });
    const [camera, size] = [orbitCamera(35, 25, 50, [5, 0, -6]), { width: 300, height: 260 }];
    const ends = maskOutline(mask, camera, size);
    expect(ends.length).toBeGreaterThan(400);
    for (let at = 0; at < ends.length; at += 2) {
      expect(Math.abs(distance(screenToWorld(camera, size, ends.slice(at, at + 2)), CENTER) - 15)).toBeLessThan(0.6);
    }
    expect(maskOutline(mask, orbitCamera(0, 0, 50, [0, 14.5, 0]), size)).toEqual([]);
  });

  const nrrd = (name, field) => {
    const header =
      'NRRD0004\ntype: float\ndimension: 3\nsizes: 40 40 40\nspace: left-posterior-superior\nspace directions: (1,0,0) (0,1,0) (0,0,1)\nspace origin: (-19.5,-19.5,-19.5)\nendian: little\nencoding: raw\n\n';
    return write(
      name,
      Buffer.concat([Buffer.from(header), Buffer.from(phantom(centredGrid([40, 40, 40]), field).voxels.buffer)]),
    );
  };

  test('a label map gives one surface for each label, and an image is refused as one', async () => {
    const { list, build, seriesId } = await opened(
      nrrd('labels.nrrd', (point) => (distance(point, CENTER) < 9 ? 7 : point[0] < -15 ? 2 : 0)),
    );
    expect((await list({ seriesId })).map(({ number }) => number)).toEqual([2, 7]);
    expect(offSphere((await build({ kind: 'label', seriesId, label: 7 })).surface, CENTER, 9)).toBeLessThan(0.4);
    const image = await opened(nrrd('image.nrrd', ball(CENTER, 9, 1)));
    await expect(image.list({ seriesId: image.seriesId })).rejects.toThrow(/image\.nrrd: it is no label map/);
  });

  test('the command writes a mesh, and says what is wrong with its input', async () => {
    const file = nrrd('ball.nrrd', ball(CENTER, 9, 1000, 4));
    expect((await halftone('surface', file, '--threshold=500', '--out', `${folder}/ball.ply`)).code).toBe(0);
    const { build, attachmentId } = await opened(`${folder}/ball.ply`);
    expect(offSphere((await build({ kind: 'mesh', attachmentId })).surface, CENTER, 9)).toBeLessThan(0.1);
    expect(await halftone('surface', file, '--threshold=5000', '--out', `${folder}/none.stl`)).toMatchObject({
      code: 1,
      err: expect.stringMatching(/ball\.nrrd: No voxel/),
    });
    expect((await halftone('surface', file, '--threshold=500', '--out', `${folder}/ball.txt`)).code).toBe(2);
  });
});

describe('RTSTRUCT', () => {
  const square = (half, z, tilt = 0) => ({
    ContourGeometricType: 'CLOSED_PLANAR',
    ContourData: [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].flatMap(([x, y]) => [30 + half * x, half * y, z + tilt * x]),
  });
  const structureSet = (contours) =>
    write(
      'structures.dcm',
      encodeFile({
        ...ids,
        SOPClassUID: '1.2.840.10008.5.1.4.1.1.481.3',
        Modality: 'RTSTRUCT',
        StructureSetROISequence: [4, 5].map((ROINumber) => ({
          ROINumber,
          ROIName: `Tube ${ROINumber}`,
          ReferencedFrameOfReferenceUID: '1.2.9',
        })),
        ROIContourSequence: [
          { ReferencedROINumber: 5, ContourSequence: [{ ContourGeometricType: 'POINT', ContourData: [0, 0, 0] }] },
          { ReferencedROINumber: 4, ROIDisplayColor: [255, 128, 0], ContourSequence: contours },
        ],
      }),
    );
  const tubeOf = async (contours) => {
    const { build, list, attachmentId } = await opened(structureSet(contours));
    return {
      listed: await list({ attachmentId }),
      ...(await build({ kind: 'structure', attachmentId, number: 4 }, { smoothing: 0 })),
    };
  };

  test('inner contours are holes, and a missing plane is a gap', async () => {
    const { listed, mask, surface } = await tubeOf([0, 3, 6, 15, 18].flatMap((z) => [square(10, z), square(4, z)]));
    expect(listed).toEqual([{ number: 4, name: 'Tube 4', colour: '#ff8000', frameOfReference: '1.2.9' }]);
    expect(
      [
        [39.8, 0, 3],
        [40.2, 0, 3],
        [30, 0, 3],
        [37, 0, 10],
        [37, 0, 19],
      ].map((point) => isInside(mask, point)),
    ).toEqual([true, false, false, false, true]);
    expect(surface.volume / (15 * (400 - 64))).toBeCloseTo(1, 1);
  });

  test('contours that cannot be stacked are refused', async () => {
    await expect(tubeOf([square(10, 0), square(9, 3, 2)])).rejects.toThrow(/structures\.dcm: .*parallel planes/);
    await expect(tubeOf([square(10, 0)])).rejects.toThrow(/lies in one plane/);
  });

  test('uneven planes leave no gaps between them', () => {
    const { heights, step } = stackPlanes([0, 2, 4, 6, 8, 10, 15, 20, 25], 2);
    expect(heights).not.toContain(null);
    expect(Math.abs(heights.filter((height) => height === 20).length * step - 5)).toBeLessThan(step);
  });
});

describe('DICOM SEG', () => {
  /** Frames of 5 × 3 pixels, which end inside a byte. Each is [segment, z, the one pixel that is set]. */
  const FRAMES = [
    [2, 8, 14],
    [1, 2, 0],
    [2, 2, 6],
  ];
  const segmentation = (pixels) =>
    write(
      'segments.dcm',
      encodeFile({
        ...ids,
        SOPClassUID: '1.2.840.10008.5.1.4.1.1.66.4',
        Modality: 'SEG',
        Columns: 5,
        Rows: 3,
        NumberOfFrames: 3,
        SegmentSequence: [1, 2].map((SegmentNumber) => ({
          SegmentNumber,
          SegmentLabel: `Part ${SegmentNumber}`,
          RecommendedDisplayCIELabValue: [35578, 53662, 50858],
        })),
        SharedFunctionalGroupsSequence: {
          PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, 1, 0] },
          PixelMeasuresSequence: { PixelSpacing: [3, 2], SpacingBetweenSlices: 2 },
        },
        PerFrameFunctionalGroupsSequence: FRAMES.map(([ReferencedSegmentNumber, z]) => ({
          PlanePositionSequence: { ImagePositionPatient: [10, 20, z] },
          SegmentIdentificationSequence: { ReferencedSegmentNumber },
        })),
        ...pixels,
      }),
    );
  const bytes = (value) =>
    Uint8Array.from({ length: 45 }, (_, at) =>
      FRAMES[Math.floor(at / 15)][2] === at % 15 ? value(Math.floor(at / 15)) : 0,
    );
  const bits = Uint8Array.from({ length: 6 }, (_, byte) =>
    bytes(() => 1)
      .slice(8 * byte, 8 * byte + 8)
      .reduce((sum, bit, at) => sum + (bit << at), 0),
  );

  test.each([
    { SegmentationType: 'BINARY', BitsAllocated: 1, PixelData: bits },
    { SegmentationType: 'FRACTIONAL', BitsAllocated: 8, MaximumFractionalValue: 100, PixelData: bytes(() => 80) },
    { SegmentationType: 'LABELMAP', BitsAllocated: 8, PixelData: bytes((frame) => FRAMES[frame][0]) },
  ])('$SegmentationType frames land in their places', async (pixels) => {
    const { build, list, attachmentId } = await opened(segmentation(pixels));
    expect((await list({ attachmentId }))[1]).toMatchObject({ number: 2, name: 'Part 2', colour: '#ff0000' });
    const { mask } = await build({ kind: 'structure', attachmentId, number: 2 });
    expect(mask.coverage.filter(Boolean).length).toBe(2);
    expect(
      [
        [18, 26, 8],
        [12, 23, 2],
        [12, 23, 4],
        [10, 20, 2],
      ].map((point) => isInside(mask, point)),
    ).toEqual([true, true, false, false]);
  });

  test('missing pixels are refused', async () => {
    const { build, attachmentId } = await opened(segmentation({ BitsAllocated: 1, PixelData: bits.slice(0, 2) }));
    await expect(build({ kind: 'structure', attachmentId, number: 2 })).rejects.toThrow(
      'segments.dcm: the file is cut short',
    );
  });
});

describe('mesh files', () => {
  const imported = async (name, content) => {
    const { build, attachmentId } = await opened(write(name, content));
    return (await build({ kind: 'mesh', attachmentId })).surface;
  };

  test.each(['stl', 'obj', 'ply'])('two objects survive %s', async (format) => {
    const grid = centredGrid([30, 30, 30]);
    const sources = [binaryBall(grid, 6), phantom(grid, ([x]) => Number(x < -10))].map(({ voxels }) =>
      maskSource(grid, voxels),
    );
    const { build, exported } = await opened();
    const parts = await Promise.all(sources.map(async (source) => (await build(source)).surface));
    const surface = await imported(
      `both.${format}`,
      await exported(
        sources.map((source) => ({ source })),
        format,
      ),
    );
    expect(surface.indices.length).toBe(parts[0].indices.length + parts[1].indices.length);
    expect(surface.volume).toBeCloseTo(parts[0].volume + parts[1].volume, 0);
  });

  test('an open, inside-out mesh in RAS is closed, turned and put into LPS', async () => {
    const surface = await imported(
      'open.obj',
      '# SPACE=RAS\nv 1 1 1\nv 7 1 1\nv 1 7 1\nv 1 1 7\nf 1 2 3\nf 1 4 2\nf 1 3 4\n',
    );
    expect(surface.closed && isWatertight(surface)).toBe(true);
    expect(surface.volume).toBeCloseTo(36, 3);
    expect([...surface.clusters]).toEqual([-7, -7, 1, -1, -1, 7]);
  });

  test.each([
    ['short.stl', Buffer.alloc(200, 255)],
    ['empty.obj', 'v 0 0 0\n'],
    ['wrong.obj', 'v 0 0 0\nf 1 2 9\n'],
    ['text.ply', 'no mesh'],
  ])('%s is refused by name', async (name, content) => {
    const file = write(name, content);
    await expect(work.tasks.run('surface-import', { file, path: file })).rejects.toThrow(name);
  });
});

const corpus = process.env.HALFTONE_CORPUS;
test
  .skipIf(!corpus)
  .each([
    ...['CT', 'PET', 'MR_T1'].map((kind) => [`sarcoma/${kind}/mask/RS.dcm`, `sarcoma-masks/${kind}/mask.nii.gz`, 0.95]),
    ['seg/liver.dcm', 'seg/liver_seg.nrrd', 1],
  ])('%s matches %s', async (structures, labels, least) => {
  const { host, list, seriesId, attachmentId } = await opened(`${corpus}/${structures}`, `${corpus}/${labels}`);
  const [{ number }] = await list({ attachmentId });
  const { file, info } = host.studies.attachment(attachmentId);
  const { mask } = await work.tasks.run('surface-mask', { ...info, file, number });
  const volume = await host.volumes.whole({ seriesId, time: 0, suv: false, variant: 'acquired' }, work);
  expect(dice(mask, volume)).toBeGreaterThanOrEqual(least);
});
