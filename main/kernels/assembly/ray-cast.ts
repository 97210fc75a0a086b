// The ray caster of main/reference/ray-cast.ts, on the same samples. It passes over blocks that cannot change a pixel.
import { lights, litLayer } from './cinematic';
import { lit, shading } from './headlight';
import { power, scaled } from './maths';
import { maximum, minimumOrMean } from './unordered';
import { aim, classify, delta, depthWeight, last, perDelta, placeOf, step, visibleFrom } from './scene';
import { blockAt, blockMaximum, missing, sampleAt, stepsInBlock } from './voxels';

export { setLights } from './cinematic';
export { setShading } from './headlight';
export { setDepthWeight, setRays, setTransfer } from './scene';
export { setVolume } from './voxels';

// Each is the `rayCasterCode` of a record in core/projection/modes. Slice and MIP both take the plain maximum.
const MINIP = 2;
const XRAY = 3;
const DMIP = 4;
const LMIP = 5;
const ISO = 6;
const DVR = 7;

let mode: i32;
let colour: bool;
let threshold: f32;
let lighting: bool;
let opaque: f32;
let refinements: i32;

export function setMode(index: i32, coloured: bool, level: f32, lit: bool, opacity: f32, halvings: i32): void {
  mode = index;
  colour = coloured;
  threshold = level;
  lighting = lit;
  opaque = opacity;
  refinements = halvings;
}

function valueAt<T>(sample: i32): f32 {
  return sampleAt<T>(placeOf(<f32>sample));
}

/** Set by `skip`: the last sample in the block where it stopped. */
let blockEnd: i32;

/** The first sample, from this one on, in a block that reaches `level`. It is past `last` where there is none. */
function skip(sample: i32, level: f32): i32 {
  while (sample <= last) {
    const place = inline.always(placeOf(<f32>sample));
    const block = inline.always(blockAt(place));
    const end = sample + inline.always(stepsInBlock(block, place, delta, perDelta));
    if (inline.always(blockMaximum(block)) >= level) {
      blockEnd = min(end, last);
      break;
    }
    sample = end + 1;
  }
  return sample;
}

function weightedMaximum<T>(): f32 {
  let top: f32 = 0;
  for (let m = skip(0, missing); m <= last; m = skip(m, missing + top / max<f32>(1e-30, depthWeight(m)))) {
    for (const end = blockEnd; m <= end; m++) {
      const height = valueAt<T>(m) - missing;
      if (height > top) top = max(top, height * depthWeight(m));
    }
  }
  return missing + top;
}

/** The first sample, from this one on, that reaches `level`. */
function firstReaching<T>(from: i32, level: f32): i32 {
  for (let m = skip(from, level); m <= last; m = skip(m, level)) {
    for (const end = blockEnd; m <= end; m++) if (valueAt<T>(m) >= level) return m;
  }
  return last + 1;
}

function opacityOf(rgba: v128): f32 {
  return f32x4.extract_lane(rgba, 3);
}

function scoreAt<T>(sample: i32): f32 {
  return colour ? opacityOf(classify(valueAt<T>(sample))) : valueAt<T>(sample);
}

function firstPeak<T>(): i32 {
  const level = colour ? max(threshold, visibleFrom) : threshold;
  let m = firstReaching<T>(0, level);
  for (; m <= last; m = firstReaching<T>(m + 1, level)) {
    const score = scoreAt<T>(m);
    if ((!colour || score > 0) && (m === last || scoreAt<T>(m + 1) < score)) break;
  }
  return m;
}

function localMaximum<T>(): f32 {
  const peak = firstPeak<T>();
  return peak <= last ? valueAt<T>(peak) : maximum<T>();
}

function premultiplied(rgba: v128, opacity: f32): v128 {
  return f32x4.replace_lane(scaled(rgba, opacity), 3, opacity);
}

function classifiedMaximum<T>(): v128 {
  const peak = mode === LMIP ? firstPeak<T>() : last + 1;
  if (peak <= last) return premultiplied(classify(valueAt<T>(peak)), scoreAt<T>(peak));
  let best = f32x4.splat(0);
  for (let m = skip(0, visibleFrom); m <= last; m = skip(m, visibleFrom)) {
    for (const end = blockEnd; m <= end; m++) {
      const value = valueAt<T>(m);
      if (value < visibleFrom) continue;
      const rgba = classify(value);
      const score = opacityOf(rgba) * depthWeight(m);
      if (score > opacityOf(best)) best = premultiplied(rgba, score);
    }
  }
  return best;
}

function isosurface<T>(): v128 {
  const found = firstReaching<T>(0, threshold);
  const surface = v128.load(shading, 64);
  if (found > last) return f32x4.splat(0);
  if (found === 0) return premultiplied(scaled(surface, load<f32>(shading, 48) + load<f32>(shading, 52) / 2), 1);
  let inside = <f32>found;
  let outside = inside - 1;
  for (let n = 0; n < refinements; n++) {
    const middle = (inside + outside) / 2;
    if (sampleAt<T>(placeOf(middle)) >= threshold) inside = middle;
    else outside = middle;
  }
  return premultiplied(lit<T>(inside, surface), 1);
}

function composite<T>(): v128 {
  let sum = f32x4.splat(0);
  for (let m = skip(0, visibleFrom); m <= last; m = skip(m, visibleFrom)) {
    for (const end = blockEnd; m <= end; m++) {
      const value = valueAt<T>(m);
      if (value < visibleFrom) continue;
      const rgba = classify(value);
      if (opacityOf(rgba) <= 0) continue;
      const share: f32 = (1 - opacityOf(sum)) * (1 - power(1 - opacityOf(rgba), <f32>step));
      sum = f32x4.add(sum, premultiplied(lighting ? lit<T>(<f32>m, rgba) : rgba, share));
      if (opacityOf(sum) >= opaque) return sum;
    }
  }
  return sum;
}

/** How much of each of the four layers an opacity fills. */
function filled(opacity: f32): v128 {
  const above = f32x4.sub(f32x4.splat(opacity), f32x4(0, 0.25, 0.5, 0.75));
  return f32x4.pmin(f32x4.pmax(above, f32x4.splat(0)), f32x4.splat(0.25));
}

function compositeInLayers<T>(): v128 {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  let depths = first;
  let covered: f32 = 0;
  for (let m = skip(0, visibleFrom); m <= last; m = covered < opaque ? skip(m, visibleFrom) : last + 1) {
    for (const end = blockEnd; m <= end && covered < opaque; m++) {
      const value = valueAt<T>(m);
      if (value < visibleFrom) continue;
      const rgba = classify(value);
      if (opacityOf(rgba) <= 0) continue;
      const before = filled(covered);
      covered += (1 - covered) * (1 - power(1 - opacityOf(rgba), <f32>step));
      const shares = f32x4.sub(filled(covered), before);
      first = f32x4.add(first, premultiplied(rgba, f32x4.extract_lane(shares, 0)));
      second = f32x4.add(second, premultiplied(rgba, f32x4.extract_lane(shares, 1)));
      third = f32x4.add(third, premultiplied(rgba, f32x4.extract_lane(shares, 2)));
      fourth = f32x4.add(fourth, premultiplied(rgba, f32x4.extract_lane(shares, 3)));
      depths = f32x4.add(depths, scaled(shares, <f32>m));
    }
  }
  return f32x4.add(
    f32x4.add(
      litLayer<T>(0, first, f32x4.extract_lane(depths, 0)),
      litLayer<T>(1, second, f32x4.extract_lane(depths, 1)),
    ),
    f32x4.add(
      litLayer<T>(2, third, f32x4.extract_lane(depths, 2)),
      litLayer<T>(3, fourth, f32x4.extract_lane(depths, 3)),
    ),
  );
}

function cast<T>(target: usize): void {
  if (mode === ISO) v128.store(target, isosurface<T>());
  else if (lights) v128.store(target, compositeInLayers<T>());
  else if (colour) v128.store(target, mode === DVR ? composite<T>() : classifiedMaximum<T>());
  else if (mode === MINIP || mode === XRAY) store<f32>(target, minimumOrMean<T>(mode === XRAY));
  else store<f32>(target, mode === DMIP ? weightedMaximum<T>() : mode === LMIP ? localMaximum<T>() : maximum<T>());
}

/** Casts the pixels `left` to `right` − 1 of a row into the row at `target`. A value that is missed is NaN. */
export function castRow(floats: bool, left: i32, right: i32, y: i32, target: usize): void {
  for (let x = left; x < right; x++) {
    const pixel = target + x * (colour ? 16 : 4);
    if (aim(x, y)) {
      if (floats) cast<f32>(pixel);
      else cast<i16>(pixel);
    } else if (colour) v128.store(pixel, f32x4.splat(0));
    else store<f32>(pixel, NaN);
  }
}
