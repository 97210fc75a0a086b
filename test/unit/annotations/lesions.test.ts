import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { annotationSchema } from '@core/annotations/annotation';
import { figureLines } from '@core/annotations/figures';
import { constrained } from '@core/annotations/shapes';
import { NO_CASE, put } from '@core/case/case';
import { register } from '@core/case/registrations';
import { NO_MOVE } from '@core/geometry/rigid';
import { lesionName, lesionsOf } from '@core/lesions/lesions';
import { lesionsAsCsv, lesionTable } from '@core/lesions/report';
import { headingOf } from '@core/print/identity';
import { layOutSheet } from '@core/print/layout';
import { sheetSchema } from '@core/print/sheet';

const grid = { dimensions: [9, 9, 9], origin: [0, 0, 0], axes: NO_MOVE.rotation };
const study = (id, studyDate, rest = {}) => ({
  ...{ id, studyId: `study ${id}`, studyDate, frameOfReference: id, layout: { grid }, positioned: true },
  ...{ modality: 'CT', seriesNumber: 1, description: '', calibration: 'patient', format: 'dicom' },
  ...{ patientKey: 'p', patientName: 'Doe^Jane', patientId: '20', birthDate: '', ...rest },
});
const series = [study('c', '2024-09-01'), study('a', '2024-01-01'), study('b', '2024-05-01')];

const axes = (seriesId, label, long, short, { x = 0, ...rest } = {}) =>
  annotationSchema.parse({
    ...{ id: crypto.randomUUID(), kind: 'axes', seriesId, label, time: 0, right: [1, 0, 0], up: [0, -1, 0], ...rest },
    points: [
      [x - long / 2, 0, 0],
      [x + long / 2, 0, 0],
      [x, -short / 2, 0],
      [x, short / 2, 0],
    ],
  });
const caseWith = (annotations, members = series) =>
  annotations.reduce((doc, one) => put(doc, 'annotation', one.id, [one.seriesId], one), {
    ...NO_CASE,
    series: members,
  });

const followed = [
  ...[axes('c', 'Liver', 30, 9), axes('a', 'Liver', 40, 20), axes('b', 'liver ', 20, 10)],
  ...[axes('a', '=Doe', 30, 20, { node: true }), axes('b', '=Doe', 25, 10), axes('c', '=Doe', 25, 12)],
  axes('c', 'New', 15, 11),
];

test('the short axis is square to the long one, whichever is drawn first', () => {
  const drawn = constrained({
    ...axes('a', 'L', 1, 1),
    points: [
      [0, 0, 0],
      [6, 8, 0],
      [0, 0, 0],
      [-13, 16, 0],
    ],
  });
  expect(figureLines(drawn, { calibration: 'patient', statistics: null })).toEqual(['20.0 mm × 10.0 mm']);
});

test('changes and sums go by date, by name, and for a node by its short axis', () => {
  const found = lesionsOf(caseWith(followed));
  expect(found.sums).toEqual([60, 30, 42]);
  const { rows } = lesionTable(found);
  expect(rows[0][3]).toBe('30.0 × 9.0 mm\n−10.0 mm (−25.0%) from first\n+10.0 mm (+50.0%) from previous');
  expect(rows[2]).toEqual(['New\nNot in the sum', 'Not measured', 'Not measured', '15.0 × 11.0 mm']);
  expect(rows[3][3]).toMatch(/^42\.0 mm\n−18\.0 mm \(−30\.0%\) from first.*\+12\.0 mm \(\+40\.0%\) from smallest$/s);
  const { data } = Papa.parse(lesionsAsCsv(found), { header: true, skipEmptyLines: true });
  expect(data[4]).toMatchObject({ Lesion: "'=Doe", 'Diameter (mm)': '10', 'Change from first (%)': '-50' });
  expect(data.at(-1)).toMatchObject({ Kind: 'Sum', Date: '2024-09-01', 'Diameter (mm)': '42' });
});

test('no sum or change is given that could mislead', () => {
  expect(lesionsOf(caseWith(followed.slice(1))).sums).toEqual([60, 30, null]);
  expect(lesionsOf(caseWith([...followed, axes('b', 'Liver', 5, 5)])).sums).toEqual([60, null, 42]);
  const members = [
    study('a', '2024-01-01'),
    study('b', '2024-01-01'),
    study('c', ''),
    study('d', '', { calibration: 'detector' }),
  ];
  const found = lesionsOf(
    caseWith(
      members.map(({ id }, n) => axes(id, 'L', 10 + n, 5)),
      members,
    ),
  );
  expect(found.uncalibrated).toBe(1);
  expect(lesionTable(found).rows[1]).toEqual(['Sum', '10.0 mm', '11.0 mm', '12.0 mm']);
});

test('a new measure takes a name only from the lesion at its registered place', () => {
  const doc = caseWith([axes('a', 'Lesion 1', 12, 8), axes('a', 'Lesion 2', 12, 8, { x: 50 })]);
  const registered = (poor) =>
    register(doc, 'a', 'b', {
      pairs: [],
      transform: { ...NO_MOVE, translation: [100, 0, 0] },
      residual: 0,
      automatic: { overlap: 1, poor },
    });
  const nameAt = (within, x) => lesionName(within, axes('b', '', 9, 7, { x }));
  expect([nameAt(registered(false), 153), nameAt(registered(false), 125)]).toEqual(['Lesion 2', 'Lesion 3']);
  expect([nameAt(doc, 0), nameAt(registered(true), 153)]).toEqual(['Lesion 3', 'Lesion 3']);
});

test('a long table runs over pages under its head, and an anonymous one has no name or date', () => {
  const many = Array.from({ length: 60 }, (_, n) => axes('a', `Spot ${n}`, 20, 5));
  const tables = [{ id: 't', ...lesionTable(lesionsOf(caseWith([...followed, ...many]))) }];
  const print = (anonymous) => {
    const sheet = sheetSchema.parse({ id: 's', studyId: 'study c', tables, anonymous });
    const pages = layOutSheet(
      sheet,
      headingOf(sheet, { series, attachments: [] }),
      [],
      (text, size) => 0.5 * size * text.length,
    );
    return pages.map(({ items }) => items.filter(({ kind }) => kind === 'text'));
  };
  const pages = print(false);
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page.map(({ text }) => text)).toContain('2024-05-01');
  expect(pages.flat().filter(({ text }) => text.startsWith('Spot'))).toHaveLength(60);
  expect(Math.max(...pages.flat().map(({ y }) => y))).toBeLessThan(297 - 11);
  const anonymous = print(true)
    .flat()
    .map(({ text }) => text)
    .join('|');
  expect(anonymous).not.toMatch(/Doe|2024/);
  expect(anonymous).toContain('20.0 × 5.0 mm');
});
