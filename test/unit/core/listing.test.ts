import { expect, test } from 'vitest';
import { caseName, listCase, searchCases, sortCases } from '@core/study/listing';

const series = (patientName, patientId, studyDate, modality, description) => ({
  ...{ id: `${patientId} ${description}`, patientKey: patientId, studyId: patientId + studyDate, layout: {} },
  ...{ patientName, patientId, studyDate, modality, description, studyDescription: '', seriesNumber: null },
  ...{ format: patientName ? 'dicom' : 'nifti', studyUid: '' },
});

const CASES = [
  [series('', '', '', 'OT', 'atlas.nii')],
  [series('Zeller^Victor', 'P10', '2022-05-01', 'MR', 'T2 sag')],
  [
    series('Müller^Ann', 'P9', '2021-01-01', 'CT', 'Chest'),
    series('Müller^Ann', 'P9', '2024-03-01', 'MR', 'T2 ax'),
    series('Müller^Ann', 'P9', '2024-03-01', 'MR', 'T1 ax'),
  ],
].map(listCase);

test.each([
  ['', ['atlas.nii', 'T2 sag', 'T2 ax', 'T1 ax', 'Chest']],
  ['muller, ann', ['T2 ax', 'T1 ax', 'Chest']],
  ['t2', ['T2 sag', 'T2 ax']],
  ['p9 2024 t1', ['T1 ax']],
  ['ct', ['Chest']],
  ['(', []],
])('the search "%s" finds %j, the newest study first', (search, found) => {
  const studies = searchCases(CASES, search).flatMap((listed) => listed.studies);
  expect(studies.flatMap((study) => study.series.map(({ description }) => description))).toEqual(found);
});

test('a case that matches whole is the same object, and so is not drawn again', () => {
  expect(searchCases(CASES, 'mül')[0]).toBe(CASES[2]);
});

test.each([
  ['name', 'Müller, Ann'],
  ['id', 'Müller, Ann'],
  ['newest', 'Müller, Ann'],
  ['oldest', 'Zeller, Victor'],
])('in the order "%s" %s is first, and a file that names nobody last', (order, first) => {
  const names = sortCases(CASES, order).map(caseName);
  expect([names[0], names[2]]).toEqual([first, 'atlas.nii']);
});
