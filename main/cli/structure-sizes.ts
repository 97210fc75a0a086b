import { InputError, messageOf } from '@core/errors';
import { Studies } from '@main/host/studies';
import { Volumes } from '@main/host/volumes';
import type { Scan, Work } from '@main/study/series';
import { NO_LABEL_MAP } from '@main/surface/label-map';
import type { StructureSize } from '@main/surface/measure-structures.task';
import { structureSizesAt } from '@main/surface/structures';
import { printWarnings } from './input';

/** The sizes of the structures in every SEG, RTSTRUCT and label map. What cannot be measured is warned of. */
export async function structureSizes(found: Scan, work: Work): Promise<Omit<StructureSize, 'problem'>[]> {
  const studies = new Studies();
  await studies.add(found);
  const host = { studies, volumes: new Volumes(studies, work.tasks) };
  const orWarning = (error: unknown): StructureSize[] => {
    if (!(error instanceof InputError)) throw error;
    if (!error.message.includes(NO_LABEL_MAP)) printWarnings([messageOf(error)]);
    return [];
  };
  const sizes: StructureSize[] = [];
  for (const { info } of found.attachments) {
    if (info.kind === 'rtstruct' || info.kind === 'seg')
      sizes.push(...(await structureSizesAt(host, { attachmentId: info.id }, work).catch(orWarning)));
  }
  for (const { info, segments } of found.series) {
    if (info.format === 'dicom' || (info.timepoints > 1 && !segments?.length)) continue;
    const labels = await structureSizesAt(host, { seriesId: info.id }, work).catch(orWarning);
    sizes.push(...labels.map((size) => (info.calibration === 'none' ? { ...size, millilitres: null } : size)));
  }
  printWarnings(sizes.flatMap(({ problem }) => problem ?? []));
  return sizes.map(({ name, millilitres, voxels }) => ({
    name,
    millilitres: millilitres && Number(millilitres.toPrecision(6)),
    voxels,
  }));
}
