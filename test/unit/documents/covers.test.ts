import { expect, test } from 'vitest';
import { figureLines } from '@core/annotations/figures';
import { regionStretch } from '@core/annotations/ultrasound';
import { showImage } from '@core/case/documents';
import { activeKey } from '@core/case/layout';
import { changeView, noteHistogram, viewOf } from '@core/case/views';
import { acquisitionCamera } from '@core/geometry/planes';
import { bitAt } from '@core/study/cover';
import { histogramOfValues } from '@core/tone/histogram';
import { coverRequest, paintCover } from '@core/view/cover';
import { defaultView } from '@core/view/defaults';
import { viewLines } from '@core/view/labels';
import { viewWarnings } from '@core/view/warnings';
import { isLossy } from '@main/study/dicom/syntaxes';
import { writeSeries } from '../../support/dicom';
import { BIG_ENDIAN, EXPLICIT, IMPLICIT } from '../../support/dicom-encode';
import { overlayTags, PALETTE } from '../../support/documents';
import { lengthOn } from '../case/support';
import { newFolder, work } from '../study/support';
import { openAll } from './support';

const FLAT = { ImagePositionPatient: undefined, ImageOrientationPatient: undefined };

async function opened(tags, options = {}) {
  const folder = newFolder();
  writeSeries(folder, { name: 'a', dimensions: [7, 5, 1], tags, ...options });
  const { studies, series, book } = await openAll(folder);
  return { info: series[0], doc: book.cases[0], coverAt: (image = 0) => studies.get(series[0].id).cover(image, work) };
}

const drawn = (bits) =>
  Array.from({ length: 5 }, (_, j) => Array.from({ length: 7 }, (_, i) => '.#'[bitAt(bits, i + 7 * j)]).join(''));

test.each([EXPLICIT, IMPLICIT, BIG_ENDIAN])('overlay planes in %s lie at their origins', async (syntax) => {
  const { coverAt } = await opened(
    {
      ...overlayTags(3, 3, (i, j) => i === j, { origin: [0, 0] }),
      ...overlayTags(5, 2, (i, j) => j === 1 || i === 0, { group: '601e', origin: [3, 5] }),
    },
    { syntax },
  );
  expect(drawn((await coverAt()).overlay)).toEqual(['#......', '.#.....', '....#..', '....###', '.......']);
});

test('an overlay in a spare bit is drawn, and a blank one is no overlay', async () => {
  const inPixels = {
    ...overlayTags(7, 5, () => false),
    BitsStored: 12,
    HighBit: 11,
    '60000100': { vr: 'US', value: 16 },
    '60000102': { vr: 'US', value: 13 },
    '60003000': undefined,
  };
  const { coverAt } = await opened(inPixels, { Pixels: Uint16Array, value: (i) => 4095 + (i === 2 ? 8192 : 0) });
  expect(new Set(drawn((await coverAt()).overlay))).toEqual(new Set(['..#....']));
  expect((await opened(overlayTags(7, 5, () => false))).info.covers).toBeUndefined();
});

test('a loop’s overlay has its own frames, or lies over all of them', async () => {
  const loop = { ...FLAT, NumberOfFrames: 4, PixelData: new Int16Array(4 * 35) };
  const own = overlayTags(7, 5, (i, j, frame) => i === frame, { frames: 2 });
  const { info, coverAt } = await opened({ ...loop, ...own, '60000051': { vr: 'US', value: 2 } });
  expect(info.covers.sameAs).toEqual([-1, 1, 2, -1]);
  expect(drawn((await coverAt(2)).overlay)[4]).toBe('.#.....');
  expect((await opened({ ...loop, ...overlayTags(7, 5, () => true) })).info.covers.sameAs).toEqual([0, 0, 0, 0]);
});

test('an overlay that is cut short is reported', async () => {
  const { coverAt } = await opened({ ...overlayTags(7, 2, () => true), '60000010': { vr: 'US', value: 5 } });
  await expect(coverAt()).rejects.toThrow(/a-CT-00000\.dcm: its overlay plane is cut short/);
});

const RECTANGLE = {
  ShutterLeftVerticalEdge: 2,
  ShutterRightVerticalEdge: 4,
  ShutterUpperHorizontalEdge: 2,
  ShutterLowerHorizontalEdge: 5,
};
const CIRCLE = { CenterOfCircularShutter: [3, 5], RadiusOfCircularShutter: 2 };

test.each([
  [{ ShutterShape: 'RECTANGULAR', ...RECTANGLE }, ['#######', '#...###', '#...###', '#...###', '#...###']],
  [{ ShutterShape: 'CIRCULAR', ...CIRCLE }, ['####.##', '###...#', '##.....', '###...#', '####.##']],
  [
    { ShutterShape: 'CIRCULAR', ...CIRCLE, PixelSpacing: [2, 1] },
    ['#######', '####.##', '##.....', '####.##', '#######'],
  ],
  [
    { ShutterShape: ['RECTANGULAR', 'CIRCULAR'], ...RECTANGLE, ...CIRCLE },
    ['#######', '###.###', '##..###', '###.###', '#######'],
  ],
  [
    { ShutterShape: 'POLYGONAL', VerticesOfThePolygonalShutter: [1, 2, 1, 6, 5, 2] },
    ['#.....#', '#....##', '#...###', '#..####', '#.#####'],
  ],
])('a shutter leaves its inside and its edge: %j', async (tags, rows) => {
  expect(drawn((await (await opened(tags)).coverAt()).shutter.bits)).toEqual(rows);
});

test('a shutter that encloses nothing does not black out the image', async () => {
  const zeros = Object.fromEntries(Object.keys(RECTANGLE).map((edge) => [edge, 0]));
  expect((await opened({ ShutterShape: 'RECTANGULAR', ...zeros })).info.covers).toBeUndefined();
});

test('a palette colours stored values from its first on, unless the frame asks for greys', async () => {
  const { palette } = await (await opened({ ...PALETTE, RescaleIntercept: -1024 })).coverAt();
  const at = (i, j) => [...palette.subarray(4 * (i + 7 * j)).subarray(0, 4)].join();
  expect([at(0, 1), at(1, 1), at(2, 1), at(6, 4)]).toEqual(['0,0,0,0', '255,0,0,255', '0,0,255,255', '0,0,255,255']);
  expect((await opened({ ...PALETTE, PixelPresentation: 'MONOCHROME' })).info.covers).toBeUndefined();
});

test('a thin line of an overlay outlasts any reduction, at its place', async () => {
  const { info, coverAt } = await opened(
    overlayTags(200, 200, (i) => i === 61),
    { dimensions: [200, 200, 1] },
  );
  for (const width of [23, 50, 130, 200]) {
    const [pixels, { grid }] = [new Uint8Array(4 * width * width), info.layout];
    paintCover(pixels, await coverAt(), grid, acquisitionCamera(grid, true), { width, height: width });
    const column = Array.from(
      { length: width },
      (_, y) => pixels[4 * (Math.floor((61.5 * width) / 200) + y * width) + 3],
    );
    expect(Math.min(...column)).toBeGreaterThan(150);
  }
});

test('only the image that has an overlay asks for it, and other views say where it is', async () => {
  const tags = (k) => (k === 1 ? overlayTags(7, 5, () => true) : {});
  const { info, doc } = await opened(tags, { dimensions: [7, 5, 3] });
  const at = (slice) => showImage(doc, { seriesId: info.id, slice, time: 0 });
  expect([0, 1, 2].map((slice) => coverRequest(info, viewOf(at(slice), activeKey(doc)))?.image)).toEqual([
    undefined,
    1,
    undefined,
  ]);
  for (const plane of ['coronal', '3d']) {
    expect(coverRequest(info, defaultView(info, plane))).toBeNull();
    expect(viewLines(info, defaultView(info, plane))).toContain('Overlay on the acquired images only');
  }
});

test('lossy compression is marked, also after the file was unpacked', async () => {
  const { info } = await opened({ LossyImageCompression: '01' });
  expect(viewWarnings(defaultView(info, 'axial'), info, undefined, [])).toEqual(['Lossy compression']);
  const lossy = (end, stated) => isLossy(`1.2.840.10008.1.2.4.${end}`, stated);
  expect([lossy(50, '00'), lossy(91, ''), lossy(91, '00'), lossy(90, '')]).toEqual([true, true, false, false]);
});

test('each radiograph has its own window, and keeps the one that the user gives it', async () => {
  const tags = (k) => ({ ...FLAT, WindowCenter: 100, WindowWidth: 10 + k });
  const { info, doc } = await opened(tags, { modality: 'DX', dimensions: [7, 5, 3] });
  const [key, read] = [activeKey(doc), noteHistogram(doc, info.id, histogramOfValues([0, 300]), true)];
  const { mapping } = viewOf(read, key);
  const changed = changeView(read, key, { mapping: { ...mapping, window: { ...mapping.window, width: 77 } } });
  const widthAt = (slice) =>
    viewOf(showImage(changed, { seriesId: info.id, slice, time: 0 }), key).mapping.window.width;
  expect([0, 1, 2].map(widthAt)).toEqual([77, 11, 12]);
});

test('a length is in millimetres inside one calibrated ultrasound region, and in pixels elsewhere', async () => {
  const region = ([left, top, right, bottom], units, PhysicalDeltaX, PhysicalDeltaY) => ({
    RegionSpatialFormat: 1,
    RegionLocationMinX0: left,
    RegionLocationMinY0: top,
    RegionLocationMaxX1: right,
    RegionLocationMaxY1: bottom,
    PhysicalUnitsXDirection: units,
    PhysicalUnitsYDirection: 3,
    PhysicalDeltaX,
    PhysicalDeltaY,
  });
  const SequenceOfUltrasoundRegions = [
    region([0, 0, 19, 19], 3, 0.1, 0.2),
    region([20, 0, 39, 19], 3, 0.05, 0.05),
    region([0, 20, 39, 39], 4, 0.01, 0.05),
    region([30, 10, 39, 19], 4, 0.01, 0.05),
  ];
  const tags = { ...FLAT, PixelSpacing: undefined, SequenceOfUltrasoundRegions };
  const { info } = await opened(tags, { modality: 'US', dimensions: [40, 40, 1] });
  const measured = (from, to) => {
    const annotation = { ...lengthOn(info.id, 'a'), points: [from, to].map((point) => [...point, 0]) };
    const stretch = regionStretch(info, annotation);
    return figureLines(annotation, {
      calibration: stretch ? 'region' : info.calibration,
      stretch,
      statistics: null,
    })[0];
  };
  expect(measured([1, 1], [4, 3])).toBe('5.0 mm');
  expect(measured([21, 1], [29, 7])).toBe('5.0 mm');
  expect([measured([15, 1], [25, 1]), measured([1, 25], [11, 25]), measured([25, 15], [35, 15])]).toEqual(
    Array(3).fill('10.0 px'),
  );
  const claimed = await opened({ ...tags, PixelSpacing: [0.25, 0.25] }, { modality: 'US', dimensions: [40, 40, 1] });
  expect(regionStretch(claimed.info, { points: [[6, 1, 0]] })).toEqual([2, 2]);
});
