import { isDeepStrictEqual } from 'node:util';
import {
  echoNode,
  listNodes,
  previewSending,
  removeNode,
  retrieveStudy,
  saveNode,
  searchNode,
  sendStudy,
} from '@core/api/pacs';
import { InputError } from '@core/errors';
import type { PacsNode } from '@core/pacs/node';
import { measurementReport } from '@main/export/report/measurement-report';
import type { Host } from '@main/host/host';
import { copiesFolder } from '@main/library/copies';
import { NodesFile, type NodeEntry } from '@main/pacs/nodes-file';
import { partialWarnings } from '@main/study/partial-mark';
import type { DicomObject } from '@main/study/dicom/object';
import type { TaskOptions } from '@main/workers/tasks';
import { route, type CallWork, type Route } from '../route';

/** A transfer may take minutes, and the views need the pool meanwhile. */
const apart = ({ signal, onProgress }: CallWork): TaskOptions => ({ signal, onProgress, apart: true });

export default ({ folders, studies, tasks }: Host): Route[] => {
  const nodes = new NodesFile(folders.data);

  async function entryOf(shown: PacsNode): Promise<NodeEntry> {
    const entry = await nodes.get(shown.name);
    if (!isDeepStrictEqual(entry.node, shown))
      throw new InputError(`The node ${shown.name} has been changed elsewhere. Open this dialog again.`);
    return entry;
  }

  function objectsOf(studyId: string): DicomObject[] {
    const objects = studies.objectsOf(studyId);
    if (objects.length === 0) throw new InputError('This study has no DICOM files, or is no longer open.');
    return objects;
  }

  return [
    route(listNodes, () => nodes.list()),
    route(saveNode, ({ node, secret, replaces }) => nodes.save(node, secret, replaces)),
    route(removeNode, ({ name }) => nodes.remove(name)),
    route(echoNode, async ({ node }, work) => {
      await tasks.run('pacs-echo', await entryOf(node), apart(work));
      return null;
    }),
    route(searchNode, async ({ node, query }, work) =>
      tasks.run('pacs-search', { entry: await entryOf(node), query }, apart(work)),
    ),
    route(retrieveStudy, async ({ node, study }, work) =>
      tasks.run('pacs-retrieve', { entry: await entryOf(node), study, parent: copiesFolder(folders) }, apart(work)),
    ),
    route(previewSending, ({ studyId }) => {
      const objects = objectsOf(studyId);
      return {
        files: objects.length,
        modalities: [...new Set(objects.map(({ series }) => series.modality))].sort(),
        warnings: partialWarnings(studies.catalogue().series.filter((info) => info.studyId === studyId)),
      };
    }),
    route(sendStudy, async ({ node, studyId, results }, work) => {
      if (results.some(({ seriesId }) => studies.get(seriesId).info.studyId !== studyId))
        throw new InputError('A measurement is of another study than the one that is sent.');
      const report = results.length > 0 ? await measurementReport(studies, results, work) : undefined;
      const input = { entry: await entryOf(node), objects: objectsOf(studyId), cacheFolder: folders.cache, report };
      return tasks.run('pacs-send', input, apart(work));
    }),
  ];
};
