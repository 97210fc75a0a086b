// Values have `width` floats a vertex, from 1 to 3. Loads take four, and so read up to 12 bytes past an array's end.

function storeLanes(at: usize, values: v128, width: u32): void {
  if (width === 1) v128.store32_lane(at, values, 0);
  else v128.store64_lane(at, values, 0);
  if (width === 3) v128.store32_lane(at, values, 2, 8);
}

/** The first term of a series, from the values at `sum`. */
export function beginSeries(floats: usize, current: usize, previous: usize, sum: usize, weight: f32): void {
  memory.copy(current, sum, floats << 2);
  memory.fill(previous, 0, floats << 2);
  for (let at = sum; at < sum + (floats << 2); at += 4) store<f32>(at, weight * load<f32>(at));
}

/**
 * One term of a Chebyshev series in A, the mean over each vertex's neighbours:
 * previous = factor · A current − previous, and then sum += weight · previous.
 */
export function chebyshevStep(
  vertices: u32,
  width: u32,
  starts: usize,
  neighbours: usize,
  current: usize,
  previous: usize,
  sum: usize,
  factor: f32,
  weight: f32,
): void {
  const stride = <usize>(width << 2);
  for (let vertex: u32 = 0; vertex < vertices; vertex++) {
    const first = load<u32>(starts + (vertex << 2));
    const end = load<u32>(starts + (vertex << 2), 4);
    const at = vertex * stride;
    let total = first === end ? v128.load(current + at) : f32x4.splat(0);
    for (let next = first; next < end; next++) {
      total = f32x4.add(total, v128.load(current + load<u32>(neighbours + (next << 2)) * stride));
    }
    const term = f32x4.sub(f32x4.mul(total, f32x4.splat(factor / <f32>max(1, end - first))), v128.load(previous + at));
    inline.always(storeLanes(previous + at, term, width));
    inline.always(storeLanes(sum + at, f32x4.add(v128.load(sum + at), f32x4.mul(term, f32x4.splat(weight))), width));
  }
}
