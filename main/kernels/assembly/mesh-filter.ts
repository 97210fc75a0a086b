/**
 * One term of a Chebyshev series in A, the mean over each vertex's neighbours, on four floats a vertex:
 * previous = factor · A current − previous, and then sum += weight · previous.
 */
export function chebyshevStep(
  vertices: u32,
  starts: usize,
  neighbours: usize,
  current: usize,
  previous: usize,
  sum: usize,
  factor: f32,
  weight: f32,
): void {
  for (let vertex: u32 = 0; vertex < vertices; vertex++) {
    const first = load<u32>(starts + (vertex << 2));
    const end = load<u32>(starts + (vertex << 2), 4);
    const at = (<usize>vertex) << 4;
    let total = first === end ? v128.load(current + at) : f32x4.splat(0);
    for (let next = first; next < end; next++) {
      total = f32x4.add(total, v128.load(current + (load<u32>(neighbours + (next << 2)) << 4)));
    }
    const term = f32x4.sub(f32x4.mul(total, f32x4.splat(factor / <f32>max(1, end - first))), v128.load(previous + at));
    v128.store(previous + at, term);
    v128.store(sum + at, f32x4.add(v128.load(sum + at), f32x4.mul(term, f32x4.splat(weight))));
  }
}
