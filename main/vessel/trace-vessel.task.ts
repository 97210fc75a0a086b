import { InputError } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { lengthOf } from '@core/vessel/line';
import type { Trace } from '@core/vessel/path';
import { positionText } from '@core/view/labels';
import { nearestVoxel } from '@core/volume/sample';
import { averageCells, cellsFor, quantileOf } from '@main/anatomy/field';
import type { TaskContext } from '@main/workers/tasks';
import { centre } from './centre';
import { routeBetween, voxelsAround, type Contrast } from './route';
import { SOFT_TISSUE, type Scan } from './sections';

/** Hounsfield units: the least that blood with contrast has. */
const LEAST_ENHANCED = 110;

/** Null where a point is no brighter than what lies around it. */
function contrastAt({ volume, minimum, isCt }: Scan, point: Vec3): Contrast | null {
  const { grid } = volume;
  const finest = Math.min(...spacingOf(grid));
  const around = (reach: number): Float32Array =>
    averageCells(volume, cellsFor(grid, voxelsAround(grid, [point], reach), finest, 30000), minimum).values;
  const lumen = quantileOf(around(1.4 * finest), 0.7);
  if (isCt) {
    const ceiling = lumen + Math.max(150, 0.6 * (lumen - SOFT_TISSUE));
    return lumen < LEAST_ENHANCED ? null : { lumen, background: SOFT_TISSUE, ceiling };
  }
  const values = around(35);
  const [low, background] = [quantileOf(values, 0.15), quantileOf(values, 0.45)];
  return lumen - background > 1.5 * (background - low) ? { lumen, background, ceiling: Infinity } : null;
}

/** The centreline through some points of a vessel that is brighter than its surroundings, and its lumen. */
export default function task({ anchors, ...scan }: Scan & { anchors: Vec3[] }, context: TaskContext): Trace {
  const outside = anchors.find((anchor) => !nearestVoxel(scan.volume, anchor));
  if (outside) throw new InputError(`The point ${positionText(outside)} lies outside the volume.`);
  const contrasts = anchors.map((anchor) => contrastAt(scan, anchor));
  // A point between the ends may lead the line through an occlusion.
  const dark = [0, anchors.length - 1].find((end) => !contrasts[end]);
  if (dark !== undefined) {
    const which = `${dark === 0 ? 'first' : 'last'} point (${positionText(anchors[dark])})`;
    throw new InputError(`There is no contrast at the ${which}. Both ends must lie in a bright vessel.`);
  }
  const known = contrasts.filter((contrast) => contrast !== null);
  const legs = anchors.slice(1).map((_, leg) => {
    context.progress(leg / anchors.length);
    const own = contrasts.slice(leg, leg + 2).filter((contrast) => contrast !== null);
    // A click in a MIP may land on calcium, so the dimmer end stands for the blood.
    const [dimmer, brighter = dimmer] = (own.length > 0 ? own : known).toSorted((a, b) => a.lumen - b.lumen);
    return routeBetween(scan.volume, anchors.slice(leg, leg + 2), { ...dimmer, ceiling: brighter.ceiling }, context);
  });
  const route = { points: legs.flatMap(({ points }) => points), radii: legs.flatMap(({ radii }) => radii) };
  const shortest = Math.max(3 * Math.min(...spacingOf(scan.volume.grid)), route.radii[0], route.radii.at(-1)!);
  if (lengthOf(route.points) < shortest)
    throw new InputError('The points lie too close together to show which way the vessel runs.');
  return centre(scan, route, [anchors[0], anchors.at(-1)!], context);
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'trace-vessel': typeof task;
  }
}
