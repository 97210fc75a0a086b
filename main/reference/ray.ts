import { rayThrough, viewDirection, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import { indexGradients, type Grid } from '@core/geometry/grid';
import { addScaled, dot, length, scale, type Vec3 } from '@core/geometry/vector';
import { depthWeightAt, givesColour, LIGHT, type Projection } from '@core/projection/projection';
import { depthSpan, raySamples, sampleStep } from '@core/projection/sampling';
import type { Curve } from '@core/tone/curve';
import { trilinear, type Sampler } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';

export interface Scene {
  /** Scalar, on a regular grid. */
  volume: Volume;
  /** The histogram's minimum. NaN counts as it, and a ray that misses gives it. */
  minimum: number;
  camera: Camera;
  size: Size;
  projection: Projection;
  /** Needed where `projection.toneFirst` is set. */
  curve?: Curve;
  /** Leaves occlusion and shadows out of the cinematic look, as while a view moves. */
  shadowless?: boolean;
  /** Whether a segment hides a sample of a ray. The lighting here takes no note of it. */
  isCut?: (sample: number, index: Vec3) => boolean;
  /** The segment that is coloured at a sample of a volume rendering. The lighting takes no note of this either. */
  segmentAt?: (sample: number, index: Vec3) => { colour: Vec3; coverage: number };
}

/** One ray's samples, numbered from `first` (near) to `last`. Fractions of a number are allowed. */
export interface ValueRay {
  first: number;
  last: number;
  value(sample: number): number;
  /** The depth weight d. */
  weight(sample: number): number;
}

export interface Ray extends ValueRay {
  /** In patient space. */
  direction: Vec3;
  point(sample: number): Vec3;
  /** A colour under the headlight. */
  lit(sample: number, colour: Vec3): Vec3;
}

/** In patient space, from central differences one voxel to either side. */
export function gradientAt(grid: Grid, sampler: Sampler, [i, j, k]: Vec3): Vec3 {
  const gradients = indexGradients(grid);
  let gradient = scale(gradients[0], sampler(i + 1, j, k) - sampler(i - 1, j, k));
  gradient = addScaled(gradient, gradients[1], sampler(i, j + 1, k) - sampler(i, j - 1, k));
  return addScaled(gradient, gradients[2], sampler(i, j, k + 1) - sampler(i, j, k - 1));
}

/** Gives the ray through any point of the picture. */
export function raysOf({ volume, minimum, camera, size, projection, isCut }: Scene): (pixel: ScreenPoint) => Ray {
  const sampler = trilinear(volume, minimum);
  const step = sampleStep(volume.grid, projection);
  const [near, far] = depthSpan(volume.grid, camera, projection);
  const hidden = givesColour(projection) ? -Infinity : projection.mode === 'minip' ? Infinity : minimum;
  return (pixel) => {
    const line = rayThrough(camera, size, pixel);
    const { start, delta, first, last } = raySamples(volume.grid, camera, projection, line);
    const depthStep = step * dot(line.direction, viewDirection(camera));
    return {
      first,
      last,
      direction: line.direction,
      point: (m) => addScaled(line.origin, line.direction, m * step),
      value: (m) =>
        isCut?.(m, addScaled(start, delta, m))
          ? hidden
          : sampler(start[0] + m * delta[0], start[1] + m * delta[1], start[2] + m * delta[2]),
      weight: (m) => depthWeightAt(projection.depthWeight, Math.max(0, (m * depthStep - near) / (far - near))),
      lit(m, colour) {
        const gradient = gradientAt(volume.grid, sampler, addScaled(start, delta, m));
        const facing = length(gradient) > 0 ? Math.abs(dot(gradient, line.direction)) / length(gradient) : 1;
        const diffuse = scale(colour, LIGHT.ambient + LIGHT.diffuse * facing);
        return addScaled(diffuse, [1, 1, 1], LIGHT.specular * facing ** LIGHT.shininess);
      },
    };
  };
}
