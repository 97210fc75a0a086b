import type { Structure } from '@core/api/surfaces';
import { listLabels } from './label-map';
import { withPathInErrors, openDicom, type StructureSource } from './structure-source';
import { listRois } from './rtstruct';
import { listSegments } from './seg';

export default function structuresOf(source: StructureSource): Promise<Structure[]> {
  return withPathInErrors(source, () => {
    if (source.kind === 'labels') {
      return listLabels(source).flatMap(({ voxels, ...structure }) => (voxels > 0 ? structure : []));
    }
    return (source.kind === 'seg' ? listSegments : listRois)(openDicom(source.file).dataset);
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-structures': typeof structuresOf;
  }
}
