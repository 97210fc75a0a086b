import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import type { Host } from '@main/host/host';
import { LABELS_PER_LAYER } from '@main/study/lab/slicer-segments';
import type { Work } from '@main/study/series';
import { imageSlicesOf } from './image-slices';
import type { StructureSize } from './measure-structures.task';
import type { StructureSource } from './structure-source';

export type Sources = Pick<Host, 'studies' | 'volumes'>;
type Place = { seriesId: string } | { attachmentId: string };

function layerCount({ studies }: Sources, place: Place): number {
  const series = 'seriesId' in place ? studies.get(place.seriesId) : undefined;
  return series?.segments?.length ? series.info.timepoints : 1;
}

/** What holds the structure of this number: a file with the images that it may be drawn on, or a label map's layer. */
export async function structureSourceOf(
  host: Sources,
  place: Place,
  number: number,
  work: Work,
): Promise<StructureSource> {
  if ('seriesId' in place) {
    const { info, segments: names = [] } = host.studies.get(place.seriesId);
    const layer = layerCount(host, place) > 1 ? Math.max(0, Math.floor(number / LABELS_PER_LAYER)) : 0;
    const volume = await host.volumes.whole({ seriesId: info.id, time: layer, suv: false, variant: 'acquired' }, work);
    return { kind: 'labels', volume, layer, names, path: info.path };
  }
  const { file, info } = host.studies.attachment(place.attachmentId);
  if (info.kind !== 'rtstruct' && info.kind !== 'seg')
    throw new InputError(`${info.path}: a ${info.kind === 'mesh' ? 'mesh' : 'document'} has no structures.`);
  const images = host.studies
    .catalogue()
    .series.filter(({ format, positioned, localizer }) => format === 'dicom' && positioned && !localizer)
    .filter(
      ({ patientKey, frameOfReference }) =>
        patientKey === info.patientKey && frameOfReference === info.frameOfReference,
    );
  return { kind: info.kind, file, path: info.path, images: images.map(imageSlicesOf) };
}

async function fromEachLayer<Item>(
  host: Sources,
  place: Place,
  work: Work,
  read: (source: StructureSource) => Promise<Item[]>,
): Promise<Item[]> {
  const items: Item[] = [];
  for (let layer = 0; layer < layerCount(host, place); layer++)
    items.push(...(await read(await structureSourceOf(host, place, layer * LABELS_PER_LAYER, work))));
  return items;
}

export const structuresAt = (host: Sources, place: Place, work: Work): Promise<Structure[]> =>
  fromEachLayer(host, place, work, (source) => work.tasks.run('surface-structures', source, { signal: work.signal }));

export const structureSizesAt = (host: Sources, place: Place, work: Work): Promise<StructureSize[]> =>
  fromEachLayer(host, place, work, (source) => work.tasks.run('measure-structures', source, { signal: work.signal }));
