import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { maskWhere } from '@core/segment/bit-mask';
import { regularLayout } from '@core/volume/regular-layout';
import { encapsulatedPdf } from '@main/export/encapsulated-pdf';
import { encodePng } from '@main/projection/picture-file';
import { segSourceOf } from '@main/segment/seg-source';
import { readDicom } from '@main/study/dicom/file';
import { faultsOf } from '../../support/dicom-tools';
import { isInstalled } from '../../support/poppler';
import { newFolder, roundTrip, scanned, work, writeFile } from '../study/support';

const BLANK = { width: 100, height: 100, items: [] };

const ODD = {
  StudyDate: '2004.01.19',
  StudyTime: '07:27:30.1234567',
  PatientBirthDate: 'unknown',
  PatientSex: 'female',
  StudyID: 'S'.repeat(17),
  AccessionNumber: 'A'.repeat(30),
  StudyDescription: 'é'.repeat(80),
  ReferringPhysicianName: `${'N'.repeat(70)}^b^c^d^e^f`,
  PositionReferenceIndicator: 'P'.repeat(70),
  LossyImageCompression: '01',
};

/** A SEG, a grey and a colour Secondary Capture and an encapsulated PDF, made from a series with these options. */
async function exportsOf(options) {
  const { series, info } = await roundTrip(options);
  const mask = maskWhere(regularLayout(info.layout).grid, (voxel) => voxel % 3 === 0);
  const source = await segSourceOf(series, 0, work);
  const pages = [0, 9].map((blue) => encodePng(Uint8Array.of(0, 0, blue, 255), { width: 1, height: 1 }));
  const all = [
    await work.tasks.run('encode-segment', { mask, name: '長'.repeat(70), colour: '#4fb0f0', info, source }),
    ...(await work.tasks.run('write-secondary-captures', {
      source: await series.tags(0, 0, work),
      description: 'Sheet',
      pages,
    })),
    await encapsulatedPdf(series, { title: '', description: '長'.repeat(400), pages: [BLANK], pictures: [] }, work),
  ];
  const folder = newFolder();
  return { info, folder, files: all.map((bytes, n) => writeFile(folder, `${n}.dcm`, bytes)) };
}

test('odd dates and over-long values are put right or left out', async () => {
  for (const file of (await exportsOf({ tags: ODD })).files) {
    const { dataset } = readDicom(file);
    expect(
      Object.keys(ODD)
        .slice(0, 7)
        .map((keyword) => dataset.text(keyword)),
    ).toEqual(['20040119', '072730.123456', '', 'F', '', '', 'é'.repeat(32)]);
  }
});

test('an over-long name, ID or UID is repeated whole, so that the files stay with their patient and study', async () => {
  const tags = { PatientName: 'N'.repeat(70), PatientID: 'I'.repeat(70), StudyInstanceUID: `1.${'2'.repeat(70)}` };
  const { info, folder } = await exportsOf({ tags });
  const { series, attachments } = await scanned(folder);
  expect([...series, ...attachments].map((item) => item.info.studyId)).toEqual(Array(4).fill(info.studyId));
});

describe.skipIf(!isInstalled('dciodvfy'))('dciodvfy finds no error in', () => {
  test.each([
    ['plain', {}],
    ['odd', { tags: ODD }],
    ['oblique', { orientation: [0.6, 0.8, 0, 0, 0, -1], origin: [-1 / 3, 1e-7, 1234.56789] }],
    [
      'one-file',
      { dimensions: [2, 2, 1], tags: { NumberOfFrames: 3, SpacingBetweenSlices: 2, PixelData: new Int16Array(12) } },
    ],
    ['tilted and uneven', { position: (k) => [0, 0.4 * k * k, k * k] }],
  ])('what is made from a %s series', async (_, options) => {
    for (const file of (await exportsOf(options)).files) expect(faultsOf(file)).toEqual([]);
  });

  test.each(['CT', 'PET'])('the demo’s %s', async (series) => {
    const folder = newFolder();
    fs.mkdirSync(path.join(folder, series));
    await work.tasks.run('write-demo-slices', { folder, slices: [0, 77].map((slice) => ({ series, slice })) });
    for (const name of fs.readdirSync(path.join(folder, series)))
      expect(faultsOf(path.join(folder, series, name))).toEqual([]);
  });
});
