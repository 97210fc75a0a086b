// The twin of main/reference/cinematic.ts. Places are voxel indices, and directions are in patient space.
import { gradientAt, shading } from './headlight';
import { dot, power, scaled } from './maths';
import { classify, direction, placeOf, visibleFrom } from './scene';
import { blockAt, blockMaximum, sampleAt } from './voxels';

/** Vectors of float32 at these offsets, written by main/projection/light-table.ts. It is 0 for the plain look. */
export let lights: usize;
const BOX_LOW = 0;
const BOX_HIGH = 16;
/** Three planes (a, b, c, d), each of which keeps the places where a i + b j + c k + d ≤ 0. */
const PLANES = 32;
/** Its fourth number is the shininess. */
const KEY = 80;
/** Ambient, fill, key and specular. */
const STUDIO = 96;
/** The lift in millimetres, the lean, and the share at which a ray ends. */
const SIZES = 112;
/** Each is the number of rays for a layer, their steps and their reach. */
const OCCLUSION = 128;
const SHADOW = 144;
/** The light at a place is a i + b j + c k + d. */
const FALLOFF = 160;
const RAYS = 176;

const LAYERS = 4;
/** Under this cosine the highlight is far below a grey level, and not worth its power. */
const DULL: f32 = 0.8;

let shadows: bool;
let lastDepth: f32;
let lastNormal = f32x4(0, 0, 0, 0);

export function setLights(address: usize, withShadows: bool): void {
  lights = address;
  shadows = withShadows;
}

function inIndices(way: v128): v128 {
  return f32x4(dot(v128.load(shading), way), dot(v128.load(shading, 16), way), dot(v128.load(shading, 32), way), 0);
}

function normalized(a: v128): v128 {
  const length = sqrt(dot(a, a));
  return length > 0 ? scaled(a, <f32>1 / length) : a;
}

function isKept(place: v128): bool {
  const beyond = v128.or(f32x4.lt(place, v128.load(lights, BOX_LOW)), f32x4.gt(place, v128.load(lights, BOX_HIGH)));
  if (v128.any_true(beyond)) return false;
  for (let plane = lights + PLANES; plane < lights + KEY; plane += 16)
    if (dot(v128.load(plane), place) + load<f32>(plane, 12) > 0) return false;
  return true;
}

function opacityAt<T>(place: v128, keptOnly: bool): f32 {
  if (inline.always(blockMaximum(inline.always(blockAt(place)))) < visibleFrom) return 0;
  const value = inline.always(sampleAt<T>(place));
  return value >= visibleFrom && (!keptOnly || isKept(place)) ? f32x4.extract_lane(classify(value), 3) : 0;
}

/** `kind` is the address of its steps and reach. */
function visibility<T>(origin: v128, way: v128, phase: f32, kind: usize): f32 {
  const steps = load<f32>(kind, 4);
  const reach = load<f32>(kind, 8);
  const whole = scaled(inIndices(way), reach);
  const perStep = <f32>1 / steps;
  let passing: f32 = 1;
  let blocked: f32 = 0;
  for (let n: f32 = 0; n < steps; n++) {
    const root = (n + phase) * perStep;
    const opacity = inline.always(opacityAt<T>(f32x4.add(origin, scaled(whole, root * root)), true));
    if (opacity <= 0) continue;
    const stopped = passing * (<f32>1 - power(1 - opacity, reach * (2 * n + 1) * perStep * perStep));
    blocked += stopped * min<f32>(1, 2 - 2 * root * root);
    passing -= stopped;
    if (passing < load<f32>(lights, SIZES + 8)) break;
  }
  return 1 - blocked;
}

function openness<T>(origin: v128, normal: v128, layer: i32): f32 {
  const count = <i32>load<f32>(lights, OCCLUSION);
  let sum: f32 = 0;
  let weights: f32 = 0;
  for (let n = 0; n < count; n++) {
    const ray = v128.load(lights + RAYS + 16 * (layer * count + n));
    const cosine = dot(ray, normal);
    const way = cosine < 0 ? f32x4.neg(ray) : ray;
    sum += abs(cosine) * visibility<T>(origin, way, f32x4.extract_lane(ray, 3), lights + OCCLUSION);
    weights += abs(cosine);
  }
  return sum / weights;
}

function keyShare<T>(origin: v128, layer: i32): f32 {
  const count = <i32>load<f32>(lights, SHADOW);
  const first = LAYERS * <i32>load<f32>(lights, OCCLUSION) + layer * count;
  let sum: f32 = 0;
  for (let n = 0; n < count; n++) {
    const ray = v128.load(lights + RAYS + 16 * (first + n));
    sum += visibility<T>(origin, ray, f32x4.extract_lane(ray, 3), lights + SHADOW);
  }
  return sum / <f32>count;
}

function normalAt<T>(place: v128): v128 {
  const uphill = normalized(gradientAt<T>(place));
  const reach = scaled(inIndices(uphill), load<f32>(lights, SIZES));
  const above = opacityAt<T>(f32x4.add(place, reach), false);
  const below = opacityAt<T>(f32x4.sub(place, reach), false);
  const edge = (below - above) / (below + above + <f32>1e-3);
  const outward = scaled(uphill, edge);
  const back: f32 = 2 * max<f32>(0, dot(outward, direction)) + load<f32>(lights, SIZES + 4) * (1 - abs(edge));
  return normalized(f32x4.sub(outward, scaled(direction, back)));
}

/** A layer's premultiplied colour under the lights. `depths` is the sum of its samples' numbers, by their shares. */
export function litLayer<T>(layer: i32, colour: v128, depths: f32): v128 {
  const share = f32x4.extract_lane(colour, 3);
  if (share <= 0) return colour;
  const depth = depths / share;
  const place = placeOf(depth);
  // One opaque sample often fills several layers.
  if (layer === 0 || abs(depth - lastDepth) > <f32>1e-3) lastNormal = inline.always(normalAt<T>(place));
  lastDepth = depth;
  const normal = lastNormal;
  const origin = f32x4.add(place, scaled(inIndices(normal), load<f32>(lights, SIZES)));
  const key = v128.load(lights, KEY);
  const facing = max<f32>(0, dot(normal, key));
  const open = shadows ? openness<T>(origin, normal, layer) : <f32>1;
  const keyed = shadows && facing > 0 ? facing * keyShare<T>(origin, layer) : facing;
  const around = load<f32>(lights, STUDIO) - load<f32>(lights, STUDIO + 4) * dot(normal, direction);
  const mirrored = min<f32>(1, max<f32>(0, dot(normal, normalized(f32x4.sub(key, direction)))));
  const gloss = mirrored > DULL ? power(mirrored, load<f32>(lights, KEY + 12)) : <f32>0;
  const highlight = share * keyed * load<f32>(lights, STUDIO + 12) * gloss;
  const diffuse = scaled(colour, open * around + keyed * load<f32>(lights, STUDIO + 8));
  const strength = dot(v128.load(lights, FALLOFF), place) + load<f32>(lights, FALLOFF + 12);
  return f32x4.replace_lane(scaled(f32x4.add(diffuse, f32x4.splat(highlight)), strength), 3, share);
}
