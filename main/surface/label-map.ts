import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { maskWhere, type BitMask } from '@core/segment/bit-mask';
import type { Volume } from '@core/volume/volume';

const MOST_LABELS = 200;

/** The values other than 0, if they are few and whole. */
export function listLabels({ voxels, slope, intercept, type }: Volume): Structure[] {
  const stored = new Set<number>();
  for (let at = 0, last = NaN; at < voxels.length && stored.size <= MOST_LABELS; at++) {
    if (voxels[at] !== last) stored.add((last = voxels[at]));
  }
  const labels = [...stored].map((value) => value * slope + intercept).filter(Boolean);
  if (type === 'rgba' || stored.size > MOST_LABELS || !labels.every(Number.isInteger)) {
    throw new InputError(`it is no label map, which has at most ${MOST_LABELS} values, all whole. Use a threshold.`);
  }
  return labels
    .sort((a, b) => a - b)
    .map((number) => ({ number, name: `Label ${number}`, colour: null, frameOfReference: '' }));
}

export function labelMask({ voxels, grid, slope, intercept, slicePlaces }: Volume, label: number): BitMask {
  if (slicePlaces) throw new InputError('a label map with uneven slice gaps is not supported.');
  return maskWhere(grid, (at) => voxels[at] * slope + intercept === label);
}
