import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { putAnnotation } from '@core/case/annotations';
import { allItems, memberOf, put, remove, update, valuesOf } from '@core/case/case';
import { contentsOf } from '@core/case/contents';
import { activeKey, setLayout, showInViewport, showSeries } from '@core/case/layout';
import { unplacedWork } from '@core/case/placement';
import { moveCrosshair } from '@core/case/position';
import { addObject, changeObject, objectsOf } from '@core/case/scenes';
import { screenOf } from '@core/case/screen';
import { addCell, cellsOf, sheetsOf } from '@core/case/sheets';
import { viewOf } from '@core/case/views';
import { frameOf, objectSchema } from '@core/illustration/scene';
import { problemOf } from '@core/print/describe';
import { countVoxels } from '@core/segment/bit-mask';
import { nameOfItem } from '@core/work/format';
import { writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';
import { catalogueOf, lengthOn, openWindow, segmentOn, together } from './support';

const folder = temporaryFolder();
const NAMES = ['Ada', 'Bea'];
/** By patient: their study as it first came, and with a late slice at either end. Only the names differ between the two. */
const versions = {};

beforeAll(async () => {
  for (const name of NAMES) {
    const tags = { PatientName: name, PatientID: name };
    const files = ['CT', 'MR'].map((modality) =>
      writeSeries(path.join(folder, name), { name: 'Body', modality, dimensions: [8, 6, 9], tags }),
    );
    const without = (...absent) =>
      catalogueOf(...files.flatMap((slices) => slices.filter((_, k) => !absent.includes(k))));
    versions[name] = [await without(0, 8), await without(0), await without()];
  }
});
afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Everything crosses as JSON and bytes, as it does on its way to a file. */
function diskInMemory() {
  const studies = new Map();
  const of = (studyId) => studies.get(studyId) ?? studies.set(studyId, new Map()).get(studyId);
  return {
    load: async (studyId, known) => ({
      items: structuredClone([...of(studyId).values()].filter(({ revision }) => !known.includes(revision))),
      present: [...of(studyId).keys()],
      problems: [],
    }),
    async save(studyId, items, removed) {
      for (const { bytes, ...item } of items)
        of(studyId).set(nameOfItem(item), { ...JSON.parse(JSON.stringify(item)), bytes });
      for (const item of removed) of(studyId).delete(nameOfItem(item));
    },
  };
}

/** For each kind of work: how one is added and renamed, and the names that the app would find to draw. */
const KINDS = {
  annotation: {
    add: (doc, info, id) => putAnnotation(doc, lengthOn(info.id, id)),
    rename: (doc, id, label) => update(doc, 'annotation', id, { label }),
    shown: (doc) =>
      doc.series
        .flatMap((info) => valuesOf(doc, 'annotation').filter(({ seriesId }) => seriesId === info.id))
        .map(({ label }) => label),
  },
  segment: {
    add: (doc, info, id) => put(doc, 'segment', id, [info.id], segmentOn(info, id, [3, 3, 4])),
    rename: (doc, id, name) => update(doc, 'segment', id, { name }),
    shown: (doc) =>
      doc.series
        .flatMap(({ id }) => contentsOf(doc, viewOf(doc, { seriesId: id, plane: 'axial', group: 0 })).segments)
        .map((segment) => (countVoxels(segment) === 7 ? segment.name : 'a segment with other voxels')),
  },
  'scene-object': {
    add: (doc, info, id) =>
      addObject(
        doc,
        frameOf(info),
        objectSchema.parse({
          id,
          name: id,
          colour: '#ff0000',
          recipe: { source: { kind: 'threshold', seriesId: info.id, low: 9 } },
        }),
        info.id,
      ),
    rename: (doc, id, name) => changeObject(doc, id, { name }),
    shown: (doc) => objectsOf(doc, frameOf(doc.series[0])).map(({ name }) => name),
  },
  'sheet-cell': {
    add(doc, info, id) {
      const view = viewOf(doc, { seriesId: info.id, plane: 'axial', group: 0 });
      const drawn = { contents: contentsOf(doc, view), annotations: [], outlines: [], size: { width: 9, height: 9 } };
      return addCell(doc, {
        id,
        caption: id,
        place: 0,
        framing: 'view',
        annotated: true,
        subject: { kind: 'view', view, preferSuv: true },
        ...drawn,
      });
    },
    rename: (doc, id, caption) => update(doc, 'sheet-cell', id, { caption }),
    shown: (doc) =>
      sheetsOf(doc)
        .flatMap(({ id }) => cellsOf(doc, id))
        .map((cell) => problemOf(cell, doc) ?? cell.caption),
  },
};

const action = fc.record({
  verb: fc.constantFrom(
    ...'add add add rename delete undo undo redo look switch close open open save refresh restart'.split(' '),
  ),
  part: fc.constantFrom(...Object.keys(KINDS)),
  number: fc.nat(11),
});

test('random edits, undos, switches, closes and reopenings never mix two patients with identical UIDs, and lose nothing', async () => {
  const uidsOf = (name) =>
    versions[name][0].series.map((info) => [info.studyUid, info.seriesUid, info.frameOfReference]);
  expect(uidsOf('Ada')).toEqual(uidsOf('Bea'));
  const done = new Set();

  const holds = async (actions) => {
    const disk = diskInMemory();
    // What each patient should have: by id, its part and its name. It knows nothing of the case.
    const patients = NAMES.map((name) => ({ name, open: versions[name][0], work: {}, past: [], future: [] }));
    const catalogue = () => together(...patients.flatMap(({ open }) => open ?? []));
    let [book, shown] = [await openWindow(disk, catalogue()), patients[0]];

    for (const [turn, { verb, part, number }] of actions.entries()) {
      const info = shown.open?.series[number % 2];
      const [id, known] = [`${shown.name} ${turn}`, Object.keys(shown.work)];
      const target = known[number % known.length];
      const step = (change, work) => {
        book.edit(info.id, change, { name: verb });
        Object.assign(shown, { past: [...shown.past, shown.work], future: [], work });
      };
      const travel = (from, to) => {
        book.travel(info.id, verb);
        if (shown[from].length > 0) shown.work = (shown[to].push(shown.work), shown[from].pop());
      };
      const forget = (patient) => Object.assign(patient, { past: [], future: [] });

      if (verb === 'switch') shown = patients.find((patient) => patient !== shown);
      else if (verb === 'save') await book.save();
      else if (verb === 'refresh') await book.refresh();
      else if (verb === 'restart') {
        await book.save();
        patients.forEach(forget);
        book = await openWindow(disk, catalogue());
      } else if (verb === 'open' && !info) {
        shown.open = versions[shown.name][number % 3];
        await book.setOpen(catalogue());
      } else if (!info) continue;
      else if (verb === 'close') {
        forget(shown).open = null;
        await book.setOpen(catalogue());
      } else if (verb === 'add')
        step((doc) => KINDS[part].add(doc, info, id), { ...shown.work, [id]: { part, name: id } });
      else if (verb === 'undo') travel('past', 'future');
      else if (verb === 'redo') travel('future', 'past');
      else if (verb === 'look') {
        book.edit(info.id, (doc) =>
          setLayout(showSeries(doc, info.id), { rows: 1, columns: 1 + (number % 3), hanging: number > 8 }),
        );
        book.edit(info.id, (doc) =>
          moveCrosshair(showInViewport(doc, 0, info.id, 'axial'), info, 0, [2, 2, number % 8]),
        );
      } else if (verb === 'rename' && target) {
        const { part: own } = shown.work[target];
        step((doc) => KINDS[own].rename(doc, target, id), { ...shown.work, [target]: { part: own, name: id } });
      } else if (verb === 'delete' && target) {
        const { [target]: gone, ...rest } = shown.work;
        step((doc) => remove(doc, gone.part, target), rest);
      } else continue;
      done.add(verb);

      expect(book.cases).toHaveLength(patients.filter(({ open }) => open).length);
      for (const { name, open, work } of patients.filter((patient) => patient.open)) {
        const doc = book.caseOf(open.series[0].id);
        expect(doc.series.map(({ patientName }) => patientName)).toEqual([name, name]);
        for (const [kind, { shown: namesIn }] of Object.entries(KINDS))
          expect(namesIn(doc).sort(), `${name}’s ${kind}`).toEqual(
            Object.values(work)
              .flatMap((item) => (item.part === kind ? item.name : []))
              .sort(),
          );
        expect(unplacedWork(doc)).toEqual([]);
        expect(new Set(allItems(doc).map(({ studyId }) => studyId)).add(open.series[0].studyId).size).toBe(1);
        expect(memberOf(doc, screenOf(doc).focusId)?.patientName).toBe(name);
        expect(viewOf(doc, activeKey(doc))).toBeDefined();
      }
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(action, { minLength: 30, maxLength: 70, size: 'max' }), holds), {
    seed: 13,
    numRuns: 120,
  });
  expect(done.size).toBe(12);
});
