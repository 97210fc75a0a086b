import { union, without, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, islandsOf } from '@core/segment/islands';
import { keepWhere } from '@core/segment/spans';
import type { Volume } from '@core/volume/volume';
import { bodyOf } from './survey';

/** HU: half way from air to skin. */
const SKIN = -450;
/** A share of the largest part's volume. */
const SPECK = 0.004;

/** The body as one solid, without the table, clothes and cables. */
export function skinOf(volume: Volume): BitMask {
  const { voxels, slope, intercept } = volume;
  const { around, interior } = bodyOf(volume);
  const tissue = keepWhere(without(around, interior), (voxel) => voxels[voxel] * slope + intercept > SKIN);
  const parts = islandsOf(union(interior, tissue));
  return fillHoles(parts.where(({ voxels: count }) => count > SPECK * parts.all[0].voxels));
}
