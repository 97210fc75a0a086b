import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as fontkit from 'fontkit';
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { FONTS } from '@core/print/fonts';
import { instanceOf } from '@main/export/font-files';
import { runsOf } from '@main/export/text-runs';
import { scan } from '@main/study/scan';
import { writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';
import { temporaryFolder } from '../../support/serve.mjs';
import { factsOf, fontsOf, imagesOf, isInstalled, rasterise, textOf } from '../../support/poppler';

const NAMES = {
  inter: ['Łukasz Müller Nguyễn', 'Διονυσιος', 'Люксембург'],
  'noto-sans-jp': ['山田やまだ'],
  'noto-sans-sc': ['东'],
  'noto-sans-kr': ['홍길동'],
  'noto-sans-thai': ['สมศักดิ์', 'น้ำ'],
  'noto-sans-hebrew': ['שרון'],
  'noto-sans-arabic': ['قباني'],
  'noto-sans-devanagari': ['लक्ष्मी'],
  'noto-sans-bengali': ['চৌধুরী'],
  'noto-sans-tamil': ['கோபால்'],
  unifont: ['ᏣᎳᎩ'],
};

const textPage = (lines) => ({
  width: 210,
  height: 297,
  items: lines.map((text, n) => ({
    kind: 'text',
    text,
    x: 10,
    y: 15 + 12 * n,
    width: 3.6 * text.length,
    size: 6,
    bold: n % 2 === 1,
    colour: '#000000',
  })),
});
const pdfOf = (page, pictures = []) => tasks.run('write-pdf', { title: 'T', pages: [page], pictures });

function pngOf(width, height, colour) {
  const data = Buffer.from(
    Array.from({ length: width * height }, (_, n) => [...colour(n % width, Math.floor(n / width)), 255]).flat(),
  );
  return PNG.sync.write({ width, height, data });
}

test.each(Object.entries(NAMES))('%s shapes its names, with no empty box', async (font, names) => {
  for (const { face, text } of names.flatMap(runsOf)) {
    expect(path.basename(face.file)).toMatch(new RegExp(`^${font}-`));
    const { glyphs } = fontkit.create(await instanceOf(face, false, text)).layout(text);
    expect(glyphs.map(({ id }) => id)).not.toContain(0);
  }
});

test('the page loads every font that the PDF may use', () => {
  const imports = ['ui/fallback-fonts.ts', 'app/page.tsx']
    .map((file) => fs.readFileSync(`renderer/${file}`, 'utf8'))
    .join();
  expect(FONTS.filter(({ source }) => !imports.includes(`'${source}`))).toEqual([]);
});

test('right-to-left names run from the right, with their brackets and numbers the right way', () => {
  const texts = runsOf('ID אבג (דה) 12').map(({ text }) => text.trim());
  expect(texts.join('|').replace(/\|+/g, '|')).toMatch(/^ID\|12\s?\|\(\|דה\|\)\s?\|אבג$/);
});

test('a character that no font has is spelled out', () => {
  expect(runsOf('a\u{13000}').map(({ text }) => text)).toEqual(['a[U+13000]']);
});

test.skipIf(!isInstalled('pdftoppm'))(
  'names and hostile text stay text, in embedded subsets, and the bytes are repeatable',
  async () => {
    const hostile = ') Tj ET /JavaScript (\\ <script>';
    const page = textPage([hostile, ...Object.values(NAMES).flat()]);
    const pdf = await pdfOf(page);
    for (const name of [hostile, ...NAMES.inter, '山田', '홍길동', 'שרון', 'ᏣᎳᎩ'])
      expect(textOf(pdf).replace(/ /g, '')).toContain(name.replace(/ /g, ''));
    expect(fontsOf(pdf).filter((font) => !/ yes +yes +yes /.test(font))).toEqual([]);
    expect(factsOf(pdf)).toMatch(/JavaScript: +no/);
    expect(factsOf(pdf)).not.toMatch(/Date/);
    expect(pdf.length).toBeLessThan(100_000);
    expect(Buffer.compare(await pdfOf(page), pdf)).toBe(0);
  },
);

test.skipIf(!isInstalled('pdftoppm'))(
  'a black-and-white picture has one bit a pixel, and is rasterised dot for dot',
  async () => {
    const isInk = (x, y) => (x * x + 3 * y) % 7 < 3;
    const box = Object.fromEntries(
      Object.entries({ x: 131, y: 77, width: 203, height: 101 }).map(([name, dots]) => [name, (dots * 25.4) / 300]),
    );
    const png = pngOf(203, 101, (x, y) => Array(3).fill(isInk(x, y) ? 0 : 255));
    const pdf = await pdfOf({ width: 60, height: 41, items: [{ kind: 'picture', id: 'a', box }] }, [{ id: 'a', png }]);
    expect(imagesOf(pdf)).toEqual([expect.stringMatching(/ 203 +101 +gray +1 +1 /)]);
    const { at } = rasterise(pdf, 300);
    const wrong = Array.from({ length: 203 * 101 }, (_, n) => [n % 203, Math.floor(n / 203)]).filter(
      ([x, y]) => at(131 + x, 77 + y) !== (isInk(x, y) ? 0 : 255),
    );
    expect(wrong).toHaveLength(0);
  },
);

async function capturesOfStudy() {
  const folder = temporaryFolder();
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  writeSeries(path.join(folder, 'ct'), { tags: { PatientName: 'Yamada^Tarou=山田^太郎', AccessionNumber: 'A7' } });
  const [source] = (await scan([folder], { tasks })).series;
  const pages = [pngOf(7, 5, (x, y) => [30 * x, 50 * y, 9]), pngOf(7, 5, (x) => [x, x, x])];
  const made = await tasks.run('write-secondary-captures', {
    source: await source.tags(0, 0, { tasks }),
    description: `a\\b${'長'.repeat(40)}`,
    pages,
  });
  const files = made.map((_, n) => path.join(folder, `${n}.dcm`));
  made.forEach((bytes, n) => fs.writeFileSync(files[n], bytes));
  return { folder, files, info: source.info };
}

test('Secondary Captures join the study that they came from', async () => {
  const { folder, info } = await capturesOfStudy();
  const { series, skipped } = await scan([folder], { tasks });
  expect([skipped, series.length > 1]).toEqual([[], true]);
  for (const found of series)
    expect(found.info).toMatchObject({ studyId: info.studyId, patientName: info.patientName });
});

test.skipIf(!isInstalled('dcmdump'))('DCMTK reads a Secondary Capture, without a warning', async () => {
  const { files, info } = await capturesOfStudy();
  const dump = execFileSync('dcmdump', ['+L', '-ll', 'warn', files[0]], { encoding: 'utf8', stdio: 'pipe' });
  for (const text of [
    '=SecondaryCaptureImageStorage',
    `[${info.studyUid}]`,
    '[Yamada^Tarou=山田^太郎]',
    '[A7]',
    '[a/b長',
    '[YES]',
  ])
    expect(dump).toContain(text);
  expect(spawnSync('dcmdump', [files[1]]).stderr.toString()).toBe('');
  const [colour, grey] = files.map((file) =>
    execFileSync('dcm2pnm', ['--write-raw-pnm', ...(file === files[1] ? ['+Wi', '1'] : []), file]),
  );
  expect([...colour.subarray(-3), ...grey.subarray(-7)]).toEqual([180, 200, 9, 0, 1, 2, 3, 4, 5, 6]);
});
