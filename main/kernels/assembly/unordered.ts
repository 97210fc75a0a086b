// The modes in which the order of a ray's samples does not matter. They take four samples at a time.
import { firstLanes } from './lanes';
import { delta, last, start } from './scene';
import { cellMaxima, cells, indicesOf, samplesAt } from './voxels';

/** Four sample numbers from `first` on. Those past the ray's end repeat its last. */
function samplesFrom(first: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.min_s(i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3)), i32x4.splat(last)));
}

/** The highest lane, in all lanes. */
function highest(a: v128): v128 {
  const pairs = f32x4.pmax(a, v128.shuffle<f32>(a, a, 1, 0, 3, 2));
  return f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

function valuesFrom<T>(first: i32): v128 {
  const samples = samplesFrom(first);
  const x = indicesOf(samples, start, delta, 0);
  return samplesAt<T>(x, indicesOf(samples, start, delta, 1), indicesOf(samples, start, delta, 2));
}

/** Where along its ray the pixel before found its maximum. Trying there first lets far more blocks be skipped. */
let hint: i32;

/** Each run of four samples is bounded by the cell around its middle, and four runs are bounded at a time. */
export function maximum<T>(): f32 {
  let top = highest(valuesFrom<T>(hint));
  const isBounded = cells !== 0 && !v128.any_true(f32x4.gt(f32x4.abs(delta), f32x4.splat(1.00001)));
  for (let run = 0; run <= last; run += 16) {
    let open = 15;
    if (isBounded) {
      const middles = f32x4.add(f32x4.splat(<f32>run), f32x4(1.5, 5.5, 9.5, 13.5));
      const x = inline.always(indicesOf(middles, start, delta, 0));
      const y = inline.always(indicesOf(middles, start, delta, 1));
      const z = inline.always(indicesOf(middles, start, delta, 2));
      open = i32x4.bitmask(f32x4.gt(inline.always(cellMaxima(x, y, z)), top));
    }
    for (; open !== 0; open &= open - 1) {
      const first = run + 4 * ctz(open);
      const samples = inline.always(samplesFrom(first));
      const x = inline.always(indicesOf(samples, start, delta, 0));
      const y = inline.always(indicesOf(samples, start, delta, 1));
      const z = inline.always(indicesOf(samples, start, delta, 2));
      const values = inline.always(samplesAt<T>(x, y, z));
      if (!v128.any_true(f32x4.gt(values, top))) continue;
      top = inline.always(highest(values));
      hint = first;
    }
  }
  return f32x4.extract_lane(top, 0);
}

export function minimumOrMean<T>(mean: bool): f32 {
  let lowest = f32x4.splat(Infinity);
  let sums = f64x2.splat(0);
  for (let first = 0; first <= last; first += 4) {
    const values = inline.always(valuesFrom<T>(first));
    lowest = f32x4.pmin(lowest, values);
    const counted = v128.and(values, firstLanes<f32>(last - first + 1));
    sums = f64x2.add(
      sums,
      f64x2.promote_low_f32x4(f32x4.add(counted, v128.shuffle<f32>(counted, counted, 2, 3, 0, 1))),
    );
  }
  if (mean) return <f32>((f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)) / (last + 1));
  return -f32x4.extract_lane(highest(f32x4.neg(lowest)), 0);
}
