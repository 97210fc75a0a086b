import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overlapOf } from '@core/annotations/place-tags';
import { formCases } from '@core/case/placement';
import { orbitAxes, pixelSize, screenToWorld, worldToScreen } from '@core/geometry/camera';
import { canBeTrueSize, problemOf } from '@core/print/describe';
import { headingOf, redactor } from '@core/print/identity';
import { layOutSheet } from '@core/print/layout';
import { sheetSchema } from '@core/print/sheet';
import { wrapText } from '@core/print/text';
import { treatedColour } from '@core/print/toner';

const measure = (text, size) => 0.52 * size * [...text].length;
const sheetOf = (rest) => sheetSchema.parse({ id: 's', studyId: 'study', ...rest });
const CT = {
  id: 'ct',
  studyId: 'study',
  patientKey: 'p',
  format: 'dicom',
  calibration: 'patient',
  patientName: 'Li^Anna=李^安娜',
  patientId: 'X.42',
  birthDate: '1970-02-03',
  studyDate: '2024-11-05',
  sex: 'F',
  studyDescription: 'Chest of Anna',
};

const figureOf = (id, rest) => ({
  id: String(id),
  caption: '',
  lines: ['Axial', 'CT #3 · Image 5/9', 'W 400 L 40 HU'],
  warnings: [],
  camera: { center: [0, 0, 0], ...orbitAxes(0, 0), fov: 300 },
  size: { width: 430, height: 346 },
  framing: 'view',
  unit: 'mm',
  letters: { left: 'R', right: 'L', top: 'S', bottom: 'I' },
  drawn: null,
  legend: null,
  objects: [],
  dark: true,
  annotations: [],
  outlines: [],
  ...rest,
});
const legendOf = (count) =>
  Array.from({ length: count }, (_, n) => ({ name: `Part ${n}`, text: `Part ${n} (from 110 HU)`, swatches: [{}, {}] }));
const OPEN = { series: [CT], attachments: [] };
const layOut = (sheet, figures) => layOutSheet(sheet, headingOf(sheet, OPEN), figures, measure);
const textsOf = ({ items }) => items.filter(({ kind }) => kind === 'text');

test('on any paper and grid every cell is whole, inside the margins and clear of the others', () => {
  const side = fc.constantFrom(1, 2, 3);
  const settings = fc.record({
    paper: fc.constantFrom('A4', 'A3', 'Letter'),
    landscape: fc.boolean(),
    grid: fc.option(fc.record({ rows: side, columns: side })),
    title: fc.lorem(),
    notes: fc.lorem({ maxCount: 200 }),
  });
  const cell = fc.record({
    caption: fc.lorem({ maxCount: 8 }),
    framing: fc.constantFrom('view', 'fill', 'true', 'objects'),
    drawn: fc.constant({ x: 20, y: 30, width: 150, height: 100 }),
    objects: fc.nat(12).map(legendOf),
    size: fc.record({ width: fc.integer({ min: 200, max: 900 }), height: fc.integer({ min: 200, max: 900 }) }),
  });
  fc.assert(
    fc.property(settings, fc.array(cell, { minLength: 1, maxLength: 11 }), (given, cells) => {
      const pages = layOut(
        sheetOf(given),
        cells.map((rest, n) => figureOf(n, rest)),
      );
      expect(pages.flatMap((page) => page.cells.map(({ id }) => id))).toEqual(cells.map((_, n) => String(n)));
      pages.forEach((page, index) => {
        const texts = textsOf(page);
        const count = (pattern) => texts.filter(({ text }) => pattern.test(text)).length;
        expect([count(/^R$/), count(/^[\d.]+ mm$/), count(/^W 400/)]).toEqual(Array(3).fill(page.cells.length));
        expect(count(new RegExp(`Page ${index + 1} of ${pages.length}`))).toBe(1);
        expect(count(/^This ruler/)).toBe(Number(page.cells.some(({ id }) => cells[id].framing === 'true')));
        expect(
          texts.filter(({ x, y, width }) => x < 8 || y < 8 || x + width > page.width - 8 || y > page.height - 8),
        ).toEqual([]);
        page.cells.forEach(({ id, box, picture }, n) => {
          expect(page.cells.slice(0, n).filter((other) => overlapOf(box, other.box) > 0)).toEqual([]);
          const { size, framing } = cells[id];
          const across = pixelSize(picture.camera, picture.box) * picture.box.width;
          if (framing === 'true') expect(pixelSize(picture.camera, picture.box)).toBeCloseTo(1, 12);
          if (framing === 'view')
            expect(across / ((300 * size.width) / Math.min(size.width, size.height))).toBeCloseTo(1, 1);
        });
      });
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('four illustrations fill an A4 page, each with its objects whole and its legend under it', () => {
  const drawn = { x: 60, y: 20, width: 250, height: 300 };
  const figures = [0, 1, 2, 3].map((n) => figureOf(n, { framing: 'objects', drawn, objects: legendOf(2) }));
  const [{ cells, items, height }, ...others] = layOut(sheetOf(), figures);
  expect(others).toEqual([]);
  expect(cells[3].box.y + cells[3].box.height).toBeGreaterThan(height - 15);
  for (const { picture, swatches } of cells) {
    const { box, camera } = picture;
    expect(box.width * box.height).toBeGreaterThan(90 * 90);
    const [[left, top], [right, bottom]] = [0, 1].map((far) => {
      const corner = [drawn.x + far * drawn.width, drawn.y + far * drawn.height];
      return worldToScreen(camera, box, screenToWorld(figures[0].camera, figures[0].size, corner));
    });
    expect(Math.min(left, top, box.width - right, box.height - bottom)).toBeCloseTo(3.5, 6);
    expect(swatches.map((swatch) => swatch.box.y > box.y + box.height)).toEqual([true, true, true, true]);
  }
  expect(new Set(items.filter(({ kind }) => kind === 'picture').map(({ id }) => id)).size).toBe(20);
});

test('a legend that is too long for its cell names the rest', () => {
  const figures = [0, 1, 2, 3].map((n) => figureOf(n, { objects: legendOf(10) }));
  expect(textsOf(layOut(sheetOf(), figures)[0]).map(({ text }) => text)).toContain(
    'And 4 more: Part 6, Part 7, Part 8, Part 9',
  );
});

test('a scale bar is as long as it says', () => {
  const [{ items, cells }] = layOut(sheetOf(), [figureOf(0)]);
  const index = items.findIndex(({ text }) => /^\d+ mm$/.test(text));
  const [[[left], [right]]] = items[index - 1].lines;
  expect((right - left) * pixelSize(cells[0].picture.camera, cells[0].picture.box)).toBeCloseTo(
    parseFloat(items[index].text),
    9,
  );
});

test('a short note stays on the page whose cells fill their room', () => {
  for (const paper of ['A4', 'A3', 'Letter'])
    for (const landscape of [false, true])
      for (const count of [1, 2, 6]) {
        const figures = Array.from({ length: count }, (_, n) => figureOf(n, { framing: 'fill' }));
        expect(layOut(sheetOf({ paper, landscape, notes: 'Supine' }), figures)).toHaveLength(1);
      }
});

test('long notes run on to further pages, and lose no line', () => {
  const lines = Array.from({ length: 150 }, (_, n) => `Step ${n}`);
  const pages = layOut(sheetOf({ notes: lines.join('\n') }), [figureOf(0)]);
  expect(
    pages
      .flatMap(textsOf)
      .map(({ text }) => text)
      .filter((text) => text.startsWith('Step')),
  ).toEqual(lines);
});

test('text wraps in any script, without its controls', () => {
  expect(wrapText('one two\u202e\u0000three', 8.5, 2, false, measure)).toEqual(['one two', 'three']);
  expect(wrapText('x'.repeat(9), 4.5, 2, false, measure)).toEqual(['xxxx', 'xxxx', 'x']);
  expect(wrapText('右の肺に結節があります', 6.5, 2, false, measure).join('')).toBe('右の肺に結節があります');
});

test('with identity left out, names, IDs and dates go from typed text too', () => {
  expect(redactor([CT])('LI, anna (x.42, X142): liver 5.11.2024, born 19700203, 李さん')).toBe(
    '[…], […] ([…], X142): liver […], born […], […]さん',
  );
  const heading = headingOf(sheetOf({ anonymous: true, title: 'For Anna Li', notes: '2024-11-05' }), OPEN);
  expect(JSON.stringify(heading)).not.toMatch(/Anna|Li\b|李|42|1970|2024/);
});

test('a cell of a closed series or of another patient is refused, and a prior study is not', () => {
  const series = [
    CT,
    { ...CT, id: 'prior', studyId: 'old' },
    { ...CT, id: 'stranger', studyId: 'his', patientKey: 'q' },
  ];
  const [own] = formCases({ series, attachments: [] }, [], []);
  const problem = (seriesId, fusion) => problemOf({ subject: { kind: 'view', view: { seriesId, fusion } } }, own);
  expect([problem('ct'), problem('prior')]).toEqual([undefined, undefined]);
  for (const found of [problem('gone'), problem('ct', { seriesId: 'gone' })]) expect(found).toMatch('not open');
  for (const found of [problem('stranger'), problem('ct', { seriesId: 'stranger' })])
    expect(found).toMatch('not open in this patient’s case');
});

test('the heading names each of two joined records, and leaves both out on request', () => {
  const other = { ...CT, id: 'other', studyId: 'his', patientKey: 'q', patientName: 'Maiden^Anna', patientId: 'Z9' };
  const joined = { series: [other, CT], attachments: [] };
  const { patient, patientFacts } = headingOf(sheetOf(), joined);
  expect(patient).toBe(`${headingOf(sheetOf(), OPEN).patient} + Maiden, Anna`);
  expect(patientFacts).toMatch(/^Joined records: ID .* \+ ID Z9/);
  expect(headingOf(sheetOf({ anonymous: true, title: 'Maiden, Z9' }), joined).title).toBe('[…], […]');
});

test('perspective and pixels have no true size', () => {
  const subject = (camera) => ({ kind: 'view', view: { seriesId: 'ct', camera } });
  expect(canBeTrueSize(subject({}), [CT])).toBe(true);
  expect(canBeTrueSize(subject({ eyeDistance: 500 }), [CT])).toBe(false);
  expect(canBeTrueSize(subject({}), [{ ...CT, calibration: 'none' }])).toBe(false);
});

test('a legend is treated as its picture is', () => {
  expect([
    treatedColour('rgb(255,128,0)', 'none'),
    treatedColour('#000', 'negative'),
    treatedColour('#404040', 'negative'),
  ]).toEqual(['#ff8000', '#ffffff', '#bfbfbf']);
});
