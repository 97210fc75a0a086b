// Where one view's slice cuts another's.
import { viewDirection, type Camera } from '../geometry/camera';
import { directionToIndex, worldToIndex, type Grid } from '../geometry/grid';
import { addScaled, cross, dot, length, subtract, type Vec3 } from '../geometry/vector';

/** The sine of the least angle between two planes at which their line means something. */
const LEAST_SINE = 0.17;

/**
 * The line in which the plane of `slice` meets that of `viewer`, as far as the slice's own `grid` reaches. All three are
 * in one patient space. Null where they are nearly parallel, or meet outside the grid.
 */
export function referenceLine(viewer: Camera, slice: Camera, grid: Grid): [Vec3, Vec3] | null {
  const [own, other] = [viewDirection(viewer), viewDirection(slice)];
  const along = cross(own, other);
  if (length(along) < LEAST_SINE) return null;
  const across = cross(along, own);
  const point = addScaled(
    viewer.center,
    across,
    dot(subtract(slice.center, viewer.center), other) / dot(across, other),
  );
  const [start, step] = [worldToIndex(grid, point), directionToIndex(grid, along)];
  let [first, last] = [-Infinity, Infinity];
  for (const axis of [0, 1, 2]) {
    const [low, high] = [-0.5 - start[axis], grid.dimensions[axis] - 0.5 - start[axis]];
    if (Math.abs(step[axis]) < 1e-9) {
      if (low > 1e-6 || high < -1e-6) return null;
      continue;
    }
    first = Math.max(first, Math.min(low / step[axis], high / step[axis]));
    last = Math.min(last, Math.max(low / step[axis], high / step[axis]));
  }
  return first < last ? [addScaled(point, along, first), addScaled(point, along, last)] : null;
}
