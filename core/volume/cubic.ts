/**
 * Catmull–Rom between `b` and `c`, a share `t` of the way. It is kept between the two, since an overshoot would draw a
 * rim beside every edge, with values that no voxel has. Its twin is in shaders/volume/plane.frag.glsl.
 */
export function cubic(a: number, b: number, c: number, d: number, t: number): number {
  const fromMiddle = 0.5 * (b - c + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))));
  const half = 0.5 * Math.abs(c - b);
  // A clamp without branches, which noise would make unpredictable.
  return 0.5 * (b + c + Math.abs(fromMiddle + half) - Math.abs(fromMiddle - half));
}

export type Interpolation = 'nearest' | 'linear' | 'cubic';

/** Stands in a picture of values where there is no volume. It is below every threshold, and fits a float32. */
export const OUTSIDE = -3.2e38;
