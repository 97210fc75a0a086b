import { deflateRawSync } from 'node:zlib';
import { Context, NativeCodecs } from 'dcmjs-codecs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '@main/demo/shapes';
import { structureSizesAt } from '@main/surface/structures';
import { halftone } from '../../support/cli';
import { uidOf, writeSeries } from '../../support/dicom';
import { encodeFile } from '../../support/dicom-encode';
import { newFolder, nrrdHeader, writeFile } from '../study/support';
import { isInside, opened, work } from './support';

const PATIENT = {
  SOPInstanceUID: '1.2.3.4',
  PatientName: 'Test^Phantom',
  PatientID: 'T-1',
  StudyInstanceUID: uidOf('study'),
  FrameOfReferenceUID: uidOf('frame'),
};

/** A folder with a structure file and, unless `images` is null, thirty slices that are 3 mm apart. */
function study(bytes, images = {}) {
  const folder = newFolder();
  if (images) writeSeries(folder, { name: 'ct', dimensions: [2, 2, 30], spacing: [1, 1, 3], ...images });
  writeFile(folder, 'structures.dcm', bytes);
  return folder;
}

async function sizeIn(folder) {
  const { host, attachmentId } = await opened(folder);
  return (await structureSizesAt(host, { attachmentId }, work))[0];
}

const within = (value, digits = 2) => expect.closeTo(value, digits);

describe('contours', () => {
  /** One millilitre for each 10 mm of thickness, unless its side is given. */
  const square = (x, z, side = 10) => [
    [x, 0, z],
    [x + side, 0, z],
    [x + side, side, z],
    [x, side, z],
  ];
  const structureSet = (contours, { type = 'CLOSED_PLANAR', series = 'ct/CT' } = {}) =>
    encodeFile({
      ...PATIENT,
      Modality: 'RTSTRUCT',
      ReferencedFrameOfReferenceSequence: {
        RTReferencedStudySequence: { RTReferencedSeriesSequence: { SeriesInstanceUID: uidOf(series) } },
      },
      StructureSetROISequence: { ROINumber: 1, ROIName: 'nodes' },
      ROIContourSequence: {
        ReferencedROINumber: 1,
        ContourSequence: contours.map((points) => ({ ContourGeometricType: type, ContourData: points.flat() })),
      },
    });

  test('are as thick as the slices that they were drawn on', async () => {
    const nodes = structureSet([square(0, 6), square(40, 60)]);
    expect(await sizeIn(study(nodes))).toEqual({ name: 'nodes', millilitres: within(0.6), voxels: null });
    expect(await sizeIn(study(nodes, null))).toMatchObject({
      millilitres: null,
      problem: expect.stringContaining('Open its images'),
    });
  });

  test('are so among uneven slices too', async () => {
    const images = { position: (k) => [0, 0, k < 10 ? 2 * k : 5 * k - 27] };
    const { millilitres } = await sizeIn(study(structureSet([square(0, 4), square(0, 48)]), images));
    expect(millilitres).toEqual(within(0.7, 1));
  });

  test('are not cut into sheets by a thinner series than their own', async () => {
    const contours = structureSet(
      [0, 6, 12].map((z) => square(0, z)),
      { series: 'thick' },
    );
    expect((await sizeIn(study(contours))).millilitres).toEqual(within(1.8));
  });

  test.each([true, false])('that are oblique and rounded keep their planes; with images: %s', async (withImages) => {
    const [c, s] = [Math.cos(0.3), Math.sin(0.3)];
    const circle = (y0, z) =>
      Array.from({ length: 48 }, (_, n) => {
        const [x, y] = [6 * Math.cos((n * Math.PI) / 24), y0 + 6 * Math.sin((n * Math.PI) / 24)];
        return [x, c * y - s * z, s * y + c * z].map((part) => Number(part.toFixed(1)));
      });
    const contours = [6, 9, 12, 15].flatMap((z) => [circle(0, z), circle(90, z)]);
    const { millilitres } = await sizeIn(
      study(structureSet(contours), withImages && { orientation: [1, 0, 0, 0, c, s] }),
    );
    expect(millilitres / (8 * 3 * 0.036 * Math.PI)).toEqual(within(1, 1));
  });

  test.each([
    ['overlap add up', 'CLOSED_PLANAR', square(5, 6), 0.45],
    ['are given twice count once', 'CLOSED_PLANAR', square(0, 6), 0.3],
    ['lie inside another are holes, even where they touch it', 'CLOSED_PLANAR', square(2, 6, 5), 0.225],
    ['overlap cancel where they say XOR', 'CLOSEDPLANAR_XOR', square(5, 6), 0.3],
  ])('that %s', async (_, type, second, millilitres) => {
    expect((await sizeIn(study(structureSet([square(0, 6), second], { type })))).millilitres).toEqual(
      within(millilitres),
    );
  });
});

describe('a SEG', () => {
  /** Two frames of 8 × 4 pixels of 10 mm, far apart. In each, three pixels are set. */
  const [BITS, BYTES] = [
    Uint8Array.of(0b101, 0, 0, 0b1000_0000),
    Uint8Array.from({ length: 32 }, (_, n) => Number([0, 2, 31].includes(n))),
  ];
  const segmentation = (frame, syntax, tags = {}) =>
    encodeFile(
      {
        ...PATIENT,
        ...{ Modality: 'SEG', Columns: 8, Rows: 4, NumberOfFrames: 2, BitsAllocated: 1 },
        SegmentSequence: { SegmentNumber: 1, SegmentLabel: 'nodes' },
        SharedFunctionalGroupsSequence: {
          PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, 1, 0] },
          PixelMeasuresSequence: { PixelSpacing: [10, 10] },
          SegmentIdentificationSequence: { ReferencedSegmentNumber: 1 },
          ...tags,
        },
        PerFrameFunctionalGroupsSequence: [6, 60].map((z) => ({
          PlanePositionSequence: { ImagePositionPatient: [0, 0, z] },
        })),
        PixelData: syntax
          ? { vr: 'OB', fragments: [Buffer.alloc(0), frame, frame] }
          : { vr: 'OB', value: Buffer.concat([frame, frame]) },
      },
      { syntax },
    );
  const rle = (bytes) =>
    Buffer.concat([Buffer.from(Uint32Array.of(1, 64).buffer), Buffer.alloc(56), Buffer.of(bytes.length - 1), bytes]);
  async function jpeg2000(bytes) {
    await NativeCodecs.initializeAsync();
    const format = { width: 8, height: 4, bitsAllocated: 8, bitsStored: 1, samplesPerPixel: 1, pixelRepresentation: 0 };
    const context = new Context({ ...format, photometricInterpretation: 'MONOCHROME2', decodedBuffer: bytes });
    return Buffer.from(NativeCodecs.encodeJpeg2000(context, { lossy: false }).getEncodedBuffer());
  }
  const DEFLATED_FRAMES = '1.2.840.10008.1.2.8.1';

  test.each([
    ['plain', () => segmentation(BITS)],
    ['deflated', () => segmentation(deflateRawSync(BITS), DEFLATED_FRAMES)],
    ['RLE of bits', () => segmentation(rle(BITS), '1.2.840.10008.1.2.5')],
    ['RLE of bytes', () => segmentation(rle(BYTES), '1.2.840.10008.1.2.5')],
    ['JPEG 2000', async () => segmentation(await jpeg2000(BYTES), '1.2.840.10008.1.2.4.90')],
  ])('without a spacing, in %s frames, is as thick as the images’ slices', async (_, make) => {
    const folder = study(await make());
    expect(await sizeIn(folder)).toEqual({ name: 'nodes', voxels: 6, millilitres: within(1.8) });
    const { build, attachmentId } = await opened(folder);
    const { mask } = await build({ kind: 'structure', attachmentId, number: 1 });
    expect(
      [
        [20, 0, 6],
        [70, 30, 60],
        [10, 0, 6],
        [20, 0, 9],
      ].map((point) => isInside(mask, point)),
    ).toEqual([true, true, false, false]);
  });

  test('whose frames face the other way lies in the same slices', async () => {
    const tags = { PlaneOrientationSequence: { ImageOrientationPatient: [1, 0, 0, 0, -1, 0] } };
    const { build, attachmentId } = await opened(study(segmentation(BITS, undefined, tags)));
    const { mask } = await build({ kind: 'structure', attachmentId, number: 1 });
    expect([6, 9, 57, 60].map((z) => isInside(mask, [70, -30, z]))).toEqual([true, false, false, true]);
  });

  test.each([
    [deflateRawSync(BITS), DEFLATED_FRAMES],
    [rle(BITS), '1.2.840.10008.1.2.5'],
  ])('with mutant frames gives a size or a clear message, case %#', async (frame, syntax) => {
    const [random, folder] = [seededRandom(5), study(Buffer.alloc(0), { dimensions: [2, 2, 21] })];
    for (let run = 0; run < 20; run++) {
      const mutant = Buffer.from(frame);
      mutant[mutant.length - 1 - (Math.floor(6 * random() ** 2) % mutant.length)] = 256 * random();
      writeFile(folder, 'structures.dcm', segmentation(mutant, syntax));
      const { voxels, problem } = await sizeIn(folder);
      if (voxels === null) expect(problem).toMatch(/structures\.dcm: nodes: the compressed pixels are corrupt/);
    }
  });
});

describe('a layered .seg.nrrd', () => {
  const segments = [
    ['organ', 0, 1],
    ['vessel', 0, 2],
    ['lesion', 1, 1],
  ];
  const pairs = segments.map(
    ([name, layer, value], n) =>
      `Segment${n}_Name:=${name}\nSegment${n}_Layer:=${layer}\nSegment${n}_LabelValue:=${value}\nSegment${n}_Color:=1 0 0\n`,
  );
  const header = nrrdHeader({
    type: 'uchar',
    dimension: 4,
    sizes: '2 4 1 1',
    kinds: 'list domain domain domain',
    'space directions': 'none (10,0,0) (0,10,0) (0,0,10)',
  });
  const file = () =>
    writeFile(
      newFolder(),
      'parts.seg.nrrd',
      header.replace(/\n$/, `${pairs.join('')}\n`),
      Uint8Array.of(1, 0, 1, 1, 1, 1, 2, 0),
    );

  test('gives every segment, by name', async () => {
    const { list, build, seriesId } = await opened(file());
    const listed = await list({ seriesId });
    expect(listed).toMatchObject([
      { name: 'organ', number: 1, colour: '#ff0000' },
      { name: 'vessel', number: 2 },
      { name: 'lesion' },
    ]);
    const { mask } = await build({ kind: 'label', seriesId, label: listed[2].number });
    expect([10, 20, 30, 40].map((x) => isInside(mask, [x, 20, 30]))).toEqual([false, true, true, false]);
  });

  test('is measured by `info --structures`', async () => {
    const { out } = await halftone('info', file(), '--structures', '--json');
    expect(JSON.parse(out).structures).toEqual(
      [3, 1, 2].map((voxels, n) => ({ name: segments[n][0], millilitres: voxels, voxels })),
    );
  });
});
