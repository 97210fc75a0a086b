import type { ScreenPoint } from '@core/geometry/camera';
import { worldToIndex } from '@core/geometry/grid';
import { addScaled, scale, type Vec3 } from '@core/geometry/vector';
import {
  givesColour,
  isClassified,
  LIGHT,
  OPAQUE,
  REFINEMENTS,
  SURFACE_COLOUR,
  type Mode,
  type Projection,
} from '@core/projection/projection';
import { sampleStep } from '@core/projection/sampling';
import { painted } from '@core/projection/segment-paint';
import { classifier, stepOpacity, type Rgba } from '@core/projection/transfer-function';
import { studioOf, type Contribution } from './cinematic';
import { raysOf, type Ray, type Scene, type ValueRay } from './ray';

export type { Scene };

type ValueScene = Pick<Scene, 'projection' | 'minimum'>;
type Classify = (value: number) => Rgba;

/** The sample whose score is highest; the nearest of equals. */
function highest({ first, last }: ValueRay, score: (sample: number) => number): number {
  let [best, top] = [first, -Infinity];
  for (let sample = first; sample <= last; sample++) {
    const candidate = score(sample);
    if (candidate > top) [best, top] = [sample, candidate];
  }
  return best;
}

/** The first local maximum that reaches the threshold, else the highest. A plateau on the way up is no maximum. */
function firstPeak(ray: ValueRay, score: (sample: number) => number, reaches: (sample: number) => boolean): number {
  for (let sample = ray.first; sample <= ray.last; sample++) {
    if (reaches(sample) && (sample === ray.last || score(sample + 1) < score(sample))) return sample;
  }
  return highest(ray, score);
}

const weighted = (ray: ValueRay, sample: number, minimum: number): number =>
  ray.weight(sample) * Math.max(0, ray.value(sample) - minimum);

const highestValue = (ray: ValueRay): number => highest(ray, ray.value);

/**
 * The one sample that gives a pixel its value. The reference names the modes itself and reads few of their traits, so
 * that a wrong trait shows as a difference from it.
 */
const CHOSEN_SAMPLE: Record<Mode, (ray: ValueRay, scene: ValueScene) => number> = {
  slice: highestValue,
  mip: highestValue,
  minip: (ray) => highest(ray, (sample) => -ray.value(sample)),
  xray: highestValue,
  dmip: (ray, { minimum }) => highest(ray, (sample) => weighted(ray, sample, minimum)),
  lmip: (ray, { projection }) => firstPeak(ray, ray.value, (sample) => ray.value(sample) >= projection.threshold),
  iso: highestValue,
  dvr: highestValue,
};

export function projectValue(ray: ValueRay, scene: ValueScene): number {
  if (scene.projection.mode === 'xray') {
    let sum = 0;
    for (let sample = ray.first; sample <= ray.last; sample++) sum += ray.value(sample);
    return sum / (ray.last - ray.first + 1);
  }
  const sample = CHOSEN_SAMPLE[scene.projection.mode](ray, scene);
  if (ray.value(sample) === Infinity) return scene.minimum;
  return scene.projection.mode === 'dmip' ? weighted(ray, sample, scene.minimum) + scene.minimum : ray.value(sample);
}

/** A pixel's premultiplied colour, and the sample that gives most to it. */
interface Hit {
  colour: Rgba;
  sample: number;
}

/** The maximum is taken over the opacity g(v); the pixel gets that sample's colour times g. */
function projectClassified(ray: Ray, { mode, threshold }: Projection, classify: Classify): Hit {
  const score = (sample: number): number => classify(ray.value(sample))[3] * (mode === 'dmip' ? ray.weight(sample) : 1);
  const reaches = (sample: number): boolean => ray.value(sample) >= threshold && score(sample) > 0;
  const sample = mode === 'lmip' ? firstPeak(ray, score, reaches) : highest(ray, score);
  const [red, green, blue] = classify(ray.value(sample));
  return { colour: [...scale([red, green, blue], score(sample)), score(sample)], sample };
}

function isosurface(ray: Ray, threshold: number): Hit {
  let inside = ray.first;
  while (inside <= ray.last && ray.value(inside) < threshold) inside++;
  if (inside > ray.last) return { colour: [0, 0, 0, 0], sample: ray.last };
  // Where the ray starts inside, the face that a crop or clip has cut is shown flat.
  if (inside === ray.first)
    return { colour: [...scale(SURFACE_COLOUR, LIGHT.ambient + LIGHT.diffuse / 2), 1], sample: inside };
  let outside = inside - 1;
  for (let n = 0; n < REFINEMENTS; n++) {
    const middle = (inside + outside) / 2;
    if (ray.value(middle) >= threshold) inside = middle;
    else outside = middle;
  }
  return { colour: [...ray.lit(inside, SURFACE_COLOUR), 1], sample: inside };
}

/** The samples that give to a pixel, front to back. */
function contributionsOf(ray: Ray, { volume, projection, segmentAt }: Scene, classify: Classify): Contribution[] {
  const step = sampleStep(volume.grid, projection);
  const contributions: Contribution[] = [];
  for (let sample = ray.first, covered = 0; sample <= ray.last && covered < OPAQUE; sample++) {
    const own = classify(ray.value(sample));
    const segment = segmentAt?.(sample, worldToIndex(volume.grid, ray.point(sample)));
    const [red, green, blue, opacity] = segment ? painted(own, segment.colour, segment.coverage) : own;
    if (opacity <= 0) continue;
    const share = (1 - covered) * stepOpacity(opacity, step);
    contributions.push({ sample, colour: [red, green, blue], share });
    covered += share;
  }
  return contributions;
}

function composite(ray: Ray, scene: Scene, classify: Classify): Hit {
  const { lighting, cinematic } = scene.projection;
  const contributions = contributionsOf(ray, scene, classify);
  const add = (sum: Vec3, { sample, colour, share }: Contribution): Vec3 =>
    addScaled(sum, lighting ? ray.lit(sample, colour) : colour, share);
  const colour =
    lighting && cinematic ? studioOf(scene, classify).lit(ray, contributions) : contributions.reduce(add, [0, 0, 0]);
  const covered = contributions.reduce((sum, { share }) => sum + share, 0);
  const strongest = contributions.reduce((best, one) => (one.share > best.share ? one : best), {
    share: 0,
    sample: ray.first,
  });
  return { colour: [...colour, covered], sample: strongest.sample };
}

function projectColour(ray: Ray, scene: Scene): Hit {
  const { projection, curve } = scene;
  const { mode, transfer, toneFirst } = projection;
  if (!transfer || !isClassified(projection)) return isosurface(ray, projection.threshold);
  const uncut = classifier(transfer, (toneFirst && curve) || null);
  const classify: Classify = (value) => (value === -Infinity ? [0, 0, 0, 0] : uncut(value));
  return mode === 'dvr' ? composite(ray, scene, classify) : projectClassified(ray, projection, classify);
}

/**
 * The definition of every projection, written for reading and not for speed. It gives `count` rows from `firstRow`
 * on, top row first: one value a pixel, or premultiplied HDR red, green, blue and opacity where `givesColour`.
 */
export function castRays(scene: Scene, firstRow = 0, count = scene.size.height): Float32Array {
  const { width } = scene.size;
  const rayAt = raysOf(scene);
  const coloured = givesColour(scene.projection);
  const picture = new Float32Array(width * count * (coloured ? 4 : 1));
  for (let n = 0; n < width * count; n++) {
    const ray = rayAt([(n % width) + 0.5, firstRow + Math.floor(n / width) + 0.5]);
    const misses = ray.last < ray.first;
    if (!coloured) picture[n] = misses ? scene.minimum : projectValue(ray, scene);
    else if (!misses) picture.set(projectColour(ray, scene).colour, 4 * n);
  }
  return picture;
}

/** Where in the patient a point of the picture comes from; for a mean, its highest sample. Null where nothing shows. */
export function pickAlongRay(scene: Scene, pixel: ScreenPoint): Vec3 | null {
  const ray = raysOf(scene)(pixel);
  if (ray.last < ray.first) return null;
  if (!givesColour(scene.projection)) {
    const chosen = CHOSEN_SAMPLE[scene.projection.mode](ray, scene);
    return scene.isCut?.(chosen, worldToIndex(scene.volume.grid, ray.point(chosen))) ? null : ray.point(chosen);
  }
  const { colour, sample } = projectColour(ray, { ...scene, shadowless: true });
  return colour[3] > 0 ? ray.point(sample) : null;
}
