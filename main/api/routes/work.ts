import { exportWork, importWork, loadWork, saveWork } from '@core/api/work';
import { InputError } from '@core/errors';
import { studyOf } from '@core/study/series';
import { parseWorkFile } from '@core/work/format';
import type { Host } from '@main/host/host';
import { WorkFolder } from '@main/store/work-folder';
import { route, type Route } from '../route';

export default ({ folders, studies }: Host): Route[] => {
  const workOf = (studyId: string): WorkFolder => new WorkFolder(folders.data, studyId);
  return [
    route(loadWork, ({ studyId, known }) => workOf(studyId).load(known)),
    route(saveWork, ({ studyId, put, remove }) => workOf(studyId).save(put, remove)),
    route(exportWork, ({ studyId }) => workOf(studyId).export()),
    route(importWork, async ({ name, text }) => {
      const file = parseWorkFile(text);
      if ('problem' in file) throw new InputError(`${name} ${file.problem}.`);
      const { series, attachments } = studies.catalogue();
      if (![...series, ...attachments].some((member) => studyOf(member) === file.studyId))
        throw new InputError(`${name} holds the work of a study that is not open. Open that study first.`);
      await workOf(file.studyId).import(name, file.items);
      return file.items.length;
    }),
  ];
};
