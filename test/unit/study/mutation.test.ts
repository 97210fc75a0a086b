import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { lookSchema, presentedCamera } from '@core/documents/presentation';
import { InputError } from '@core/errors';
import { voxelVolume } from '@core/geometry/grid';
import { volumeBytes } from '@core/volume/volume';
import { seededRandom } from '@main/demo/shapes';
import { documentContent } from '@main/documents/content';
import { Studies } from '@main/host/studies';
import { computeHistogram, loadVolume, regularVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { writeSeries } from '../../support/dicom';
import { BIG_ENDIAN, DEFLATED, IMPLICIT } from '../../support/dicom-encode';
import { documentFile, GRAPHICS, imageItem, overlayTags, PALETTE, REPORT, stateFile } from '../../support/documents';
import { CODEC_CASES } from './codec-fixtures';
import { mosaics } from './mosaic-fixtures';
import { bytesOf, metaHeader, newFolder, niftiHeader, nrrdHeader, rampVoxels, tarOf, work, writeFile } from './support';

/** HALFTONE_MUTATIONS=2000 searches further. */
const RUNS = Number(process.env.HALFTONE_MUTATIONS ?? 40);

/** No sample is over a few kilobytes, and deflate expands by about a thousand at most. */
const MOST_VOLUME_BYTES = 2 ** 22;
const MOST_GROWTH_BYTES = 2 ** 30;

/** What a programming error, or a library's own message, looks like. */
const UNCLEAR =
  /undefined|NaN|\[object|Cannot |is not a function|not iterable|Invalid |out of range|outside the bounds|call stack|ERR_|^$/;

const EXTREMES = ['ffffffff', '00000000', 'ffffff7f', '00000080', 'feff00e0', 'feffdde0', '0000c07f', '0000807f'].map(
  (hex) => Buffer.from(hex, 'hex'),
);
const WORDS = ['0', '-1', '1e99', '99999', '1e-9', 'nan', '\\', ',', '\n', ' ', '('].map((word) => Buffer.from(word));

function mutate(original, random) {
  const below = (count) => Math.floor(random() * count);
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const at = below(bytes.length);
    const splice = (removed, added) =>
      (bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]));
    const changes = [
      () => (bytes[at] ^= 1 << below(8)),
      () => (bytes[at] ^= 1 << below(8)),
      () => (bytes[at] = below(256)),
      () => EXTREMES[below(EXTREMES.length)].copy(bytes, at & ~1),
      () => WORDS[below(WORDS.length)].copy(bytes, at),
      () => splice(below(3), WORDS[below(WORDS.length)]),
      () => splice(random() < 0.3 ? Infinity : below(24), Buffer.alloc(0)),
    ];
    changes[below(changes.length)]();
  }
  return bytes;
}

/** Does all that the app would do with a path, and says whether that gave an image. */
async function openEverything(target) {
  let found;
  try {
    found = await scan([target], work);
    for (const { reason } of found.skipped) expect(reason).not.toMatch(UNCLEAR);
    for (const series of found.series) {
      const { layout, timepoints, suv } = series.info;
      expect(volumeBytes(layout)).toBeLessThan(MOST_VOLUME_BYTES);
      expect(voxelVolume(layout.grid)).toBeGreaterThan(0);
      expect(
        [layout.slope, layout.intercept, ...layout.grid.origin, ...layout.grid.axes.flat()].every(Number.isFinite),
      ).toBe(true);
      const { volume, warnings } = await loadVolume(series, { time: timepoints - 1, suv: !!suv?.available }, work);
      for (const warning of [...warnings, ...series.info.warnings]) expect(warning).not.toMatch(UNCLEAR);
      await computeHistogram(await regularVolume(volume, work), work);
      expect((await series.tags(0, 0, work)).length).toBeGreaterThan(0);
      if (series.info.covers) await series.cover(0, work);
    }
    const studies = new Studies();
    await studies.add(found);
    for (const { id, kind, path, presentation } of studies.catalogue().attachments) {
      if (['report', 'key-objects', 'pdf'].includes(kind)) await documentContent(studies, id, work);
      for (const [seriesId, images] of Object.entries(presentation?.images ?? {})) {
        const series = studies.get(seriesId);
        await series.cover(Number(Object.keys(images)[0]), work, { file: path, path });
        for (const way of presentation.ways) {
          const { center, fov } = presentedCamera(series.info.layout.grid, way, 1);
          expect([...center, fov, way.mapping?.window.center ?? 0].every(Number.isFinite)).toBe(true);
          lookSchema.parse(way.look);
        }
      }
    }
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toContain(target);
    expect(error.message).not.toMatch(UNCLEAR);
    return false;
  } finally {
    await found?.dispose();
  }
}

async function survive(seed, prepare, runs = RUNS) {
  const random = seededRandom([...seed].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) | 0, 0));
  const before = process.memoryUsage.rss();
  let images = 0;
  for (let run = 0; run < runs; run++) {
    const opening = openEverything(prepare((bytes) => mutate(bytes, random), random));
    images += Number(
      await opening.catch((error) => Promise.reject(new Error(`Run ${run}: ${error.message}`, { cause: error }))),
    );
  }
  expect(process.memoryUsage.rss() - before).toBeLessThan(MOST_GROWTH_BYTES);
  return images;
}

const dicom = (options) => () =>
  fs.readFileSync(writeSeries(newFolder(), { name: 'a', dimensions: [4, 3, 1], ...options })[0]);
const joined = (header, voxels = rampVoxels()) => Buffer.concat([Buffer.from(header), bytesOf(voxels)]);
const nifti = (version) => joined(niftiHeader({ version, codes: [1, 1], sform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }));
const sequence = (value) => ({ vr: 'SQ', value, undefinedLength: true });

const ENHANCED = {
  NumberOfFrames: 3,
  PixelData: new Int16Array(36),
  SharedFunctionalGroupsSequence: {
    FrameVOILUTSequence: { VOILUTSequence: { LUTDescriptor: [2, 0, 8], LUTData: Uint16Array.of(0, 9) } },
  },
  PerFrameFunctionalGroupsSequence: sequence(
    [0, 1, 3].map((z) => ({ PlanePositionSequence: sequence({ ImagePositionPatient: [0, 0, z] }) })),
  ),
};

const MAPPED = {
  Manufacturer: 'Philips',
  '20010010': { vr: 'LO', value: 'Philips Imaging DD 001' },
  '20011003': { vr: 'FL', value: 800 },
  RealWorldValueMappingSequence: { RealWorldValueSlope: 0.5, MeasurementUnitsCodeSequence: { CodeMeaning: 'ms' } },
};

const SHUTTERS = {
  ShutterShape: ['CIRCULAR', 'POLYGONAL'],
  CenterOfCircularShutter: [2, 2],
  RadiusOfCircularShutter: 2,
  VerticesOfThePolygonalShutter: [1, 1, 1, 4, 3, 2],
};

const SAMPLES = [
  ['pet.dcm', dicom({ modality: 'PT' })],
  ['implicit.dcm', dicom({ syntax: IMPLICIT, preamble: false, modality: 'PT' })],
  ['big-endian.dcm', dicom({ syntax: BIG_ENDIAN })],
  ['deflated.dcm', dicom({ syntax: DEFLATED })],
  ['enhanced.dcm', dicom({ tags: ENHANCED })],
  ['mosaic.dcm', dicom(mosaics({ NumberOfImagesInMosaic: [7], SliceNormalVector: [0, 0, -1] }))],
  ['mapped.dcm', dicom({ modality: 'MR', syntax: IMPLICIT, tags: MAPPED })],
  ['covered.dcm', dicom({ tags: { ...overlayTags(4, 3, (i, j) => i === j), ...SHUTTERS, ...PALETTE } })],
  ['report.dcm', () => documentFile('report', REPORT)],
  ['key-objects.dcm', () => documentFile('key-objects', { ContentSequence: [imageItem('a/CT/0')] })],
  ['pdf.dcm', () => documentFile('pdf', { EncapsulatedDocument: { vr: 'OB', value: Buffer.from('%PDF-1.4') } })],
  ['one.nii', () => nifti(1)],
  ['two.nii', () => nifti(2)],
  ['one.nii.gz', () => gzipSync(nifti(1))],
  ['raw.nrrd', () => joined(nrrdHeader())],
  ['text.nrrd', () => Buffer.from(nrrdHeader({ encoding: 'text', type: 'int64' }) + rampVoxels().join(' '))],
  ['raw.mha', () => joined(metaHeader())],
  [
    'parts.seg.nrrd',
    () => joined(nrrdHeader().replace('\n', '\nSegment0_Name:=a\nSegment0_Layer:=0\nSegment0_Color:=1 0 0\n')),
  ],
  ['study.tar', () => tarOf({ a: dicom({})() }).subarray(0, -1024)],
  ['study.tar.gz', () => gzipSync(tarOf({ a: dicom({})(), 'b.nii': nifti(1) }))],
  ['slice.dcm.gz', () => gzipSync(dicom({})())],
  ['study.zip', () => zipSync({ a: dicom({})(), 'b.nii': nifti(1) }, { mtime: '2024-01-01' })],
];

test.each(SAMPLES)('mutants of %s end in an image or a clear message', async (name, make) => {
  const [folder, original] = [newFolder(), make()];
  expect(await openEverything(writeFile(folder, name, original))).toBe(true);
  expect(await survive(name, (change) => writeFile(folder, name, change(original)))).toBeLessThan(RUNS);
});

test('an image opens beside mutants of its presentation state', async () => {
  const folder = newFolder();
  writeSeries(folder, { name: 'a', dimensions: [4, 3, 1] });
  const original = stateFile(['a/CT/0'], {
    ...SHUTTERS,
    ...overlayTags(4, 3, (i) => i === 1),
    ...GRAPHICS,
    '60001001': { vr: 'CS', value: 'MARKS' },
    ImageRotation: 90,
    SoftcopyVOILUTSequence: { VOILUTSequence: { LUTDescriptor: [2, 0, 8], LUTData: Uint16Array.of(0, 9) } },
  });
  const prepare = (change) => (writeFile(folder, 'state.dcm', change(original)), folder);
  expect(await survive('state', prepare, 2 * RUNS)).toBeGreaterThan(1.5 * RUNS);
});

const CODECS = ['RLE', 'JPEG baseline YBR', 'JPEG lossless', 'JPEG-LS', 'JPEG 2000', 'HTJ2K'];

test.each(CODEC_CASES.filter(({ name }) => CODECS.includes(name)))(
  'so do mutants of a $name stream',
  async ({ name, stream, options }) => {
    const folder = newFolder();
    await survive(name, (change) => writeSeries(folder, options([Buffer.alloc(0), change(stream)]))[0], RUNS / 2);
  },
);

test('a study with mutants among its files always opens', async () => {
  const folder = newFolder();
  const files = writeSeries(folder, {
    name: 'study',
    modality: 'PT',
    dimensions: [3, 2, 8],
    position: (n) => [0, 0, n % 4],
  });
  const originals = files.map((file) => fs.readFileSync(file));
  const prepare = (change, random) => {
    files.forEach((file, n) => fs.writeFileSync(file, n > 0 && random() < 0.3 ? change(originals[n]) : originals[n]));
    return folder;
  };
  expect(await survive('study', prepare)).toBe(RUNS);
});
