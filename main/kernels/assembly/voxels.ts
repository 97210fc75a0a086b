// A volume's stored values: trilinear samples, and the maxima of its blocks.
import { finite } from './lanes';
import { mixed } from './maths';

/** Blocks are 8³ cells. Their ranges come from block-ranges.ts. */
const BLOCK_BITS = 3;
const BLOCK = 1 << BLOCK_BITS;

let voxels: usize;
let columns: i32;
let rows: i32;
let blocks: usize;
let blockColumns: i32;
let blockRows: i32;
/** Cells are 8³ voxels too, but lie 4 apart. Without their maxima it is 0, as `blocks` may be. */
export let cells: usize;
let cellColumns: i32;
let cellRows: i32;
/** In bytes; 0 where there is only one. */
let toNextRow: usize;
let toNextSlice: usize;
let lastVoxel = f32x4(0, 0, 0, 0);
let lastCell = f32x4(0, 0, 0, 0);
export let missing: f32;

export function setVolume(
  address: usize,
  bytes: i32,
  x: i32,
  y: i32,
  z: i32,
  minimum: f32,
  ranges: usize,
  maxima: usize,
): void {
  cells = maxima;
  cellColumns = (x + 3) >> 2;
  cellRows = (y + 3) >> 2;
  voxels = address;
  columns = x;
  rows = y;
  missing = minimum;
  blocks = ranges;
  blockColumns = (x + BLOCK - 1) >> BLOCK_BITS;
  blockRows = (y + BLOCK - 1) >> BLOCK_BITS;
  toNextRow = y > 1 ? x * bytes : 0;
  toNextSlice = z > 1 ? x * y * bytes : 0;
  lastVoxel = f32x4(<f32>(x - 1), <f32>(y - 1), <f32>(z - 1), 0);
  lastCell = f32x4.pmax(f32x4.sub(lastVoxel, f32x4.splat(1)), f32x4.splat(0));
}

function inside(place: v128): v128 {
  return f32x4.pmin(f32x4.pmax(place, f32x4.splat(0)), lastVoxel);
}

/** Exact for whole numbers from 0 to 2²³, and cheaper than the saturating conversion. */
function integers(whole: v128): v128 {
  const bias = f32x4.splat(8388608);
  return i32x4.sub(f32x4.add(whole, bias), bias);
}

/** The four voxels of a cell in one slice. */
function corners<T>(at: usize): v128 {
  if (isFloat<T>()) return finite<T>(v128.load64_lane(at + toNextRow, v128.load64_zero(at), 1), f32x4.splat(missing));
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(v128.load32_lane(at + toNextRow, v128.load32_zero(at), 1)));
}

export function sampleAt<T>(place: v128): f32 {
  const kept = inline.always(inside(place));
  const cell = f32x4.pmin(f32x4.floor(kept), lastCell);
  const share = f32x4.sub(kept, cell);
  const index = inline.always(integers(cell));
  const row = i32x4.extract_lane(index, 2) * rows + i32x4.extract_lane(index, 1);
  const at = voxels + <usize>(row * columns + i32x4.extract_lane(index, 0)) * sizeof<T>();
  const near = inline.always(corners<T>(at));
  const square = mixed(near, inline.always(corners<T>(at + toNextSlice)), v128.shuffle<f32>(share, share, 2, 2, 2, 2));
  const line = mixed(
    square,
    v128.shuffle<f32>(square, square, 2, 3, 2, 3),
    v128.shuffle<f32>(share, share, 1, 1, 1, 1),
  );
  return f32x4.extract_lane(mixed(line, v128.shuffle<f32>(line, line, 1, 1, 3, 3), share), 0);
}

/** The block that holds a place, as its lowest voxel. */
export function blockAt(place: v128): v128 {
  return f32x4.mul(f32x4.floor(f32x4.mul(inside(place), f32x4.splat(<f32>1 / <f32>BLOCK))), f32x4.splat(<f32>BLOCK));
}

/** No sample in the block is higher. */
export function blockMaximum(block: v128): f32 {
  if (blocks === 0) return Infinity;
  const index = i32x4.shr_u(integers(block), BLOCK_BITS);
  const row = i32x4.extract_lane(index, 2) * blockRows + i32x4.extract_lane(index, 1);
  return load<f32>(blocks + 8 * (row * blockColumns + i32x4.extract_lane(index, 0)), 4);
}

/** How many further steps of `delta` surely stay in the block. `perDelta` is 1 / |delta|. */
export function stepsInBlock(block: v128, place: v128, delta: v128, perDelta: v128): i32 {
  const behind = f32x4.sub(place, block);
  const room = v128.bitselect(behind, f32x4.sub(f32x4.splat(<f32>BLOCK), behind), f32x4.lt(delta, f32x4.splat(0)));
  const steps = f32x4.mul(f32x4.abs(room), perDelta);
  const pairs = f32x4.pmin(steps, v128.shuffle<f32>(steps, steps, 1, 1, 1, 1));
  return <i32>f32x4.extract_lane(f32x4.pmin(pairs, v128.shuffle<f32>(steps, steps, 2, 2, 2, 2)), 0);
}

// Four samples at a time, one to a lane.

/** Lane `axis` of a vector, in all lanes. */
function spread(a: v128, axis: i32): v128 {
  if (axis === 0) return v128.shuffle<f32>(a, a, 0, 0, 0, 0);
  return axis === 1 ? v128.shuffle<f32>(a, a, 1, 1, 1, 1) : v128.shuffle<f32>(a, a, 2, 2, 2, 2);
}

/** One voxel index of four samples of a ray, kept inside the volume. */
export function indicesOf(samples: v128, start: v128, delta: v128, axis: i32): v128 {
  const index = f32x4.add(spread(start, axis), f32x4.mul(spread(delta, axis), samples));
  return f32x4.pmin(f32x4.pmax(index, f32x4.splat(0)), spread(lastVoxel, axis));
}

function offsetsOf(x: v128, y: v128, z: v128, width: i32, height: i32): v128 {
  return i32x4.add(i32x4.mul(i32x4.add(i32x4.mul(z, i32x4.splat(height)), y), i32x4.splat(width)), x);
}

function cellsOf(indices: v128): v128 {
  const first = f32x4.pmax(f32x4.sub(indices, f32x4.splat(1.5)), f32x4.splat(0));
  return i32x4.shr_u(inline.always(integers(f32x4.floor(first))), 2);
}

/** For each of four places: no sample within a voxel and a half of it, along every axis, is higher. */
export function cellMaxima(x: v128, y: v128, z: v128): v128 {
  const cell = inline.always(offsetsOf(cellsOf(x), cellsOf(y), cellsOf(z), cellColumns, cellRows));
  const at = i32x4.add(i32x4.shl(cell, 2), i32x4.splat(<i32>cells));
  const two = v128.load32_lane(i32x4.extract_lane(at, 1), v128.load32_zero(i32x4.extract_lane(at, 0)), 1);
  return v128.load32_lane(i32x4.extract_lane(at, 3), v128.load32_lane(i32x4.extract_lane(at, 2), two, 2), 3);
}

/** Interpolates between the voxel at each address and the next one. */
function alongRow<T>(a: usize, b: usize, c: usize, d: usize, share: v128): v128 {
  if (isFloat<T>()) {
    const first = finite<T>(v128.load64_lane(b, v128.load64_zero(a), 1), f32x4.splat(missing));
    const second = finite<T>(v128.load64_lane(d, v128.load64_zero(c), 1), f32x4.splat(missing));
    return mixed(v128.shuffle<f32>(first, second, 0, 2, 4, 6), v128.shuffle<f32>(first, second, 1, 3, 5, 7), share);
  }
  const pairs = v128.load32_lane(d, v128.load32_lane(c, v128.load32_lane(b, v128.load32_zero(a), 1), 2), 3);
  return mixed(
    f32x4.convert_i32x4_s(i32x4.shr_s(i32x4.shl(pairs, 16), 16)),
    f32x4.convert_i32x4_s(i32x4.shr_s(pairs, 16)),
    share,
  );
}

function inSlice<T>(a: usize, b: usize, c: usize, d: usize, across: v128, down: v128): v128 {
  const next = toNextRow;
  return mixed(alongRow<T>(a, b, c, d, across), alongRow<T>(a + next, b + next, c + next, d + next, across), down);
}

export function samplesAt<T>(x: v128, y: v128, z: v128): v128 {
  const i = f32x4.pmin(f32x4.floor(x), inline.always(spread(lastCell, 0)));
  const j = f32x4.pmin(f32x4.floor(y), inline.always(spread(lastCell, 1)));
  const k = f32x4.pmin(f32x4.floor(z), inline.always(spread(lastCell, 2)));
  const offsets = inline.always(offsetsOf(integers(i), integers(j), integers(k), columns, rows));
  const at = i32x4.add(i32x4.shl(offsets, <i32>alignof<T>()), i32x4.splat(<i32>voxels));
  const a: usize = i32x4.extract_lane(at, 0);
  const b: usize = i32x4.extract_lane(at, 1);
  const c: usize = i32x4.extract_lane(at, 2);
  const d: usize = i32x4.extract_lane(at, 3);
  const across = f32x4.sub(x, i);
  const down = f32x4.sub(y, j);
  const next = toNextSlice;
  const near = inline.always(inSlice<T>(a, b, c, d, across, down));
  return mixed(near, inline.always(inSlice<T>(a + next, b + next, c + next, d + next, across, down)), f32x4.sub(z, k));
}
