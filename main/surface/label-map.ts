import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { maskWhere, type BitMask } from '@core/segment/bit-mask';
import type { Volume } from '@core/volume/volume';
import { LABELS_PER_LAYER, type NamedLabel } from '@main/study/lab/slicer-segments';

const MOST_LABELS = 200;

/** How an ordinary image is refused. */
export const NO_LABEL_MAP = 'it is no label map';

/** One volume of a label map. Only a file that names its segments has several. */
export interface LabelLayer {
  volume: Volume;
  layer: number;
  names: NamedLabel[];
}

/** The values other than 0, if they are few and whole, and the segments that the header names in this layer. */
export function listLabels({ volume, layer, names }: LabelLayer): (Structure & { voxels: number })[] {
  const { voxels, slope, intercept, type } = volume;
  const named = new Map(names.filter((name) => name.layer === layer).map((name) => [name.value, name]));
  const most = MOST_LABELS + named.size;
  const counts = new Map<number, number>();
  for (let at = 0, start = 0; at < voxels.length && counts.size <= most; start = at) {
    do at++;
    while (at < voxels.length && voxels[at] === voxels[start]);
    const value = voxels[start] * slope + intercept || 0;
    counts.set(value, (counts.get(value) ?? 0) + at - start);
  }
  const labels = [...new Set([...counts.keys(), ...named.keys()])].filter(Boolean);
  if (type === 'rgba' || counts.size > most || !labels.every(Number.isInteger)) {
    throw new InputError(`${NO_LABEL_MAP}, which has at most ${MOST_LABELS} values, all whole. Use a threshold.`);
  }
  return labels
    .sort((a, b) => a - b)
    .map((value) => ({
      number: layer * LABELS_PER_LAYER + value,
      name: named.get(value)?.name || `Label ${value}`,
      colour: named.get(value)?.colour ?? null,
      frameOfReference: '',
      voxels: counts.get(value) ?? 0,
    }));
}

export function labelMask({ volume, layer }: LabelLayer, number: number): BitMask {
  const { voxels, grid, slope, intercept, slicePlaces } = volume;
  if (slicePlaces) throw new InputError('a label map with uneven slice gaps is not supported.');
  const label = number - layer * LABELS_PER_LAYER;
  return maskWhere(grid, (at) => voxels[at] * slope + intercept === label);
}
