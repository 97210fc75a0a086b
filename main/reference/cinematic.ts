// The definition of the cinematic look: ambient occlusion and soft shadows, by rays through the classified volume.
import { depthOf } from '@core/geometry/camera';
import { worldToIndex } from '@core/geometry/grid';
import { addScaled, dot, normalize, scale, subtract, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import {
  DARK,
  keyDirection,
  LAYERS,
  LEAN,
  LIFT,
  lightFalloff,
  OCCLUSION,
  OCCLUSION_RAYS,
  SHADOW,
  shadowRays,
  STUDIO,
  voxelLength,
  type LightRay,
} from '@core/projection/cinematic';
import { cropBox, halfThickness } from '@core/projection/sampling';
import { stepOpacity, type Rgba } from '@core/projection/transfer-function';
import { trilinear } from '@core/volume/sample';
import { gradientAt, type Ray, type Scene } from './ray';

/** A sample of a ray, with its own colour and the share of the pixel that it gives. */
export interface Contribution {
  sample: number;
  colour: Vec3;
  share: number;
}

/** Points and directions are in patient space. */
export interface Studio {
  /** The share of the light from all sides that reaches a point, by the cosine to its normal. */
  openness(origin: Vec3, normal: Vec3, layer: number): number;
  /** The share of the key light that reaches a point. */
  keyShare(origin: Vec3, layer: number): number;
  /** A pixel's colour, from its contributions front to back. */
  lit(ray: Ray, contributions: Contribution[]): Vec3;
}

/** Each layer's part of the contributions: its premultiplied colour, its share and its mean sample. */
function layersOf(contributions: Contribution[]): Contribution[] {
  return Array.from({ length: LAYERS }, (_, layer) => {
    const filled = (opacity: number): number => clamp(opacity - layer / LAYERS, 0, 1 / LAYERS);
    let colour: Vec3 = [0, 0, 0];
    let [covered, depths] = [0, 0];
    for (const one of contributions) {
      const share = filled(covered + one.share) - filled(covered);
      colour = addScaled(colour, one.colour, share);
      depths += share * one.sample;
      covered += one.share;
    }
    return { colour, share: filled(covered), sample: depths / filled(covered) };
  });
}

/** Whether crop box, clip plane and slab leave a point in. What they take casts no shadow. */
function isKept({ volume, camera, projection }: Scene, point: Vec3): boolean {
  const [{ low, high }, { clip }] = [cropBox(volume.grid, projection), projection];
  return (
    worldToIndex(volume.grid, point).every((place, axis) => place >= low[axis] && place <= high[axis]) &&
    (clip === null || dot(subtract(point, clip.point), clip.normal) <= 0) &&
    Math.abs(depthOf(camera, point)) <= halfThickness(projection)
  );
}

export function studioOf(scene: Scene, classify: (value: number) => Rgba): Studio {
  const { volume, camera, shadowless } = scene;
  const sampler = trilinear(volume, scene.minimum);
  const opacityAt = (point: Vec3): number => {
    const index = worldToIndex(volume.grid, point);
    return scene.isCut?.(NaN, index) ? 0 : classify(sampler(...index))[3];
  };
  const [voxel, key, keyRays] = [voxelLength(volume.grid), keyDirection(camera), shadowRays(camera)];
  const [atCentre, perDepth] = lightFalloff(volume.grid, camera, scene.projection);

  /** Steps grow with the distance. Over the far half of its reach, what a ray meets counts less and less. */
  function visibility(origin: Vec3, { direction, phase }: LightRay, kind: typeof OCCLUSION | typeof SHADOW): number {
    const { steps, reach } = kind;
    let [passing, blocked] = [1, 0];
    for (let n = 0; n < steps && passing >= DARK; n++) {
      const along = ((n + phase) / steps) ** 2;
      const point = addScaled(origin, direction, along * reach * voxel);
      const opacity = isKept(scene, point) ? opacityAt(point) : 0;
      const stopped = passing * stepOpacity(opacity, (reach * voxel * (2 * n + 1)) / steps ** 2);
      blocked += stopped * Math.min(1, 2 - 2 * along);
      passing -= stopped;
    }
    return 1 - blocked;
  }

  const openness: Studio['openness'] = (origin, normal, layer) => {
    let [sum, weights] = [0, 0];
    for (const { direction, phase } of OCCLUSION_RAYS[layer]) {
      const cosine = dot(direction, normal);
      const outward = { direction: scale(direction, cosine < 0 ? -1 : 1), phase };
      sum += Math.abs(cosine) * visibility(origin, outward, OCCLUSION);
      weights += Math.abs(cosine);
    }
    return sum / weights;
  };

  const keyShare: Studio['keyShare'] = (origin, layer) =>
    keyRays[layer].reduce((sum, ray) => sum + visibility(origin, ray, SHADOW), 0) / SHADOW.rays;

  /**
   * Along the values' gradient, to the side that is less opaque. One that faces away is mirrored towards the eye. Crop
   * and clip are no edge here: the noise on their faces would be lit as relief, which in a lumen looks like a clot.
   */
  function normalAt(point: Vec3, direction: Vec3): Vec3 {
    const uphill = normalize(gradientAt(volume.grid, sampler, worldToIndex(volume.grid, point)));
    const [above, below] = [1, -1].map((side) => opacityAt(addScaled(point, uphill, side * LIFT * voxel)));
    const edge = (below - above) / (below + above + 1e-3);
    const outward = scale(uphill, edge);
    const back = 2 * Math.max(0, dot(outward, direction)) + LEAN * (1 - Math.abs(edge));
    return normalize(addScaled(outward, direction, -back));
  }

  function litLayer(ray: Ray, { colour, share, sample }: Contribution, layer: number): Vec3 {
    const [point, { direction }] = [ray.point(sample), ray];
    const normal = normalAt(point, direction);
    const origin = addScaled(point, normal, LIFT * voxel);
    const open = shadowless ? 1 : openness(origin, normal, layer);
    const keyed = Math.max(0, dot(normal, key)) * (shadowless ? 1 : keyShare(origin, layer));
    const around = STUDIO.ambient - STUDIO.fill * dot(normal, direction);
    const highlight = STUDIO.specular * clamp(dot(normal, normalize(subtract(key, direction)))) ** STUDIO.shininess;
    const shaded = addScaled(scale(colour, open * around + keyed * STUDIO.key), [1, 1, 1], share * keyed * highlight);
    return scale(shaded, atCentre + perDepth * depthOf(camera, point));
  }

  const lit: Studio['lit'] = (ray, contributions) =>
    layersOf(contributions).reduce<Vec3>(
      (sum, one, layer) => (one.share > 0 ? addScaled(sum, litLayer(ray, one, layer), 1) : sum),
      [0, 0, 0],
    );
  return { openness, keyShare, lit };
}
