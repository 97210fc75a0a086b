import type { Annotation } from '@core/annotations/annotation';
import type { Box } from '@core/annotations/place-tags';
import { viewTransformOf, type ViewTransform } from '@core/annotations/view-transform';
import {
  depthOf,
  rayThrough,
  screenToWorld,
  viewDirection,
  worldToScreen,
  type ScreenPoint,
  type Size,
} from '@core/geometry/camera';
import { spacingOf } from '@core/geometry/grid';
import { addScaled, dot, type Vec3 } from '@core/geometry/vector';
import { isHidden, pickSurface } from '@core/illustration/pick';
import { modeOf } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import type { Fusion, View } from '@core/view/view';
import type { Drawing } from './surface/drawing';
import { pointMeantAt, pointShownAt } from './viewport/actions';

/** A picture that can be annotated: a slice, a 3D view of a volume, or an illustration. */
export interface Stage extends ViewTransform {
  size: Size;
  /** Whose annotations it shows. New ones go to the first. */
  owners: string[];
  time: number;
  /** What lies over a volume, which its regions measure too. */
  fusion?: Fusion | null;
  /** The 3D point that a pixel shows, if it shows one. */
  pick(at: ScreenPoint): Promise<Vec3 | null>;
  /** Whether a point lies behind something, or off the slice. */
  hides(point: Vec3): Promise<boolean>;
  /** Whether all that `pick` finds lies on a surface, so that a stroke can be laid on it. */
  solid: boolean;
  /** Whether it is drawn on white. */
  onPaper: boolean;
  /** Whether it is one of several of the same anatomy. A region then has only its name, and only in the active one. */
  sparing?: boolean;
  /** What a legend covers, which labels keep clear of. */
  covered?: Box;
}

export function volumeStage(view: View, info: SeriesInfo, size: Size): Stage {
  const handle = { view, info };
  const { camera, halfThickness } = viewTransformOf(view, info.layout);
  // A rendering's soft surface lies a little deeper or nearer from each side.
  const tolerance = 4 * Math.max(...spacingOf(info.layout.grid));
  const { opaque } = modeOf(view.projection);
  return {
    camera,
    halfThickness,
    size,
    owners: [info.id],
    time: view.time,
    fusion: view.fusion,
    // A click may go through the surface, to what is fused.
    solid: opaque && !view.fusion,
    onPaper: false,
    pick: async (at) => (halfThickness === null ? pointMeantAt(handle, size, at) : screenToWorld(camera, size, at)),
    async hides(point) {
      if (halfThickness !== null) return Math.abs(depthOf(camera, point)) > halfThickness;
      const front = opaque && (await pointShownAt(handle, size, worldToScreen(camera, size, point)));
      return front ? depthOf(camera, point) - depthOf(camera, front) > tolerance : false;
    },
  };
}

/** A point that was picked on a volume rendering or a slice lies a little under the smoothed surface. In millimetres. */
const SURFACE_TOLERANCE = 1.5;

export const surfaceStage = ({ objects, camera, cuts, shading }: Drawing, size: Size, owners: string[]): Stage => ({
  camera,
  size,
  owners,
  halfThickness: null,
  time: 0,
  solid: true,
  onPaper: shading.ground === 'white',
  pick: async (at) => pickSurface(objects, camera, size, at, cuts)?.point ?? null,
  hides: async (point) => isHidden(objects, camera, point, SURFACE_TOLERANCE, cuts),
});

/** The point under a pixel that lies as deep as `like`. */
export function pointBeside({ camera, size }: Stage, at: ScreenPoint, like: Vec3): Vec3 {
  const depth = depthOf(camera, like);
  const { origin, direction } = rayThrough(camera, size, at);
  return addScaled(origin, direction, depth / dot(direction, viewDirection(camera)));
}

/** For each point of an annotation, whether it is hidden. An arrow goes by its tip, and a stroke by its middle. */
export async function hiddenPoints({ kind, points, anchored }: Annotation, stage: Stage): Promise<boolean[]> {
  if (!anchored) return [];
  if (kind === 'arrow' || kind === 'stroke') return [await stage.hides(points[points.length >> 1])];
  return Promise.all(points.map((point) => stage.hides(point)));
}
