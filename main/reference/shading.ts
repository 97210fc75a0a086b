import type { Size } from '@core/geometry/camera';
import { dot, type Vec3 } from '@core/geometry/vector';
import { lightDirection, valleyOf, type MapName, type Shading } from '@core/illustration/shading';
import { clamp, mix } from '@core/numbers';

/** What the G-buffer holds for one pixel of a surface. */
export interface Fragment {
  object: number;
  /** Millimetres away from the viewer. */
  depth: number;
  /** In view space. */
  normal: Vec3;
  /** The slope of the detail towards the light. */
  rake: number;
  /** The principal curvatures over the surface's `curvatureScale`. */
  curvatures: [number, number];
}

export interface GeometryImage extends Size {
  /** Row by row; null on the paper. */
  fragments: (Fragment | null)[];
  /** Millimetres in the patient. */
  pixelSize: number;
  depthRange: [number, number];
  pixelsPerMillimetre: number;
}

function surfaceMaps({ normal, rake, curvatures: [a, b] }: Fragment, shading: Shading) {
  const maps = {
    main: (1 + dot(normal, lightDirection(shading))) / 2,
    plateau: Math.max(0, normal[2]),
    raking: (1 + clamp(shading.toon * rake, -1, 1)) / 2,
    shape: (1 + (a + b) / (1 + Math.abs(a + b))) / 2,
    curvature: 1 / (1 + a * a + b * b),
  };
  const weights = [
    shading.mainLight,
    shading.plateauLight,
    shading.rakingLight,
    shading.surfaceShape,
    shading.curvature,
  ];
  const total = Object.values(maps).reduce((sum, map, n) => sum + weights[n] * map, 0);
  return { ...maps, sum: total / (weights.reduce((sum, weight) => sum + weight) || 1) };
}

/** The share of the sorted values that lie below one. */
function rankOf(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low / sorted.length;
}

/** Past the picture's edge, the edge continues. */
const fragmentAt = ({ fragments, width, height }: GeometryImage, x: number, y: number): Fragment | null =>
  fragments[clamp(x, 0, width - 1) + width * clamp(y, 0, height - 1)];

/** blur(D) − D, squeezed into −1 to 1. White paper takes no part, and a dark background stands behind the pixel. */
function unsharpDepth(image: GeometryImage, x: number, y: number, depth: number, shading: Shading): number {
  const radius = (shading.shadowSize / 100) * Math.min(image.width, image.height);
  const backdrop = shading.ground === 'dark' ? { depth: depth + 11 * radius * image.pixelSize } : null;
  let [sum, total] = [0, 0];
  for (let dy = -Math.ceil(radius); dy <= Math.ceil(radius); dy++) {
    for (let dx = -Math.ceil(radius); dx <= Math.ceil(radius); dx++) {
      const other = fragmentAt(image, x + dx, y + dy) ?? backdrop;
      const weight = Math.exp((-0.5 * (dx * dx + dy * dy)) / (radius / 2.2) ** 2);
      if (other) [sum, total] = [sum + weight * other.depth, total + weight];
    }
  }
  const difference = sum / total - depth;
  return difference / (Math.abs(difference) + radius * image.pixelSize);
}

const smoothstep = (from: number, to: number, value: number): number => {
  const share = clamp((value - from) / (to - from));
  return share * share * (3 - 2 * share);
};

/** The step in depth from which a line is drawn, in millimetres. */
const lineStepOf = (image: GeometryImage, shading: Shading): number =>
  image.pixelSize * Math.max(3, image.pixelsPerMillimetre * (0.8 + 3 * shading.lineWidth));

/** The edge in the objects and that in the depths, on their nearer side. */
function nearerSide(image: GeometryImage, x: number, y: number, here: Fragment, reach: number, shading: Shading) {
  const step = lineStepOf(image, shading);
  let [silhouette, bend] = [0, 0];
  for (const angle of shading.lineWidth * image.pixelsPerMillimetre > 1.5 ? [0, 0.25, 0.5, 0.75] : [0, 0.5]) {
    const [dx, dy] = [Math.cos, Math.sin].map((part) => Math.round(reach * part(angle * Math.PI)));
    const sides = [fragmentAt(image, x + dx, y + dy), fragmentAt(image, x - dx, y - dy)];
    if (sides.some((side) => !side || (side.object !== here.object && side.depth >= here.depth))) silhouette = 1;
    if (sides[0] && sides[1])
      bend = Math.max(
        bend,
        sides.reduce((sum, side) => sum + Math.max(side!.depth - here.depth, -2 * step), 0),
      );
  }
  return [silhouette, bend];
}

/** Row by row, each with the answer that it gives to a straight step of 1. */
const KERNELS = {
  sobel: {
    gain: 4,
    kernels: [
      [-1, 0, 1, -2, 0, 2, -1, 0, 1],
      [-1, -2, -1, 0, 0, 0, 1, 2, 1],
    ],
  },
  laplace: { gain: 3, kernels: [[1, 1, 1, 1, -8, 1, 1, 1, 1]] },
};

function convolved(
  image: GeometryImage,
  x: number,
  y: number,
  here: Fragment,
  reach: number,
  filter: keyof typeof KERNELS,
) {
  const { gain, kernels } = KERNELS[filter];
  const around = kernels[0].map((_, n) =>
    fragmentAt(image, x + reach * ((n % 3) - 1), y + reach * (Math.floor(n / 3) - 1)),
  );
  const answer = (values: number[]): number =>
    Math.hypot(...kernels.map((kernel) => kernel.reduce((sum, weight, n) => sum + weight * values[n], 0))) / gain;
  return [
    Math.min(1, answer(around.map((other) => Number(other?.object !== here.object)))),
    answer(around.map((other) => (other ?? here).depth)),
  ];
}

/** Silhouettes and feature lines of this width in pixels. */
function lineMaps(
  image: GeometryImage,
  x: number,
  y: number,
  here: Fragment,
  width: number,
  shading: Shading,
): number[] {
  const [step, reach] = [lineStepOf(image, shading), Math.max(1, width)];
  const [silhouette, jump] =
    shading.edgeFilter === 'nearer'
      ? nearerSide(image, x, y, here, reach, shading)
      : convolved(image, x, y, here, Math.round(reach), shading.edgeFilter);
  return [silhouette, smoothstep(step, 2.5 * step, jump)].map((edge) => Math.min(1, width) * edge);
}

/** A line of up to this width in pixels along the floor of each valley of n·v. */
function suggestiveContour(image: GeometryImage, x: number, y: number, width: number, shading: Shading): number {
  if (shading.interiorLines === 0) return 0;
  const { reach, least } = valleyOf(shading, image.pixelSize, image.pixelsPerMillimetre);
  if (Math.min(x, y, image.width - 1 - x, image.height - 1 - y) < reach) return 0;
  const facing = (dx: number, dy: number): number => fragmentAt(image, x + reach * dx, y + reach * dy)?.normal[2] ?? 0;
  // The Hessian, its larger eigenvalue, and that one's direction.
  const [xx, yy] = [facing(1, 0) + facing(-1, 0), facing(0, 1) + facing(0, -1)].map((sum) => sum - 2 * facing(0, 0));
  const xy = (facing(1, 1) + facing(-1, -1) - facing(1, -1) - facing(-1, 1)) / 4;
  const spread = Math.hypot((xx - yy) / 2, xy);
  const bend = (xx + yy) / 2 + spread;
  if (Math.max(xx, yy) < 0.4 * least) return 0;
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part(Math.atan2(2 * xy, xx - yy) / 2));
  const slope = (cos * (facing(1, 0) - facing(-1, 0)) + sin * (facing(0, 1) - facing(0, -1))) / 2;

  const [dx, dy] = [cos, sin].map((part) => Math.round(1.42 * reach * part));
  const [here, a, b] = [0, 1, -1].map((side) => fragmentAt(image, x + side * dx, y + side * dy));
  if (!here || a?.object !== here.object || b?.object !== here.object) return 0;
  if (Math.abs(a.depth + b.depth - 2 * here.depth) >= 2 * lineStepOf(image, shading)) return 0;
  const drawn =
    width * smoothstep(1, 2.5, Math.min(bend, 2 * spread) / least) * (1 - smoothstep(0.65, 0.9, facing(0, 0)));
  return Math.min(drawn, 1) * clamp(Math.max(drawn, 1) / 2 - (reach * Math.abs(slope)) / bend + 0.5);
}

/** Every map of every pixel, as the gallery shows it, with the exact histogram and the blur at full resolution. */
export function shadingMaps(image: GeometryImage, shading: Shading): (Record<MapName, number> | null)[] {
  const sums = Float64Array.from(
    image.fragments.flatMap((fragment) => (fragment ? surfaceMaps(fragment, shading).sum : [])),
  ).sort();
  const [near, far] = [shading.near, shading.far].map((share) => mix(...image.depthRange, share));
  return image.fragments.map((fragment, pixel) => {
    if (!fragment) return null;
    const [x, y] = [pixel % image.width, Math.floor(pixel / image.width)];
    const maps = surfaceMaps(fragment, shading);
    const even = mix(maps.sum, rankOf(sums, maps.sum), shading.equalisation);
    const equalised = 1 - (1 - shading.darkest) * (1 - even) ** (1 + 2 * shading.lightness);
    const unsharp = unsharpDepth(image, x, y, fragment.depth, shading);
    const [backlight, shadow] = [Math.max(0, unsharp), Math.min(0, unsharp)];
    const atmosphere = clamp((fragment.depth - near) / (far - near)) ** shading.exponent;
    const width = shading.lineWidth * image.pixelsPerMillimetre * (1 - shading.lineThinning * atmosphere);
    const [silhouette, feature] = lineMaps(image, x, y, fragment, width, shading);

    const interior = suggestiveContour(image, x, y, 0.85 * width, shading);

    let combined = clamp(equalised + shading.backlight * backlight);
    combined *= 1 + shading.depthShadow * shadow;
    combined = mix(combined, shading.background, shading.atmosphere * atmosphere);
    combined = Math.min(
      combined,
      1 - shading.silhouettes * silhouette,
      1 - shading.featureLines * Math.max(feature, 0.8 * interior),
    );
    return {
      ...maps,
      equalised,
      backlight,
      shadow: 1 + shadow,
      atmosphere,
      silhouettes: 1 - silhouette,
      features: 1 - feature,
      interior: 1 - interior,
      combined,
    };
  });
}
