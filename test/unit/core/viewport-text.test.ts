import { expect, test } from 'vitest';
import { priorText } from '@core/case/priors';
import { figureOf } from '@core/print/describe';
import { ageText } from '@core/study/dates';
import { packImageFacts } from '@core/study/image-facts';
import { masked, maskedMessage } from '@core/study/masking';
import { defaultView } from '@core/view/defaults';
import { imageText, zoomText } from '@core/view/image-text';
import { sliceStack } from '@core/view/slices';
import { roundTrip } from '../study/support';

test.each([
  ['063Y', '1900-01-01', '63 y'],
  ['003W', '', '3 wk'],
  ['000Y', '1961-03-02', '62 y'],
  [undefined, '1961-03-01', '63 y'],
  [undefined, '2022-09-15', '17 mo'],
  [undefined, '2024-02-20', '10 d'],
  [undefined, '1900-01-01', ''],
  [undefined, '2025-01-01', ''],
  [undefined, '', ''],
])('the age %s, of one born on %s, is "%s"', (age, birthDate, text) => {
  expect(ageText({ age, birthDate, studyDate: '2024-03-01' })).toBe(text);
});

test.each([
  ['2024-03-01', '08:20:00', '40 minutes earlier'],
  ['2024-02-29', '23:00:00', '10 hours earlier'],
  ['2024-02-29', undefined, '1 day earlier'],
  ['2023-09-03', '12:00:00', '6 months earlier'],
  ['2021-11-20', undefined, '2 years 3 months earlier'],
  ['2024-03-02', undefined, null],
])('a study of %s at %s is %s', (studyDate, studyTime, text) => {
  const info = { studyId: 'a', studyDate, studyTime };
  expect(priorText([info, { studyId: 'b', studyDate: '2024-03-01', studyTime: '09:00:00' }], info)).toBe(text);
});

test('number and thickness are said of an acquired image only, and an echo time of its own time point', async () => {
  const { info: one } = await roundTrip({ modality: 'MR', spacing: [0.5, 0.5, 4] });
  const facts = Array.from({ length: 8 }, (_, n) => ({
    ...{ instance: 20 - n, thickness: 3, laterality: 'L' },
    ...{ repetitionTime: 500.4, echoTime: n % 2 ? 80 : 12.5 },
  }));
  const info = { ...one, timepoints: 2, images: packImageFacts(facts) };
  const axial = defaultView(info, 'axial');
  const camera = sliceStack(info.layout, axial.camera).cameraAt(1);
  expect(imageText(info, { ...axial, camera, time: 1 })).toEqual({
    side: 'Left',
    instance: 'Instance 17',
    thickness: '3 mm thick',
    technique: ['TR 500', 'TE 80'],
  });
  const slab = { ...axial, projection: { ...axial.projection, mode: 'mip', slab: 10 } };
  for (const view of [slab, defaultView(info, 'coronal'), defaultView(info, '3d')])
    expect(imageText(info, view)).toEqual({
      side: 'Left',
      instance: '',
      thickness: '',
      technique: ['TR 500', 'TE 12.5'],
    });
  expect(zoomText(info, { ...camera, fov: 100 }, { width: 300, height: 200 }, 1)).toBe('Zoom 100%');
  expect(zoomText(info, { ...camera, fov: 50 }, { width: 300, height: 200 }, 2)).toBe('Zoom 400%');
});

test('a printed prior says so, with no date on an anonymous sheet', async () => {
  const { info: now } = await roundTrip({ tags: { Laterality: 'R' } });
  const prior = { ...now, id: 'prior', studyId: 'earlier', studyDate: '2023-09-01' };
  const printed = (info, anonymous) => {
    const subject = { kind: 'view', view: defaultView(info, 'axial') };
    const trial = { subject, contents: { segments: [] }, treatment: 'none', readWarnings: [], notices: [] };
    const sheet = { studyId: info.studyId, anonymous };
    return figureOf({ subject, caption: '' }, trial, sheet, { series: [now, prior], attachments: [] });
  };
  expect(printed(prior, false).warnings).toEqual(['PRIOR of 2023-09-01: 6 months before the study of 2024-03-01']);
  expect(printed(prior, true).warnings).toEqual(['PRIOR: 6 months before the newest study']);
  expect(printed(now, false)).toMatchObject({
    warnings: [],
    lines: expect.arrayContaining([expect.stringContaining('Right')]),
  });
});

test('a masked series and a masked message name nobody', async () => {
  const tags = { PatientName: 'Okafor^Ada', PatientID: 'X42', PatientBirthDate: '19610412' };
  const { info } = await roundTrip({ name: 'okafor_x42 knee', tags: { ...tags, StudyDescription: 'Ada 12.4.1961' } });
  const { patientName, patientId, birthDate, path, description, studyDescription, studyDate } = masked(info, 3);
  expect([patientName, patientId, birthDate, path]).toEqual(['Patient 3', '', '', '']);
  expect([description, studyDescription, studyDate]).toEqual(['[…]_[…] knee', '[…] […]', '2024-03-01']);
  expect(masked({ ...info, format: 'nifti', studyUid: '', description: 'smith.nii' }, 4).description).toBe('File 4');
  expect(maskedMessage('/data/smith/1.dcm or C:\\smith is Okafor’s, 3/4 read', [info])).toBe(
    '[…] or […] is […]’s, 3/4 read',
  );
});
