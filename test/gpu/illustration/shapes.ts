import { orbitAxes } from '@core/geometry/camera';
import { add, cross, dot, normalize, scale, subtract } from '@core/geometry/vector';
import { NO_CUTS } from '@core/illustration/cuts';
import { appearanceSchema } from '@core/illustration/scene';
import { attributesFor, shadingOf } from '@core/illustration/shading';
import { clusterBoxes, signedVolume } from '@core/surface/mesh';
import { Gpu } from '@renderer/gpu/gpu';
import { floatTarget } from '@renderer/gpu/targets';
import { Illustrator } from '@renderer/views/surface/illustrator';
import { readFloats } from '../../support/read-floats';

export const gpu = Gpu.create();
const illustrator = new Illustrator(gpu);

/** A surface from a function of u and v, each from 0 to 1, that gives a vertex's exact values. */
function parametric(vertexAt, steps = 96) {
  const vertices = [];
  const corners = [];
  for (let v = 0; v <= steps; v++) {
    for (let u = 0; u <= steps; u++) {
      const at = vertices.push(vertexAt(u / steps, v / steps)) - 1;
      if (u < steps && v < steps) corners.push(at, at + 1, at + steps + 2, at, at + steps + 2, at + steps + 1);
    }
  }
  const floats = (part) => Float32Array.from(vertices.flatMap(part));
  const mesh = { positions: floats((vertex) => vertex.position), indices: Uint32Array.from(corners) };
  return {
    ...mesh,
    normals: [0, 1, 2, 3].map((level) => floats((vertex) => (level > 0 && vertex.smooth) || vertex.normal)),
    curvatures: floats((vertex) => vertex.curvatures),
    strokeAxes: floats((vertex) => vertex.axis ?? [0, 0, 1]),
    strokeFields: [(vertex) => vertex.axis ?? [0.28, 0, 0.96], () => [1, 0, 0]].map((axisOf) =>
      floats((vertex) => [...axisOf(vertex), dot(axisOf(vertex), vertex.position)]),
    ),
    volume: signedVolume(mesh),
    coarseIndices: mesh.indices,
    clusters: clusterBoxes(mesh),
    curvatureScale: 0.1,
    closed: true,
  };
}

export const sphere = (center, radius) =>
  parametric((u, v) => {
    const [around, up] = [2 * Math.PI * u, Math.PI * (v - 0.5)];
    const normal = [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
    return { position: add(center, scale(normal, radius)), normal, curvatures: [1 / radius, 1 / radius] };
  });

/** About the z axis. */
export const torus = (radius, thickness) =>
  parametric((u, v) => {
    const [around, over] = [2 * Math.PI * u, 2 * Math.PI * v];
    const outward = [Math.cos(around), Math.sin(around), 0];
    const normal = add(scale(outward, Math.cos(over)), [0, 0, Math.sin(over)]);
    return { position: add(scale(outward, radius), scale(normal, thickness)), normal, curvatures: [0, 0] };
  }, 192);

/** A ball with a cavity, as one closed mesh. */
export function hollow(center, radius, cavity) {
  const [outer, inner] = [sphere(center, radius), sphere(center, cavity)];
  const joined = (of, sign = 1) => Float32Array.from([...of(outer), ...of(inner).map((part) => sign * part)]);
  const offset = outer.positions.length / 3;
  const mesh = {
    positions: joined((surface) => surface.positions),
    indices: Uint32Array.from([...outer.indices, ...inner.indices.toReversed().map((vertex) => vertex + offset)]),
  };
  return {
    ...outer,
    ...mesh,
    normals: [0, 1, 2, 3].map((level) => joined((surface) => surface.normals[level], -1)),
    curvatures: joined((surface) => surface.curvatures, -1),
    strokeAxes: joined((surface) => surface.strokeAxes),
    strokeFields: [0, 1].map((field) => joined((surface) => surface.strokeFields[field])),
    volume: signedVolume(mesh),
    coarseIndices: mesh.indices,
    clusters: clusterBoxes(mesh),
  };
}

/** About an axis in the coronal plane. */
export const cylinder = (axis, radius) =>
  parametric((u, v) => {
    const normal = subtract(scale(cross([0, 1, 0], axis), Math.cos(2 * Math.PI * u)), [
      0,
      -Math.sin(2 * Math.PI * u),
      0,
    ]);
    return {
      position: add(scale(axis, 300 * (v - 0.5)), scale(normal, radius)),
      normal,
      axis,
      curvatures: [1 / radius, 0],
    };
  });

/** A square that faces the front at this y, with waves of a height and 20 mm length that its smoothed normals lack. */
export const sheet = (y, side, height = 0) =>
  parametric((u, v) => {
    const [x, k] = [side * (u - 0.5), Math.PI / 10];
    const slope = height * k * Math.cos(k * x);
    return {
      position: [x, y - height * Math.sin(k * x), side * (v - 0.5)],
      normal: normalize([-slope, -1, 0]),
      smooth: [0, -1, 0],
      curvatures: [(height * k * k * Math.sin(k * x)) / (1 + slope * slope) ** 1.5, 0],
    };
  });

export const object = (surface, { id = '', ...appearance } = {}) => ({
  ...appearanceSchema.parse({ colour: '#cc4433', style: 'grey', mark: 'dots', ...appearance }),
  id,
  surface,
});

export const DEFAULTS = shadingOf(attributesFor(0));

/** The map is this grey everywhere, with no lines. */
export const flat = (grey) => ({ near: -2, far: -1, atmosphere: 1, background: grey, silhouettes: 0, featureLines: 0 });

export const cameraAt = (azimuth = 0, fov = 100, center = [0, 0, 0]) => ({ center, fov, ...orbitAxes(azimuth, 0) });

/** `at` takes millimetres right of and above the picture's centre. */
export function draw(
  objects,
  { shading = {}, camera = cameraAt(), cuts = NO_CUTS, side = 200, pixelsPerMillimetre = 8, ...rest } = {},
) {
  const size = { width: side, height: side };
  const target = floatTarget(size);
  illustrator.draw(
    target,
    { objects, camera, cuts, shading: { ...DEFAULTS, ...shading } },
    { size, pixelsPerMillimetre, ...rest },
  );
  const rgba = readFloats(gpu, target);
  target.dispose();
  const greys = rgba.filter((_, at) => at % 4 === 0);
  const pixelAt = (x, y) =>
    Math.floor(side * (0.5 + x / camera.fov)) + side * Math.floor(side * (0.5 - y / camera.fov));
  return {
    greys,
    at: (x, y) => greys[pixelAt(x, y)],
    rgbAt: (x, y) => [...rgba.subarray(4 * pixelAt(x, y)).slice(0, 3)],
  };
}

export const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
