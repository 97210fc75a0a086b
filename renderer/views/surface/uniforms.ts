import { depthOf, pixelSize, screenToWorld, viewDirection } from '@core/geometry/camera';
import { addScaled, dot, scale, subtract, vectorOf } from '@core/geometry/vector';
import { rgbOf } from '@core/illustration/colour';
import { planeCuts } from '@core/illustration/cuts';
import { DOT_TILE } from '@core/illustration/dot-pattern';
import { MARK_SHAPES, MARKS } from '@core/illustration/marks';
import { COLOUR_CHANNELS, isSeen, MOST_OBJECTS, STYLES } from '@core/illustration/scene';
import { lightDirection, MAPS, valleyOf, type Shading } from '@core/illustration/shading';
import { radians } from '@core/numbers';
import { extentAlong, vertexAt } from '@core/surface/mesh';
import type { Rectangle } from '@renderer/gpu/pass';
import { BLUR_TAPS, blurOf, borderWidth, type Drawing, type DrawnObject, type Raster } from './drawing';

/** The smallest side of the dots' tile, in dot radii. Twice this must not ask for more dots than the pattern has. */
const DOT_TILE_RADII = 76;
const [VERTEX_STRIDE, KEPT_SAMPLES] = [16, 4000];
/** Millimetres on paper between the lines on a cut face. */
const RULING = 0.8;

export const tileOf = ({ tile, size }: Raster): Rectangle => tile ?? { x: 0, y: 0, ...size };

/** The nearest and furthest depth of the visible objects, from a sample of their vertices. */
export function depthRange({ objects, camera }: Drawing): [number, number] {
  const forward = viewDirection(camera);
  const meshes = objects.filter(isSeen).map(({ surface }) => surface);
  const [near, far] = extentAlong(meshes, forward, VERTEX_STRIDE).map((along) => along - dot(camera.center, forward));
  return far > near ? [near, far] : Number.isFinite(near) ? [near, near + 1] : [0, 1];
}

/** The same for what the planes leave, so that the atmosphere starts at a cut. Null where that is all, or nothing. */
export function keptDepthRange({ objects, camera, cuts }: Drawing): [number, number] | null {
  if (!cuts.planes.some(({ active }) => active)) return null;
  let [near, far] = [Infinity, -Infinity];
  for (const object of objects.filter(isSeen)) {
    const [{ positions }, planes] = [object.surface, cuts.planes.filter((plane) => planeCuts(plane, object))];
    const count = positions.length / 3;
    for (let vertex = 0; vertex < count; vertex += Math.ceil(count / KEPT_SAMPLES)) {
      const place = vertexAt(positions, vertex);
      if (planes.some(({ point, normal }) => dot(subtract(place, point), normal) > 0)) continue;
      const depth = depthOf(camera, place);
      [near, far] = [Math.min(near, depth), Math.max(far, depth)];
    }
  }
  return far > near ? [near, far] : null;
}

/** The shares of three things in a row at a place from 0 to 1 along it. */
const blendOfThree = (place: number) => vectorOf((item) => Math.max(0, 1 - Math.abs(2 * place - item)));

export function geometryUniforms({ camera, shading }: Drawing, raster: Raster, [near, far]: [number, number]) {
  const { size } = raster;
  const tile = tileOf(raster);
  const axes = [camera.right, camera.up, scale(viewDirection(camera), -1)];
  const pixel = pixelSize(camera, size);
  // Generous, since the range comes from a sample.
  const reach = 2 * (far - near) + camera.fov;
  return {
    toView: [0, 1, 2].flatMap((column) => axes.map((axis) => axis[column])),
    center: camera.center,
    clipScale: [2 / (pixel * tile.width), 2 / (pixel * tile.height), -1 / reach],
    clipShift: [
      (size.width - 2 * tile.x) / tile.width - 1,
      (size.height - 2 * tile.y) / tile.height - 1,
      -(near + far) / 2 / reach,
    ],
    pixelSize: pixel,
    pixelToView: [(tile.x - size.width / 2) * pixel, (tile.y - size.height / 2) * pixel, pixel],
    light: lightDirection(shading).reduce((sum, share, axis) => addScaled(sum, axes[axis], share), scale(camera.up, 0)),
    smoothingWeights: blendOfThree(shading.normalSmoothing),
    frequencyWeights: blendOfThree(shading.frequency),
  };
}

export function lightingUniforms(shading: Shading) {
  const weights = [
    shading.mainLight,
    shading.plateauLight,
    shading.rakingLight,
    shading.surfaceShape,
    shading.curvature,
  ];
  const total = weights.reduce((a, b) => a + b) || 1;
  const shares = weights.map((weight) => weight / total);
  return {
    light: lightDirection(shading),
    toon: shading.toon,
    lightWeights: shares.slice(0, 3),
    formWeights: shares.slice(3),
  };
}

export function shadeUniforms({ camera, shading }: Drawing, raster: Raster, [near, far]: [number, number]) {
  const { size, pixelsPerMillimetre } = raster;
  const tile = tileOf(raster);
  const pixel = pixelSize(camera, size);
  /** Millimetres in the patient for one on paper. */
  const paper = pixel * pixelsPerMillimetre;
  const forward = viewDirection(camera);
  const corner = screenToWorld(camera, size, [tile.x, size.height - tile.y]);
  const dotRadius = (paper * shading.dotSize) / 2;
  const dotScale = DOT_TILE / 2 ** Math.ceil(Math.log2(DOT_TILE_RADII * dotRadius));
  const { stride, deviation } = blurOf(shading, size);
  const weights = Array.from({ length: 2 * BLUR_TAPS + 1 }, (_, n) =>
    Math.exp(-0.5 * ((n - BLUR_TAPS) / deviation) ** 2),
  );
  const valley = valleyOf(shading, pixel, pixelsPerMillimetre);
  return {
    ...lightingUniforms(shading),
    contrast: [shading.equalisation, 1 + 2 * shading.lightness, shading.darkest],
    blurStride: stride,
    darkWeight: shading.ground === 'dark' ? weights.reduce((a, b) => a + b) ** 2 : 0,
    halfContrast: (shading.shadowSize / 100) * camera.fov,
    haze: [
      near + shading.near * (far - near),
      1 / ((far - near) * Math.max(0.01, shading.far - shading.near)),
      shading.exponent,
    ],
    depthWeights: [shading.backlight, shading.depthShadow, shading.atmosphere, shading.background],
    lineWeights: [shading.silhouettes, shading.featureLines, shading.lineThinning],
    lineWidth: shading.lineWidth * pixelsPerMillimetre,
    lineStep: Math.max(3 * pixel, paper * (0.8 + 3 * shading.lineWidth)),
    toPatient: [...scale(camera.right, pixel), 0, ...scale(camera.up, pixel), 0, ...forward, 0, ...corner, 1],
    fromView: [...camera.right, ...camera.up, ...scale(forward, -1)],
    pixelSize: pixel,
    softness: Number(!!raster.coarse),
    dotScale,
    dotRadius: dotRadius * dotScale,
    strokeSpacing: paper * shading.strokeSpacing,
    steppedSpacing: 2 ** (Math.round(3 * Math.log2(paper * shading.strokeSpacing)) / 3),
    highlights: shading.highlights,
    valley: [valley.reach, valley.least],
    ruling: [
      ...[camera.right, camera.up].map((axis) => dot(corner, axis) / pixel),
      Math.max(3, Math.round(RULING * pixelsPerMillimetre)),
      borderWidth(shading, pixelsPerMillimetre),
    ],
    ground: Number(shading.ground === 'white'),
    shownMap: Object.keys(MAPS).indexOf(raster.map ?? 'combined'),
  };
}

export const OBJECT_TABLE = { width: MOST_OBJECTS + 1, height: 3 };

/** Fills the table that shade.frag.glsl reads. Objects count from 1. */
export function writeObjects(table: Float32Array, objects: DrawnObject[]): void {
  const focus = Math.max(...objects.map(({ importance }) => importance));
  objects.forEach(({ style, opacity, importance, channel, colour, mark }, index) => {
    table.set([STYLES.indexOf(style), opacity, focus - importance, COLOUR_CHANNELS.indexOf(channel)], 4 * (index + 1));
    table.set(rgbOf(colour), 4 * (OBJECT_TABLE.width + index + 1));
    const { shape, size, ruling } = MARKS[mark];
    const across = [-Math.sin(radians(ruling)), Math.cos(radians(ruling))];
    table.set([MARK_SHAPES.indexOf(shape), size, ...across], 4 * (2 * OBJECT_TABLE.width + index + 1));
  });
}
