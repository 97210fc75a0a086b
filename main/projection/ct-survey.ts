import type { CtSurvey } from '@core/projection/ct-survey';
import type { SharedVolume } from '@main/workers/shared-volume';
import type { TaskRunner } from '@main/workers/tasks';

const surveys = new WeakMap<SharedVolume['voxels'], Promise<CtSurvey>>();

/** Of a CT with even slice gaps. It is measured once, and takes no caller's signal, since others may wait for it. */
export function ctSurvey(volume: SharedVolume, tasks: TaskRunner): Promise<CtSurvey> {
  const measure = async (): Promise<CtSurvey> => {
    const [levels, table] = await Promise.all([tasks.run('tissue-levels', volume), tasks.run('find-table', volume)]);
    return { levels, table };
  };
  const survey = surveys.get(volume.voxels) ?? measure();
  surveys.set(volume.voxels, survey);
  survey.catch(() => surveys.delete(volume.voxels));
  return survey;
}
