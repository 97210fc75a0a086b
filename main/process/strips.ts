import { MOST_RADIUS, type Filter } from '@core/process/steps';
import { aligned } from '@main/projection/scratch';

/** Rows filtered at a time. They bound the working space; strips of 32 would fit a nearer cache, but read and write slower. */
export const STRIP_ROWS = 256;

/** How many voxels a filter looks to either side: within a slice, and across slices. */
function reachOf(filter: Filter): [number, number] {
  const reach = 'radius' in filter ? filter.radius : filter.op === 'threshold' || filter.op === 'mask' ? 0 : 1;
  return [reach, filter.op.endsWith('2d') ? 0 : reach];
}

/** A task's working space, as offsets: two small tables, the rows as they are stored, and the planes. */
export function stripSpace(filter: Filter, columns: number) {
  const [reach, depth] = reachOf(filter);
  const lead = aligned(4 * MOST_RADIUS);
  const pitch = aligned(4 * columns + 2 * lead);
  const planeBytes = pitch * (STRIP_ROWS + 2 * reach);
  const raw = 256;
  const planeAt = (n: number): number => raw + (n + 1) * planeBytes + lead;
  const ring = Array.from({ length: 2 * depth + 1 }, (_, n) => planeAt(n + 2));
  return {
    reach,
    depth,
    pitch,
    taps: 0,
    numbers: 128,
    raw,
    spare: [planeAt(0), planeAt(1)],
    ring,
    bytes: planeAt(ring.length + 2),
  };
}
