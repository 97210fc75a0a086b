import { expect, test } from 'vitest';
import { showImage } from '@core/case/documents';
import { activeKey } from '@core/case/layout';
import { positionOf } from '@core/case/position';
import { viewOf } from '@core/case/views';
import { placesIn } from '@core/documents/report';
import { viewLines } from '@core/view/labels';
import { documentContent } from '@main/documents/content';
import { writeSeries } from '../../support/dicom';
import { BIG_ENDIAN, DEFLATED, EXPLICIT, IMPLICIT } from '../../support/dicom-encode';
import { code, contentItem, documentFile, imageItem, REPORT } from '../../support/documents';
import { newFolder, work, writeFile } from '../study/support';
import { openAll } from './support';

async function read(bytes, folder = newFolder()) {
  writeFile(folder, 'document.dcm', bytes);
  const open = await openAll(folder);
  return { ...open, ...(await documentContent(open.studies, open.attachments[0].id, work)) };
}

const linesOf = ({ name, value, children }) => [`${name}: ${value}`, ...children.flatMap(linesOf)];

test.each([EXPLICIT, IMPLICIT, BIG_ENDIAN, DEFLATED])('a report in %s is read word for word', async (syntax) => {
  const { report, attachments, skipped } = await read(documentFile('report', REPORT, { syntax }));
  expect(attachments[0]).toMatchObject({ kind: 'report', description: 'Chest report', date: '2024-03-02' });
  expect([skipped, report.cautions]).toEqual([[], ['Not verified']]);
  expect(linesOf(report.root).slice(1, 5)).toEqual([
    'Findings: ',
    'Finding: A nodule, größer.\n<img src=x onerror=alert(1)> a\\b',
    'Volume: 120.50 mm³',
    'Region: circle at (2.5, 1.5)',
  ]);
});

test('every kind of item has its words, and one that cannot be shown says so', async () => {
  const measured = (NumericValue, ...unit) => ({
    MeasuredValueSequence: { NumericValue, MeasurementUnitsCodeSequence: code(...unit) },
  });
  const ContentSequence = [
    contentItem('NUM', 'Mean', measured('-12', 'Hounsfield unit', "[hnsf'U]", 'UCUM')),
    contentItem('NUM', 'Ratio', measured('0.5', 'no units', '1', 'UCUM')),
    contentItem('NUM', 'Dose', measured('310', 'mGy.cm', 'mGy.cm', 'UCUM')),
    contentItem('NUM', 'Age', measured('61', 'year', 'a', 'UCUM')),
    contentItem('NUM', 'Own', measured('3', 'Length unit', 'cm')),
    contentItem('NUM', 'Lost', { NumericValueQualifierCodeSequence: code('Measurement failure') }),
    contentItem('CODE', 'Side', { ConceptCodeSequence: code('Left') }),
    contentItem('PNAME', 'By', { PersonName: 'Test^Reader' }),
    contentItem('DATETIME', 'At', { DateTime: '20240301101500.5' }),
    contentItem('TABLE', 'Doses'),
  ];
  const { report } = await read(documentFile('report', { ...REPORT, ContentSequence }));
  expect(linesOf(report.root).slice(1)).toEqual([
    'Mean: -12 HU',
    'Ratio: 0.5',
    'Dose: 310 mGy.cm',
    'Age: 61 year',
    'Own: 3 Length unit [cm]',
    'Lost: Measurement failure',
    'Side: Left',
    'By: Test, Reader',
    'At: 2024-03-01 10:15:00',
    'Doses: Content that Halftone cannot show (TABLE)',
  ]);
});

test('a report with a damaged part is refused, and not shown without it', async () => {
  const bytes = documentFile('report', REPORT);
  bytes.writeUInt32LE(5000, bytes.indexOf('A nodule') - 4);
  await expect(read(bytes)).rejects.toThrow(/document\.dcm: a part of its content is damaged/);
});

test('a measurement leads to its point, also where the slices are stored backwards', async () => {
  const folder = newFolder();
  writeSeries(folder, { name: 'a', spacing: [2, 3, 1], position: (k) => [10, 20, -5 * k] });
  const { report, book, series } = await read(documentFile('report', REPORT), folder);
  const doc = showImage(book.cases[0], placesIn(report.root)[0]);
  expect(positionOf(doc, series[0], 0).crosshair).toEqual([14, 23, -10]);
  expect(viewLines(series[0], viewOf(doc, activeKey(doc)))).toEqual(['Image 2/4', 'Axial  I 10.0 mm']);
});

test('key objects lead to frames of their own patient only', async () => {
  const folder = newFolder();
  const loop = { NumberOfFrames: 5, PixelData: new Int16Array(5 * 48), ImagePositionPatient: undefined };
  writeSeries(folder, { name: 'loop', modality: 'US', dimensions: [8, 6, 1], tags: loop });
  writeSeries(folder, { name: 'other', tags: { PatientID: 'Other' } });
  const ContentSequence = [imageItem('loop/US/0', [2, 4]), imageItem('loop/US/0'), imageItem('other/CT/1')];
  const { report } = await read(documentFile('key-objects', { ...REPORT, ContentSequence }), folder);
  expect(report.root.children.map(({ places }) => places.map(({ slice }) => slice))).toEqual([[1, 3], [0], []]);
});

test('a PDF comes without its padding, and anything else in its place is refused', async () => {
  const wrapped = (text) =>
    documentFile('pdf', {
      EncapsulatedDocument: { vr: 'OB', value: Buffer.from(text) },
      EncapsulatedDocumentLength: text.length,
    });
  expect(Buffer.from((await read(wrapped('%PDF-1.4\n'))).pdf).toString()).toBe('%PDF-1.4\n');
  await expect(read(wrapped('<script>'))).rejects.toThrow(/document\.dcm: what it holds is no PDF/);
});

test('a patient’s report stays open when another patient’s images are closed', async () => {
  const folder = newFolder();
  writeSeries(folder, { name: 'a', tags: { PatientID: 'Other' } });
  const { studies, series } = await read(documentFile('report', REPORT), folder);
  await studies.close(series[0].studyId);
  expect(studies.catalogue().attachments).toHaveLength(1);
});

test('a file that was replaced since it was listed, as by a change of disc, is not read under the old name', async () => {
  const folder = newFolder();
  const { studies, attachments } = await read(documentFile('report', REPORT), folder);
  writeFile(folder, 'document.dcm', documentFile('report', { ...REPORT, PatientID: 'Another' }));
  await expect(documentContent(studies, attachments[0].id, work)).rejects.toThrow(
    /document\.dcm: the file has changed/,
  );
});
