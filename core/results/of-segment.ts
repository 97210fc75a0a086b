import { indexToWorld } from '../geometry/grid';
import { addScaled, scale, type Vec3 } from '../geometry/vector';
import { formatValue } from '../numbers';
import { countVoxels, millilitresOf, runsOf, type BitMask } from '../segment/bit-mask';
import { presetAmong, PRESETS } from '../segment/presets';
import type { Segment } from '../segment/segment';
import type { Numbers } from './result';

function centroidOf(mask: BitMask): Vec3 {
  const [columns, rows] = mask.grid.dimensions;
  let sum: Vec3 = [0, 0, 0];
  let at = 0;
  runsOf(mask).forEach((length, n) => {
    const end = at + length;
    // A run may go on over several rows.
    while (n % 2 === 1 && at < end) {
      const [i, row] = [at % columns, Math.floor(at / columns)];
      const count = Math.min(end - at, columns - i);
      sum = addScaled(sum, [i + (count - 1) / 2, row % rows, Math.floor(row / rows)], count);
      at += count;
    }
    at = end;
  });
  return indexToWorld(mask.grid, scale(sum, 1 / countVoxels(mask)));
}

/** Of a segment that has voxels: its volume, at its centre of mass. */
export function segmentNumbers(segment: Segment): Numbers {
  const { id, name, methods, growth } = segment;
  const preset = presetAmong(methods);
  return {
    id,
    name,
    region: { kind: 'point', points: [centroidOf(segment)] },
    amounts: [{ quantity: 'Segment volume', value: formatValue(millilitresOf(segment)), unit: 'ml' }],
    notes: [
      `${countVoxels(segment)} voxels`,
      growth?.finished === false && 'Its growing was not finished',
      methods.length > 0 && `Made by: ${methods.join(', ')}`,
      preset && PRESETS[preset].caveat,
    ].filter((note) => typeof note === 'string'),
  };
}
