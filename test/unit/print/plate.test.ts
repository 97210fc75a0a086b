import path from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { anonymousSubject } from '@core/print/identity';
import { plateOf } from '@core/print/plate';
import { filmFormat, layOutPlate, stillFormat } from '@core/print/plate-layout';
import { dotsIn, NO_CONTENTS } from '@core/print/sheet';
import { Typesetter } from '@core/print/typesetter';
import { defaultView, histogramBetween } from '@core/view/defaults';
import { defaultFusion } from '@core/view/fusion';
import { writeSeries } from '../../support/dicom';
import { temporaryFolder } from '../../support/serve.mjs';
import { ofStudy } from '../../support/studies';
import { catalogueOf, lengthOn } from '../case/support';

const setter = new Typesetter((text, size) => 0.55 * size * [...text].length);
let open, prior, newest;

beforeAll(async () => {
  const folder = temporaryFolder();
  const before = ofStudy('before', '20230301', { PatientName: 'Ito^Mei', PatientID: 'M-1', StudyDescription: 'Gout' });
  writeSeries(path.join(folder, 'Old knee'), { tags: { ...before, LossyImageCompression: '01' } });
  writeSeries(path.join(folder, 'New knee'), { tags: { PatientName: 'Sato^Mei', PatientID: 'M-2' } });
  open = await catalogueOf(folder);
  [prior, newest] = ['Old knee', 'New knee'].map((name) => open.series.find((info) => info.description === name));
});

function plateWith(view, { anonymous = false, size = { width: 400, height: 300 }, warnings = [] } = {}) {
  const subject = { kind: 'view', view, preferSuv: true };
  const annotation = lengthOn(view.seriesId, 'a', 'Tophus of Ito, 1.3.2023');
  const annotations = [{ annotation, text: [annotation.label, '4.0 mm'], hidden: [] }];
  const snapshot = { subject, size, annotations, contents: NO_CONTENTS, outlines: [], caption: '' };
  const trial = { ...snapshot, treatment: 'none', legend: null, readWarnings: [], notices: [] };
  const shown = { ...trial, subject: anonymous ? anonymousSubject(subject) : subject };
  return plateOf(snapshot, shown, { anonymous, annotated: true, noun: 'Film', warnings }, open);
}

const textsOf = (plate, format) => layOutPlate(plate, format, setter).page.items.filter(({ kind }) => kind === 'text');
const wordsOf = (plate) =>
  [plate.fileName, ...textsOf(plate, stillFormat({ width: 900, height: 600 }, 2)).map(({ text }) => text)].join(' ');

test('a prior of joined records says so with and without the identity', () => {
  const view = defaultView(prior, 'axial');
  expect(wordsOf(plateWith(view))).toMatch(/Ito, Mei \+ Sato, Mei.*PRIOR of 2023-03-01.*Lossy compression.*joined/);
  const anonymous = wordsOf(plateWith(view, { anonymous: true }));
  expect(anonymous).toMatch(/^Film .*Tophus of \[…\].*Burned-in text.*PRIOR: .*Lossy compression.*joined/);
  expect(anonymous).not.toMatch(/Ito|Sato|Mei|M-\d|202\d|knee|Gout/);
  const fused = { ...defaultView(newest, 'axial'), fusion: defaultFusion(prior, histogramBetween(0, 400)) };
  expect(wordsOf(plateWith(fused))).toContain('+ PRIOR CT #1 Old knee');
});

test('a frame has even sides, the view’s shape, and all its text inside it and off the picture', () => {
  const side = fc.integer({ min: 60, max: 3000 });
  fc.assert(
    fc.property(side, side, fc.constantFrom(480, 720, 1080), fc.nat(8), (width, height, lines, count) => {
      const warnings = Array.from({ length: count }, (_, n) => `A warning that takes two lines or so, number${n}`);
      const format = filmFormat({ width, height }, lines);
      const plate = plateWith(defaultView(prior, 'axial'), { size: { width, height }, warnings });
      const bare = { ...plate, figure: { ...plate.figure, annotations: [], letters: null } };
      const { page } = layOutPlate(bare, format, setter);
      const { box } = page.items.find(({ kind }) => kind === 'picture');
      expect([page.width, page.height].map((some) => dotsIn(some, format.dpi))).toEqual([format.frame.width, lines]);
      expect(format.frame.width % 8).toBe(0);
      expect(format.frame.width).toBeLessThan((16 / 9) * lines + 8);
      expect(Math.abs(format.size.width * height - format.size.height * width)).toBeLessThanOrEqual(
        Math.max(width, height),
      );
      const texts = textsOf(bare, format);
      expect(texts.filter(({ text }) => text.includes('number'))).toHaveLength(count);
      expect(texts.filter(({ x, y, width }) => x < box.width || x + width > page.width || y > page.height)).toEqual([]);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a frame refuses text that it has no room for, and a picture grows for it', () => {
  const size = { width: 400, height: 300 };
  const plate = plateWith(defaultView(prior, 'axial'), { warnings: Array(200).fill('Beware') });
  expect(() => layOutPlate(plate, filmFormat(size, 720), setter)).toThrow('does not fit');
  expect(wordsOf(plate).match(/Beware/g)).toHaveLength(200);
});
