import path from 'node:path';
import { expect, test } from 'vitest';
import { seriesOf } from '@core/case/case';
import { activate, activeKey, showListed } from '@core/case/layout';
import { noteHistogram, viewOf } from '@core/case/views';
import { filmWarnings, motionsOf, turnsOf } from '@core/film/motions';
import { orbitAxes, pixelSize, viewDirection } from '@core/geometry/camera';
import { dot } from '@core/geometry/vector';
import { histogramBetween } from '@core/view/defaults';
import { viewLines } from '@core/view/labels';
import { writeSeries } from '../../support/dicom';
import { SECONDS, writeDynamic } from '../../support/dynamic';
import { temporaryFolder } from '../../support/serve.mjs';
import { DISCS, writeSpine } from '../../support/studies';
import { catalogueOf, diskAt, openWindow } from '../case/support';

const size = { width: 400, height: 300 };

/** A case whose active view shows the first series that passes a test. */
async function caseWith(write, passes = () => true) {
  const folder = temporaryFolder();
  write(path.join(folder, 'study'));
  const catalogue = await catalogueOf(path.join(folder, 'study'));
  const [opened] = (await openWindow(diskAt(path.join(folder, 'home')), catalogue)).cases;
  const doc = showListed(activate(opened, 0), catalogue.series.find(passes).id);
  const key = activeKey(doc);
  const standing = { key, size, view: viewOf(doc, key, size), info: seriesOf(doc, key.seriesId) };
  return { doc, standing: { ...standing, pivot: null, crossesGroups: true } };
}

const viewsOf = ({ at, count }) => Array.from({ length: count }, (_, index) => at(index, count));

test('a pass goes through all groups of a stack at several angles, each in its own plane', async () => {
  const { doc, standing } = await caseWith(writeSpine, ({ stack }) => stack);
  const views = viewsOf(motionsOf(doc, standing)[0]);
  expect(views.map((view) => viewLines(seriesOf(doc, view.seriesId), view)[0])).toEqual(
    Array.from({ length: 9 }, (_, n) => `Image ${n + 1}/9`),
  );
  expect(views.map(({ camera }) => Math.round((Math.asin(-viewDirection(camera)[1]) * 180) / Math.PI) + 0)).toEqual(
    DISCS.flatMap(({ degrees }) => Array(3).fill(degrees)),
  );
});

test('radiographs keep their own windows, and a pane of Compare its own mapping', async () => {
  const tags = (k) => ({
    ...{ ImagePositionPatient: undefined, ImageOrientationPatient: undefined },
    ...{ WindowCenter: 100 * (k + 1), WindowWidth: 50 },
  });
  const { doc, standing } = await caseWith((folder) =>
    writeSeries(folder, { modality: 'DX', dimensions: [8, 8, 2], tags }),
  );
  const seen = noteHistogram(doc, standing.info.id, histogramBetween(0, 300), true);
  const view = viewOf(seen, standing.key, size);
  const views = viewsOf(motionsOf(seen, { ...standing, view })[0]);
  expect(views.map(({ mapping }) => mapping.window.center)).toEqual([100, 200]);
  const pane = { ...view, mapping: { ...view.mapping, operator: 'drago' } };
  expect(viewsOf(motionsOf(seen, { ...standing, view: pane })[0]).map(({ mapping }) => mapping)).toEqual(
    Array(2).fill(pane.mapping),
  );
});

test('a cine of time points stays on its slice, and says how true its speed is', async () => {
  const { doc, standing } = await caseWith(writeDynamic);
  const [cine] = motionsOf(doc, standing);
  expect(viewsOf(cine).map(({ time, camera }) => [time, camera])).toEqual(
    SECONDS.map((_, time) => [time, standing.view.camera]),
  );
  const paceWith = (timeSeconds) => {
    const [timed] = motionsOf(doc, { ...standing, info: { ...standing.info, timeSeconds } });
    return filmWarnings(timed, timed.rate)[1];
  };
  expect([SECONDS, [0, 0.04, 0.08, 0.12], [0, 2, 4, 6], undefined].map(paceWith)).toEqual([
    '6 pictures a second, not timed as acquired',
    '25 pictures a second, as acquired',
    '6 pictures a second, 12 × the true speed',
    '6 pictures a second, not timed as acquired',
  ]);
});

test('a turn starts as the view stands, at its scale, and never looks along its own axis first', () => {
  const narrow = { width: 200, height: 500 };
  for (const elevation of [0, 30, 90]) {
    const camera = { center: [5, 0, 0], ...orbitAxes(40, elevation), fov: 100 };
    const [turn] = turnsOf(camera, narrow, [0, 0, 0], true);
    const [first, half] = [turn.at(0, 8), turn.at(4, 8)];
    expect(pixelSize(first, turn.size)).toBeCloseTo(pixelSize(camera, narrow));
    expect(first.right).toEqual(camera.right.map((part) => expect.closeTo(part)));
    expect(dot(viewDirection(half), viewDirection(first))).toBeLessThan(-0.49);
  }
});
