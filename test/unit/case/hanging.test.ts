import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { put, seriesOf } from '@core/case/case';
import { hang, hangAfresh, protocolOfScreen, showOpened } from '@core/case/hanging';
import {
  activate,
  placeCursor,
  scrollStack,
  setLayout,
  showInViewport,
  showListed,
  stepSeries,
} from '@core/case/layout';
import { changeLinkedView } from '@core/case/links';
import { cursorIn, referenceLinesIn } from '@core/case/references';
import { changeScreen, screenOf, viewportsOf } from '@core/case/screen';
import { changeView, viewOf } from '@core/case/views';
import { worldToScreen, zoomCamera } from '@core/geometry/camera';
import { cornersOf } from '@core/geometry/grid';
import { BESIDE_PRIOR, BUILT_IN_PROTOCOLS } from '@core/hanging/built-in';
import { protocolSchema } from '@core/hanging/protocol';
import { withWindow } from '@core/tone/windowing';
import { edgeLetters, viewLines } from '@core/view/labels';
import { sliceStack } from '@core/view/slices';
import { viewWarnings } from '@core/view/warnings';
import { writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';
import { DISCS, ofStudy, writePetCt, writeRadiographs, writeSpine } from '../../support/studies';
import { catalogueOf, diskAt, openWindow } from './support';

const SIZE = { width: 400, height: 300 };

async function bookOf(write) {
  const folder = temporaryFolder();
  write((name) => path.join(folder, name));
  return openWindow(diskAt(temporaryFolder()), await catalogueOf(folder));
}

const idsOf = (doc) => doc.series.map(({ id }) => id);
const opened = async (write, own = []) => {
  const [doc] = (await bookOf(write)).cases;
  return showOpened(doc, idsOf(doc), own);
};
const keyAt = (doc, index) => screenOf(doc).viewports[index];
const viewAt = (doc, index) => viewOf(doc, keyAt(doc, index), SIZE);
const infoAt = (doc, index) => seriesOf(doc, keyAt(doc, index).seriesId);
const imageAt = (doc, index) =>
  viewLines(infoAt(doc, index), viewAt(doc, index)).find((line) => /^Image|^Out/.test(line));
const hung = (doc) => viewportsOf(screenOf(doc)).map((key, n) => key && `${infoAt(doc, n).description} ${key.plane}`);
const change = (doc, index, patch) => changeLinkedView(doc, keyAt(doc, index), patch(viewAt(doc, index)), SIZE);
const scrolled = (doc, index, by) =>
  change(doc, index, ({ camera }) => {
    const stack = sliceStack(infoAt(doc, index).layout, camera);
    return { camera: stack.cameraAt(stack.index + by) };
  });
const zoomed = (doc, index) => change(doc, index, ({ camera }) => ({ camera: zoomCamera(camera, SIZE, 2, [120, 90]) }));
const windowed = (doc, index, center, width) =>
  change(doc, index, ({ mapping }) => ({ mapping: withWindow(mapping, { center, width }) }));

describe('a spine MR', async () => {
  const spine = await opened((at) => writeSpine(at('spine')));

  test('opens with its series side by side as acquired, and without its localizer', () => {
    expect(hung(spine)).toEqual(['Sag T2 sagittal', 'Sag T1 sagittal', 'Ax T2 axial']);
    expect(hung(showInViewport(spine, 2, keyAt(spine, 0).seriesId))[2]).toBe('Sag T2 sagittal');
    const steps = [1, 1, 1, 1].reduce((docs, by) => [...docs, stepSeries(docs.at(-1), by)], [spine]);
    expect(steps.map((doc) => infoAt(doc, 0).description)).toEqual([
      'Sag T2',
      'Sag T1',
      'Ax T2',
      'Localizer',
      'Sag T2',
    ]);
  });

  test('its angled groups scroll as one stack, whose line lies on the sagittals where the images were taken', () => {
    let doc = activate(spine, 2);
    for (let image = 0; image < 9; image++) {
      doc = scrollStack(doc, 2, image);
      expect([imageAt(doc, 2), imageAt(doc, 0)]).toEqual([`Image ${image + 1}/9`, 'Image 3/5']);
      const { z, degrees } = DISCS[Math.floor(image / 3)];
      const [angle, offset] = [(degrees * Math.PI) / 180, 4 * ((image % 3) - 1)];
      const lines = referenceLinesIn(doc, keyAt(doc, 0), viewAt(doc, 0));
      expect(lines.map(({ kind }) => kind)).toEqual([...Array(8).fill('neighbour'), 'active']);
      const ends = lines[8].ends.toSorted((a, b) => a[1] - b[1]);
      for (const [n, along] of [-32, 32].entries()) {
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const wanted = [0, along * cos - offset * sin, z + along * sin + offset * cos];
        expect(ends[n]).toEqual(wanted.map((millimetres) => expect.closeTo(millimetres, 2)));
      }
    }
    expect(imageAt(scrollStack(doc, 2, Infinity), 2)).toBe('Image 9/9');
    expect(imageAt(showListed(doc, infoAt(doc, 2).stack.groupIds[0]), 2)).toBe('Image 9/9');
  });

  test('a stack keeps its window and zoom from group to group', () => {
    const first = windowed(zoomed(scrollStack(spine, 2, 0), 2), 2, 300, 50);
    const last = viewAt(scrollStack(first, 2, 8), 2);
    expect([last.mapping.window.width, last.camera.fov]).toEqual([50, viewAt(first, 2).camera.fov]);
    expect(viewAt(first, 0).camera).toEqual(viewAt(spine, 0).camera);
  });

  test('scrolling a sagittal takes the other along, and leaves the axial at its level', () => {
    const doc = scrolled(scrollStack(spine, 2, 7), 0, 1);
    expect([0, 1, 2].map((index) => imageAt(doc, index))).toEqual(['Image 4/5', 'Image 4/5', 'Image 8/9']);
  });

  test('the cursor brings up the nearest image, and lies at one place in all', () => {
    const doc = placeCursor(spine, infoAt(spine, 0), 0, [0, 0, 21]);
    expect(imageAt(doc, 2)).toBe('Image 7/9');
    expect([0, 1, 2].map((index) => cursorIn(doc, keyAt(doc, index)))).toEqual(Array(3).fill([0, 0, 21]));
  });

  test('zoom is linked between parallel slices until the link is turned off', () => {
    const doc = zoomed(spine, 0);
    expect(viewAt(doc, 1).camera).toEqual(viewAt(doc, 0).camera);
    expect(viewAt(doc, 2).camera).toEqual(viewAt(spine, 2).camera);
    expect(viewAt(zoomed(changeScreen(spine, { linkZoom: false }), 0), 1).camera).toEqual(viewAt(spine, 1).camera);
  });

  test('a screen saved as a protocol hangs another patient’s study, and no study that lacks its series', async () => {
    const twoUp = setLayout(spine, { rows: 2, columns: 1, hanging: false });
    const mine = showInViewport(showInViewport(twoUp, 0, keyAt(spine, 2).seriesId), 1, keyAt(spine, 1).seriesId);
    const own = [protocolSchema.parse(JSON.parse(JSON.stringify(protocolOfScreen(mine, 'Mine'))))];
    expect(JSON.stringify(own)).not.toMatch(new RegExp([...idsOf(spine), 'Phantom'].join('|')));
    const other = await opened((at) => writeSpine(at('spine'), ofStudy('other', '20240505', { PatientID: 'B' })), own);
    expect([screenOf(other).layout.rows, ...hung(other)]).toEqual([2, 'Ax T2 axial', 'Sag T1 sagittal']);
    expect(screenOf(await opened((at) => writePetCt(at('pet')), own)).layout.protocol).toBe('PET/CT');
  });
});

test('a PET/CT has CT, PET and both at one place and scale, and a turning inverted MIP', async () => {
  const first = await opened((at) => writePetCt(at('study')));
  expect(hung(first)).toEqual(['ct axial', 'pet axial', 'ct axial', 'pet 3d']);
  const doc = windowed(scrolled(first, 2, 2), 0, 10, 20);
  const views = [0, 1, 2, 3].map((index) => viewAt(doc, index));
  expect(views.map(({ fusion }) => fusion?.seriesId)).toEqual([undefined, undefined, views[1].seriesId, undefined]);
  expect(views.map(({ mapping }) => mapping.invert)).toEqual([false, true, false, true]);
  for (const { camera } of views.slice(1, 3)) expect(camera).toEqual(views[0].camera);
  expect([views[0].camera.center[2], views[2].mapping.window.width, keyAt(doc, 3).start.spin]).toEqual([20, 20, true]);
  const plain = changeView(doc, keyAt(doc, 2), { fusion: null });
  expect(viewAt(plain, 2).fusion).toBeNull();
  expect(viewAt(hangAfresh(plain, BUILT_IN_PROTOCOLS[1], infoAt(doc, 0)), 2).fusion).not.toBeNull();
  expect(viewAt(showInViewport(doc, 2, views[0].seriesId, 'coronal'), 2).fusion).not.toBeNull();
});

test('mammograms hang back to back however they are stored, and a flipped one says so', async () => {
  const stored = ['L MLO A\\FR', 'R CC A\\L', 'L CC P\\L', 'R MLO P\\FL'];
  const doc = await opened((at) => writeRadiographs(at('screening'), 'MG', stored));
  const seen = [0, 1, 2, 3].map((index) => {
    const [info, view] = [infoAt(doc, index), viewAt(doc, index)];
    const across = cornersOf(info.layout.grid).map((corner) => worldToScreen(view.camera, SIZE, corner)[0]);
    const { right, bottom } = edgeLetters(info, view.camera);
    const wall = Math.round(index % 2 ? Math.min(...across) : Math.max(...across)) + 0;
    return [right, bottom, wall, ...viewWarnings(view, info, undefined, []).filter((text) => !/Scale/.test(text))].join(
      ' ',
    );
  });
  expect(seen).toEqual(['P L 400 Flipped', 'A R 0 Rotated', 'P FL 400', 'A FR 0']);
});

test('radiographs hang side by side with the frontal first, and a stack of pictures opens at its first', async () => {
  const doc = await opened((at) => writeRadiographs(at('chest'), 'DX', ['U LL L\\F', 'U PA L\\F']));
  expect([imageAt(doc, 0), imageAt(doc, 1)]).toEqual(['Image 2/2', 'Image 1/2']);
  const stills = await opened((at) => writeRadiographs(at('stills'), 'US', Array(5).fill('U AP L\\F')));
  expect(imageAt(stills, 0)).toBe('Image 1/5');
});

describe('a prior', () => {
  const ct = (at, name, date, more = {}) => writeSeries(at(name), { tags: ofStudy(name, date, more) });

  test('is the latest earlier study of that body part, and follows the window', async () => {
    const doc = await opened((at) => {
      ct(at, 'oldest', '20200101');
      ct(at, 'older', '20220101', { BodyPartExamined: 'CHEST' });
      ct(at, 'head', '20230101', { BodyPartExamined: 'HEAD' });
      ct(at, 'now', '20240101', { BodyPartExamined: 'CHEST' });
    });
    expect(hung(doc)).toEqual(['now axial', 'older axial']);
    expect(viewAt(windowed(doc, 0, -600, 1500), 1).mapping.window).toMatchObject({ center: -600, width: 1500 });
    expect(
      referenceLinesIn(showInViewport(doc, 1, keyAt(doc, 1).seriesId, 'coronal'), keyAt(doc, 0), viewAt(doc, 0)),
    ).toEqual([]);
  });

  test('that is opened later comes up beside the current study', async () => {
    const [doc] = (await bookOf((at) => [ct(at, 'now', '20240101'), ct(at, 'then', '20220101')])).cases;
    const [now, then] = ['now', 'then'].map((name) => doc.series.find(({ description }) => description === name).id);
    const reading = setLayout(showListed(doc, now), { rows: 2, columns: 2, hanging: true });
    expect(hung(showOpened(reading, [then]))).toEqual(['now axial', 'then axial']);
  });

  test('never comes from another patient’s record, even in a case that joins the two', async () => {
    const { cases } = await bookOf((at) => [ct(at, 'now', '20240101'), ct(at, 'then', '20220101', { PatientID: 'B' })]);
    const series = cases.flatMap((doc) => doc.series);
    const joined = put({ ...cases[0], series }, 'join', 'both', idsOf({ series }), { patients: true });
    for (const info of series) expect(hang(joined, BESIDE_PRIOR, info)).toBeNull();
    expect(new Set(hung(showOpened(joined, idsOf(joined))).map((text) => text.split(' ')[0]))).toEqual(
      new Set(['now']),
    );
  });
});
