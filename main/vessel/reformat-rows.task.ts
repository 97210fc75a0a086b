import { directionToIndex, worldToIndex } from '@core/geometry/grid';
import { scale } from '@core/geometry/vector';
import { depthWeightAt, modeOf } from '@core/projection/projection';
import { EDGE_SLACK, sampleStep } from '@core/projection/sampling';
import { lineOf } from '@core/vessel/line';
import { unfold } from '@core/vessel/unfold';
import { trilinear } from '@core/volume/sample';
import type { ValueRay } from '@main/reference/ray';
import { projectValue } from '@main/reference/ray-cast';
import type { TaskContext } from '@main/workers/tasks';
import type { ReformatScene } from './reformat';

/** A slab's rays run at right angles to the curved sheet, and take their samples as those of a flat slab do. */
export default function task(
  scene: ReformatScene & { first: number; count: number },
  context: TaskContext,
): Float32Array {
  const { volume, projection, box, size, first, count } = scene;
  const { grid } = volume;
  const flat = unfold(lineOf(scene.points), scene.unfolding);
  const [sampler, step] = [trilinear(volume, scene.minimum), sampleStep(grid, projection)];
  const reach = modeOf(projection).thin ? 0 : Math.round((projection.slab ?? 0) / 2 / step);
  const xs = Array.from({ length: size.width }, (_, n) => box.x + ((n + 0.5) * box.width) / size.width);
  const ys = Array.from({ length: count }, (_, n) => box.y - ((first + n + 0.5) * box.height) / size.height);
  const [alongs, asides] = flat.upright ? [ys, xs] : [xs, ys];
  const [span, breadth] = flat.upright ? [flat.size.height, flat.size.width] : [flat.size.width, flat.size.height];
  const [start, delta] = [new Float64Array(3), new Float64Array(3)];
  const ray: ValueRay = {
    first: 0,
    last: 0,
    value: (m) => sampler(start[0] + m * delta[0], start[1] + m * delta[1], start[2] + m * delta[2]),
    weight: (m) => depthWeightAt(projection.depthWeight, reach > 0 ? (m + reach) / (2 * reach) : 0),
  };
  const values = new Float32Array(size.width * count).fill(NaN);
  alongs.forEach((along, row) => {
    if (Math.abs(along) > span / 2) return;
    context.throwIfCancelled();
    const ruling = flat.rulingThrough([along, along, 0]);
    const [origin, side] = [worldToIndex(grid, ruling.origin), directionToIndex(grid, ruling.side)];
    delta.set(directionToIndex(grid, scale(ruling.depth, step)));
    for (let n = 0; n < asides.length; n++) {
      if (Math.abs(asides[n]) > breadth / 2) continue;
      let near = -reach;
      let far = reach;
      for (let axis = 0; axis < 3; axis++) {
        start[axis] = origin[axis] + asides[n] * side[axis];
        const low = (-0.5 - start[axis]) / (delta[axis] || 1e-12);
        const high = (grid.dimensions[axis] - 0.5 - start[axis]) / (delta[axis] || 1e-12);
        near = Math.max(near, Math.min(low, high));
        far = Math.min(far, Math.max(low, high));
      }
      ray.first = Math.ceil(near - EDGE_SLACK);
      ray.last = Math.floor(far + EDGE_SLACK);
      if (ray.last < ray.first) continue;
      values[flat.upright ? row * size.width + n : n * size.width + row] =
        reach > 0 ? projectValue(ray, scene) : ray.value(0);
    }
  });
  return values;
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'reformat-rows': typeof task;
  }
}
