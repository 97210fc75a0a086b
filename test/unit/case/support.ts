import { randomUUID } from 'node:crypto';
import { annotationSchema } from '@core/annotations/annotation';
import { putAnnotation } from '@core/case/annotations';
import { put, valuesOf } from '@core/case/case';
import { Casebook } from '@core/case/casebook';
import { combine, emptyMask } from '@core/segment/bit-mask';
import { ballsAt } from '@core/segment/paint';
import { WorkFolder } from '@main/store/work-folder';
import { scan } from '@main/study/scan';
import { tasks } from '../../support/inline-tasks';

/** What the host would list for these paths. */
export async function catalogueOf(...paths) {
  const found = await scan(paths, { tasks });
  await found.dispose();
  return { series: found.series.map(({ info }) => info), attachments: found.attachments.map(({ info }) => info) };
}

export const together = (...lists) => ({
  series: lists.flatMap(({ series }) => series),
  attachments: lists.flatMap(({ attachments }) => attachments),
});

export const diskAt = (home) => ({
  load: (studyId, known) => new WorkFolder(home, studyId).load(known),
  save: (studyId, items, remove) => new WorkFolder(home, studyId).save(items, remove),
});

/** The cases of one window, over a disk. */
export async function openWindow(disk, catalogue) {
  const warnings = [];
  const storage = { ...disk, isSaved: () => true, newRevision: randomUUID, warn: (text) => warnings.push(text) };
  const book = Object.assign(new Casebook(storage, () => {}), { warnings });
  await book.setOpen(catalogue);
  return book;
}

export const lengthOn = (seriesId, id, label = id, z = 2) =>
  annotationSchema.parse({
    id,
    kind: 'length',
    seriesId,
    time: 0,
    label,
    points: [
      [1, 1, z],
      [5, 1, z],
    ],
    right: [1, 0, 0],
    up: [0, -1, 0],
  });

export const measure = (book, seriesId, id, label?, z?) =>
  book.edit(seriesId, (doc) => putAnnotation(doc, lengthOn(seriesId, id, label, z)), { name: `drawing ${id}` });

export function segmentOn({ id: seriesId, layout: { grid } }, id, center, radius = 1.1) {
  const mask = combine(emptyMask(grid), ballsAt(grid, [center], radius));
  return { id, seriesId, name: id, colour: '#ff0000', visible: true, range: null, margin: 0, ...mask };
}

export const paint = (book, info, id, center, radius?) =>
  book.edit(info.id, (doc) => put(doc, 'segment', id, [info.id], segmentOn(info, id, center, radius)), {
    name: `painting ${id}`,
  });

export const labelsIn = (book) => book.cases.flatMap((doc) => valuesOf(doc, 'annotation').map(({ label }) => label));
