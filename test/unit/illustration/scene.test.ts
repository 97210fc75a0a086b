import fs from 'node:fs';
import { expect, test } from 'vitest';
import { partOf } from '@core/case/parts';
import { NO_CUTS } from '@core/illustration/cuts';
import { legendEntries } from '@core/illustration/legend';
import { withMarks } from '@core/illustration/marks';
import { sceneSchema } from '@core/illustration/scene';
import { figureOf } from '@core/print/describe';
import { cellSchema, sheetSchema } from '@core/print/sheet';
import { inBlackAndWhite } from '@core/print/toner';

const [first, second] = [1, 2].map((version) =>
  JSON.parse(fs.readFileSync(`test/fixtures/illustration-scene-${version}.json`, 'utf8')),
);
const marksOf = ({ objects, distinctMarks }) => withMarks(objects, distinctMarks).map(({ mark }) => mark);
const cellOf = (scene) =>
  cellSchema.parse({
    ...{ id: 'c', sheetId: 's', place: 0, size: { width: 9, height: 9 }, annotations: [], outlines: [] },
    subject: { kind: 'scene', scene, seriesId: '5d2c' },
  });

test('a scene of version 1 comes back whole, alone, in a case and in a cell, with nothing new turned on', () => {
  const scene = sceneSchema.parse(first);
  expect(scene).toMatchObject({ ...first, version: 2, cuts: NO_CUTS, legend: false });
  expect(scene.shading).toEqual({
    ...first.shading,
    ...{ interiorLines: 0, highlights: 0, edgeFilter: 'nearer', ground: 'white', equations: 'adapted' },
  });
  const { objects, ...look } = scene;
  expect(partOf('scene').decode({ ...first, objects: undefined, frame: 'f' })).toEqual({ ...look, frame: 'f' });
  const { subject } = cellOf(first);
  expect(subject.scene).toEqual(scene);
  expect(marksOf(inBlackAndWhite(subject).scene)).toEqual(['dots', 'dots', 'dots']);
  const hatched = objects.map((object) => ({ ...object, style: 'hatching' }));
  expect(marksOf({ ...scene, objects: hatched })).toEqual(['straight', 'straight', 'straight']);
});

test('a scene of version 2 reads as it is, and a damaged or newer one does not', () => {
  expect(sceneSchema.parse(second)).toMatchObject(second);
  const crooked = { ...second.cuts, planes: [{ ...second.cuts.planes[0], normal: [0, 0, 0] }] };
  for (const damaged of [
    { ...first, shading: { ...first.shading, dotSize: 0 } },
    { ...second, cuts: crooked },
    { ...second, cuts: undefined },
    { ...second, version: 3 },
  ])
    expect(sceneSchema.safeParse(damaged).success).toBe(false);
});

test('objects get different marks: a chosen one first, then those in ink, and none twice while one is free', () => {
  const marks = (...objects) =>
    marksOf({ objects: objects.map(([style, mark = null]) => ({ style, mark })), distinctMarks: true });
  expect(marks(['hatching'], ['hatching'], ['hatching'])).toEqual(['strokes', 'dots', 'rings']);
  expect(marks(['colour'], ['stipple'])).toEqual(['strokes', 'dots']);
  expect(marks(['hatching'], ['stipple', 'straight'], ['stipple', 'dots'])).toEqual(['rings', 'straight', 'dots']);
  expect(new Set(marks(...Array(8).fill(['stipple']))).size).toBe(8);
});

test('in black and white each object is in ink of its own on white, and the legend shows that ink', () => {
  const { scene } = inBlackAndWhite(cellOf(second).subject);
  expect(scene.shading).toMatchObject({ ground: 'white', background: 1 });
  expect(legendEntries(scene).map(({ swatches }) => swatches.map(({ mark, cut }) => (cut ? 'cut' : mark)))).toEqual([
    ['strokes', 'cut'],
    ['waves'],
    ['dots', 'cut'],
  ]);
});

test('a sheet says that the scene is cut, and keeps the identity out of that too', () => {
  const cell = cellOf(second);
  const open = { series: [], attachments: [{ kind: 'mesh', patientName: 'Tumour', patientId: '' }] };
  const figure = (anonymous) =>
    figureOf(cell, { subject: cell.subject }, sheetSchema.parse({ id: 's', studyId: 's', anonymous }), open);
  expect(figure(false)).toMatchObject({
    dark: true,
    objects: [{ text: 'Bone (an unknown series, from 110)' }, { text: 'Tumour (a file)' }, {}],
  });
  expect(figure(false).warnings.at(1)).toMatch('Cut by a plane and a window onto Tumour');
  expect(JSON.stringify(figure(true))).not.toMatch('Tumour');
});
