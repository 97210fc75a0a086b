import { expect, test } from 'vitest';
import { isPrior, newestAfter } from '@core/case/priors';
import { imageFacts } from '@core/study/image-facts';
import { edgeLetters } from '@core/view/labels';
import { NO_POSITION, roundTrip } from './support';

const facing = (slice) => ({ center: [0, 0, slice], right: [1, 0, 0], up: [0, -1, 0] });

test('a series has the facts that its images agree on, and each image its own', async () => {
  const views = [
    { ViewPosition: 'cc' },
    { ViewCodeSequence: { CodeValue: 'R-10226', CodeMeaning: 'schräg' } },
    { ViewCodeSequence: { CodeValue: '1', CodeMeaning: 'Latero-medial' } },
    { ViewCodeSequence: { CodeValue: '2', CodeMeaning: 'Waters' } },
  ];
  const common = { StudyTime: '0930', PatientAge: '063Y', BodyPartExamined: 'Breast', Laterality: 'L', KVP: 28 };
  const tags = (k) => ({ ...NO_POSITION, ...common, ...views[k], ImageLaterality: 'R' });
  const { info } = await roundTrip({ modality: 'MG', tags });
  expect(info).toMatchObject({ studyTime: '09:30:00', age: '063Y', bodyPart: 'BREAST', laterality: 'R' });
  expect(info.viewName).toBeUndefined();
  expect([0, 1, 2, 3].map((image) => imageFacts(info, image).viewName)).toEqual(['CC', 'MLO', 'LM', 'Waters']);
  expect(imageFacts(info, 2)).toMatchObject({ instance: 3, kilovolts: 28, laterality: 'R' });
  expect(imageFacts(info, null)).toEqual({ kilovolts: 28, laterality: 'R', thickness: 1 });
});

const twoFrames = (modality, tags) =>
  roundTrip({
    modality,
    dimensions: [4, 6, 1],
    tags: { ...NO_POSITION, Rows: 3, NumberOfFrames: 2, PatientOrientation: ['L', 'F'], ...tags },
  });

test('the frames of an enhanced file have their own facts and letters', async () => {
  const { info } = await twoFrames('MR', {
    SharedFunctionalGroupsSequence: {
      MRTimingAndRelatedParametersSequence: { RepetitionTime: 500 },
      FrameAnatomySequence: { FrameLaterality: 'L' },
    },
    PerFrameFunctionalGroupsSequence: ['R', 'A'].map((letter, n) => ({
      PatientOrientationInFrameSequence: { PatientOrientation: [letter, 'F'] },
      MREchoSequence: { EffectiveEchoTime: 10 + n },
    })),
  });
  expect(imageFacts(info, 1)).toMatchObject({ frame: 2, repetitionTime: 500, echoTime: 11, laterality: 'L' });
  expect([0, 1].map((slice) => edgeLetters(info, facing(slice)).right)).toEqual(['R', 'A']);
});

test('a turning C-arm has letters on its first frame only', async () => {
  const { info } = await twoFrames('XA', { PositionerMotion: 'DYNAMIC' });
  expect([0, 1].map((slice) => edgeLetters(info, facing(slice))?.right)).toEqual(['L', undefined]);
});

test('a prior is a study with a later one in its case', () => {
  const series = [
    { studyId: 'a', studyDate: '2023-01-05' },
    { studyId: 'b', studyDate: '2024-03-01', studyTime: '08:00:00' },
    { studyId: 'c', studyDate: '2024-03-01', studyTime: '17:00:00' },
    { studyId: 'c', studyDate: '2024-03-01', studyTime: '17:05:00' },
    { studyId: 'd', studyDate: '2024-03-01' },
    { studyId: 'e', studyDate: '' },
  ];
  expect(series.map((info) => isPrior(series, info))).toEqual([true, true, false, false, false, false]);
  expect(newestAfter(series, series[0]).studyId).toBe('c');
});
