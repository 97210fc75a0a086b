// Gradients, and the light of main/reference/ray.ts.
import { dot, power, scaled } from './maths';
import { direction, placeOf } from './scene';
import { sampleAt } from './voxels';

/** Five vectors: the gradients of the three indices; ambient, diffuse, specular, shininess; the surface's colour. */
export let shading: usize;

export function setShading(address: usize): void {
  shading = address;
}

function slopeAlong<T>(place: v128, axis: i32, unit: v128): v128 {
  const rise = sampleAt<T>(f32x4.add(place, unit)) - sampleAt<T>(f32x4.sub(place, unit));
  return scaled(v128.load(shading + 16 * axis), rise);
}

/** In patient space. */
export function gradientAt<T>(place: v128): v128 {
  const inSlice = f32x4.add(slopeAlong<T>(place, 0, f32x4(1, 0, 0, 0)), slopeAlong<T>(place, 1, f32x4(0, 1, 0, 0)));
  return f32x4.add(inSlice, slopeAlong<T>(place, 2, f32x4(0, 0, 1, 0)));
}

export function lit<T>(sample: f32, rgba: v128): v128 {
  const gradient = inline.always(gradientAt<T>(placeOf(sample)));
  const length = sqrt(dot(gradient, gradient));
  const facing = length > 0 ? min<f32>(1, abs(dot(gradient, direction)) / length) : 1;
  const highlight = load<f32>(shading, 56) * power(facing, load<f32>(shading, 60));
  return f32x4.add(scaled(rgba, load<f32>(shading, 48) + load<f32>(shading, 52) * facing), f32x4.splat(highlight));
}
