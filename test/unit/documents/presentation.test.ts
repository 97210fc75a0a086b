import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { showImage, showPresentation } from '@core/case/documents';
import { activeKey } from '@core/case/layout';
import { changeView, setPresentation, viewOf } from '@core/case/views';
import { worldToScreen } from '@core/geometry/camera';
import { indexToWorld } from '@core/geometry/grid';
import { withoutFileText } from '@core/view/cover';
import { edgeLetters, viewLines } from '@core/view/labels';
import { viewWarnings } from '@core/view/warnings';
import { writeSeries } from '../../support/dicom';
import { GRAPHICS, overlayTags, reference, stateFile } from '../../support/documents';
import { newFolder, writeFile } from '../study/support';
import { openAll, pictureOf } from './support';

const [COLUMNS, ROWS] = [24, 16];
const hasDcmtk = !spawnSync('dcmp2pgm', ['--version']).error;

const area = (first, last) => ({
  DisplayedAreaSelectionSequence: {
    DisplayedAreaTopLeftHandCorner: first,
    DisplayedAreaBottomRightHandCorner: last,
    PresentationSizeMode: 'SCALE TO FIT',
    PresentationPixelSpacing: [1, 1],
  },
});
const windowed = (WindowCenter, WindowWidth) => ({ SoftcopyVOILUTSequence: { WindowCenter, WindowWidth } });
const rescale = (RescaleSlope, RescaleIntercept) => ({ RescaleSlope, RescaleIntercept, RescaleType: 'HU' });
const table = (count, first, bits, level) => ({
  LUTDescriptor: [count, first, bits],
  LUTData: Uint16Array.from({ length: count }, (_, n) => Math.round((2 ** bits - 1) * level(n / (count - 1)))),
});

async function applied(stateTags, imageTags = {}, slices = 1, named = [0]) {
  const folder = newFolder();
  const [image] = writeSeries(folder, {
    name: 'a',
    dimensions: [COLUMNS, ROWS, slices],
    Pixels: Uint16Array,
    value: (i, j) => 200 + 23 * i + 71 * j + ((i * j) % 7) * 40,
    tags: { BitsStored: 12, HighBit: 11, ...rescale(1, -1024), WindowCenter: 0, WindowWidth: 50, ...imageTags },
  });
  const images = named.map((k) => `a/CT/${k}`);
  const state = writeFile(folder, 'state.dcm', stateFile(images, { ...area([1, 1], [COLUMNS, ROWS]), ...stateTags }));
  const open = await openAll(folder);
  const doc = showPresentation(open.book.cases[0], open.attachments[0]);
  return { ...open, folder, image, state, doc, key: activeKey(doc), info: open.series[0] };
}

const USUAL = { ...rescale(1, -1024), ...windowed(100, 1200) };
const SHOWN = { GraphicLayerSequence: GRAPHICS.GraphicLayerSequence, '60001001': { vr: 'CS', value: 'MARKS' } };

describe.skipIf(!hasDcmtk)('the greys are those of dcmp2pgm', () => {
  test.each([
    ...[0, 90, 180, 270].flatMap((ImageRotation) =>
      ['N', 'Y'].map((flip) => [
        `turned ${ImageRotation}, flip ${flip}`,
        { ...USUAL, ImageRotation, ImageHorizontalFlip: flip },
      ]),
    ),
    ['inverse', { ...USUAL, PresentationLUTShape: 'INVERSE' }],
    ['over MONOCHROME1', USUAL, { PhotometricInterpretation: 'MONOCHROME1' }],
    [
      'inverse over MONOCHROME1',
      { ...USUAL, PresentationLUTShape: 'INVERSE' },
      { PhotometricInterpretation: 'MONOCHROME1' },
    ],
    ['with a rescale of its own', { ...rescale(2, -300), ...windowed(1500, 2000) }],
    ['with a falling rescale', { ...rescale(-1, 2000), ...windowed(900, 1000) }],
    ['with no rescale', windowed(900, 1200)],
    ['with no window', rescale(1, -1024)],
    [
      'with a VOI LUT',
      { ...rescale(1, 0), SoftcopyVOILUTSequence: { VOILUTSequence: table(1024, 400, 12, Math.sqrt) } },
    ],
    [
      'with a presentation LUT',
      { ...USUAL, PresentationLUTShape: undefined, PresentationLUTSequence: table(4096, 0, 12, (x) => x * x) },
    ],
    [
      'with a modality LUT',
      { ModalityLUTSequence: { ...table(4096, 0, 12, Math.sqrt), ModalityLUTType: 'US' }, ...windowed(2000, 2000) },
    ],
    [
      'with a bitmap shutter',
      {
        ...USUAL,
        ImageRotation: 90,
        ImageHorizontalFlip: 'N',
        ...overlayTags(COLUMNS, ROWS, (i, j) => i + j < 9),
        ShutterShape: 'BITMAP',
        ShutterOverlayGroup: 0x6000,
        ShutterPresentationValue: 0,
      },
    ],
  ])('%s', async (_, stateTags, imageTags?) => {
    const { studies, doc, key, folder, image, state } = await applied(stateTags, imageTags);
    const out = path.join(folder, 'out.pgm');
    execFileSync('dcmp2pgm', ['-q', '-p', state, image, out]);
    const pgm = fs.readFileSync(out);
    const [width, height] = pgm.toString('latin1').split(/\s+/).slice(1, 3).map(Number);
    const pixels = await pictureOf(studies, doc, key, { width, height });
    const errors = [...pgm.subarray(-width * height)].map((grey, n) => Math.abs(grey - pixels[4 * n]));
    // DCMTK rounds down, and Halftone to the nearest.
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
  });
});

test('graphics keep to their pixels, and text to its corner of the displayed area, however that is turned', async () => {
  for (const ImageRotation of [0, 90, 180, 270]) {
    for (const ImageHorizontalFlip of ['N', 'Y']) {
      const { doc, key, info } = await applied({
        ...GRAPHICS,
        ...area([5, 3], [16, 14]),
        ImageRotation,
        ImageHorizontalFlip,
      });
      const size = { width: 120, height: 120 };
      const view = viewOf(doc, key, size);
      const { lines, texts } = view.presentation.look;
      for (const [i, j] of lines[0].points) expect(Math.hypot(i - 10, j - 6)).toBeCloseTo(4);
      const corners = texts[0].box.map((at) =>
        worldToScreen(view.camera, size, indexToWorld(info.layout.grid, [...at, 0])),
      );
      expect(corners.flat().map((part) => Math.round(part) + 0)).toEqual([0, 0, 60, 30]);
      expect(viewWarnings(view, info, undefined, []).includes('Flipped by the presentation state')).toBe(
        ImageHorizontalFlip === 'Y',
      );
    }
  }
});

test('the letters follow a flip, and the user’s own window and camera come back afterwards', async () => {
  const { doc, key, info } = await applied({ ...USUAL, ImageRotation: 0, ImageHorizontalFlip: 'Y' });
  expect(edgeLetters(info, viewOf(doc, key).camera)).toMatchObject({ left: 'L', right: 'R', top: 'A' });
  const { mapping } = viewOf(doc, key);
  const changed = changeView(doc, key, { mapping: { ...mapping, window: { ...mapping.window, width: 7 } } });
  expect(viewOf(changed, key).mapping.window.width).toBe(7);
  const without = viewOf(setPresentation(changed, key, null), key);
  expect([without.mapping.window.width, edgeLetters(info, without.camera).left]).toEqual([50, 'R']);
  expect(viewOf(setPresentation(changed, key, viewOf(doc, key).presentation.id), key).mapping.window.width).toBe(1200);
});

test('each image has the window and the graphics that name it, and others say that they have none', async () => {
  const only = (k) => ({ ReferencedImageSequence: reference(`a/CT/${k}`) });
  const { doc, key, info } = await applied(
    {
      ...rescale(1, -1024),
      SoftcopyVOILUTSequence: [0, 3].map((k) => ({ ...only(k), WindowCenter: 0, WindowWidth: 100 + k })),
      GraphicAnnotationSequence: { ...GRAPHICS.GraphicAnnotationSequence, ...only(3) },
    },
    {},
    4,
    [0, 3],
  );
  const seen = (view) => [viewLines(info, view)[0], view.mapping.window.width, view.presentation.look?.lines.length];
  expect(seen(viewOf(doc, key))).toEqual(['Image 4/4', 103, 1]);
  const at = (slice) => viewOf(showImage(doc, { seriesId: info.id, slice, time: 0 }), key);
  expect(seen(at(0))).toEqual(['Image 1/4', 100, 0]);
  expect(seen(at(1))).toEqual(['Image 2/4', 50, undefined]);
  expect(viewLines(info, at(1))).toContain('Not in the presentation state');
});

test('its shutter takes the place of the image’s', async () => {
  const edges = (left, right) => ({
    ShutterShape: 'RECTANGULAR',
    ShutterLeftVerticalEdge: left,
    ShutterRightVerticalEdge: right,
    ShutterUpperHorizontalEdge: 1,
    ShutterLowerHorizontalEdge: ROWS,
  });
  const { studies, doc, key } = await applied(
    { ...rescale(1, 0), ...windowed(0, 2), ...edges(3, 5), ShutterPresentationValue: 257 * 40 },
    edges(10, 20),
  );
  const pixels = await pictureOf(studies, doc, key, { width: COLUMNS, height: ROWS });
  expect([1, 2, 4, 5, 12].map((i) => pixels[4 * i])).toEqual([40, 255, 255, 40, 40]);
});

test('it shows the overlays that it puts into a layer, its own before the image’s', async () => {
  const line = (column, group) => overlayTags(1, ROWS, () => true, { group, origin: [1, column + 1] });
  const { studies, doc, key } = await applied(
    { ...windowed(9000, 2), ...SHOWN, ...line(1, '6000'), '60021001': { vr: 'CS', value: 'MARKS' } },
    { ...line(2, '6000'), ...line(3, '6002'), ...line(4, '6004') },
  );
  const pixels = await pictureOf(studies, doc, key, { width: COLUMNS, height: ROWS });
  expect([1, 2, 3, 4].map((i) => pixels[4 * i])).toEqual([255, 0, 255, 0]);
});

test('a state never reaches another patient’s images with the same UIDs', async () => {
  const [images, states] = [newFolder(), newFolder()];
  writeSeries(images, { name: 'a' });
  writeFile(states, 'own.dcm', stateFile(['a/CT/0']));
  writeFile(states, 'strange.dcm', stateFile(['a/CT/0'], { PatientID: 'Other' }));
  const { attachments } = await openAll(states, images);
  expect(attachments.map(({ patientId, presentation }) => [patientId, presentation.ways.length])).toEqual([
    ['T-1', 1],
    ['Other', 0],
  ]);
});

test('a sheet without identity leaves out overlays and the state’s words, and says so', async () => {
  const { doc, key, info } = await applied({ ...GRAPHICS, ...SHOWN, ...overlayTags(5, 4, () => true) });
  const view = withoutFileText(viewOf(doc, key));
  expect(JSON.stringify(view)).not.toMatch(/Lesion|As read/);
  expect(view.presentation.look.lines).toHaveLength(1);
  expect(viewLines(info, view)).toContain('Overlay hidden');
  expect(viewWarnings(view, info, undefined, [])).toContain('The presentation state’s text is left out');
});
