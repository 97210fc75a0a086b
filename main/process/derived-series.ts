import type { Meaning } from '@core/process/derived';
import type { SeriesInfo, TagRow } from '@core/study/series';
import { layoutOf, slabVoxels, type Volume, type VolumeLayout } from '@core/volume/volume';
import { idOf } from '@main/study/identity';
import { slabToRead } from '@main/study/selection';
import type { Series } from '@main/study/series';

/**
 * Describes a computed volume as a series of its parent's patient, study and frame of reference. `how` names the computation,
 * and `inputs` whatever else decided it: the same of both gives the same id, and with it the same saved work.
 */
export function derivedInfo(
  parent: SeriesInfo,
  layout: VolumeLayout,
  how: string,
  meaning: Meaning,
  inputs: unknown,
): SeriesInfo {
  return {
    ...parent,
    ...meaning,
    id: idOf(parent.id, how, JSON.stringify(inputs)),
    format: 'derived',
    derivedFrom: parent.derivedFrom ?? parent.id,
    seriesUid: '',
    seriesNumber: null,
    description: `Derived: ${how} of ${parent.description.replace(/^Derived: /, '') || parent.modality}`,
    layout: layoutOf(layout),
    timepoints: 1,
    timeLabels: [''],
    timeSeconds: undefined,
    subtraction: undefined,
    stack: undefined,
    sliceWindows: undefined,
    images: undefined,
    voiTables: [],
    covers: undefined,
    hasGradients: undefined,
    warnings: [
      'Computed by Halftone, and not as acquired. It is not kept when the study is closed.',
      ...parent.warnings,
    ],
  };
}

export function derivedTags(parent: SeriesInfo, how: string, units: string): TagRow[] {
  const rows = Object.entries({ Computation: how, 'Computed from': parent.description, Units: units });
  return rows.map(([name, value]) => ({ depth: 0, tag: '', vr: '', name, value }));
}

export function derivedSeries(
  parent: SeriesInfo,
  volume: Volume,
  how: string,
  meaning: Meaning,
  inputs: unknown,
): Series {
  const info = derivedInfo(parent, volume, how, meaning, inputs);
  return {
    info,
    read(target, selection) {
      const { count } = slabToRead(info, target, selection);
      const voxels = slabVoxels(volume, selection.first, count);
      const factor = selection.suv && info.suv?.available ? (info.suv.factor ?? 1) : 1;
      target.set(factor === 1 ? voxels : Float32Array.from(voxels, (value) => value * factor));
      return Promise.resolve([]);
    },
    tags: () => Promise.resolve(derivedTags(parent, how, meaning.units)),
  };
}
