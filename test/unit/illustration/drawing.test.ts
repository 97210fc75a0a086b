import { describe, expect, test } from 'vitest';
import { orbitAxes, viewDirection } from '@core/geometry/camera';
import { addScaled, cross, dot, length, normalize, subtract } from '@core/geometry/vector';
import { attributesFor, shadingOf, withPreset } from '@core/illustration/shading';
import { degrees } from '@core/numbers';
import { vertexAt } from '@core/surface/mesh';
import { shadingMaps } from '@main/reference/shading';
import { ballMesh, cylinderAt, geometryOf, sphereAt, torusAt, tubeMesh } from '../../support/analytic-shapes';
import { tasks } from '../../support/inline-tasks';

const DEFAULTS = shadingOf(attributesFor(0));
const camera = { center: [0, 0, 0], fov: 100, ...orbitAxes(0, 38) };
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

describe('suggestive contours', () => {
  function linedOn(shape) {
    const image = geometryOf(shape, camera, 200);
    const maps = shadingMaps(image, { ...DEFAULTS, interiorLines: 1, lineThinning: 0, shadowSize: 0.5 });
    return image.fragments.filter((_, pixel) => maps[pixel]?.interior < 0.5);
  }

  test('a sphere and a cylinder have none', () => {
    for (const shape of [sphereAt(40), sphereAt(6), cylinderAt([0.6, 0, 0.8], 12)]) expect(linedOn(shape)).toEqual([]);
  });

  test('on a torus they lie in the saddle, where the surface is straight towards the viewer', () => {
    const [shape, forward] = [torusAt(26, 16), viewDirection(camera)];
    const lined = linedOn(shape);
    expect(lined.length).toBeGreaterThan(10);
    const radialCurvatures = lined.map(({ point }) => {
      const { normal } = shape(point);
      const way = normalize(addScaled(forward, normal, -dot(forward, normal)));
      return Math.abs(dot(subtract(shape(addScaled(point, way, 0.01)).normal, normal), way)) / 0.01;
    });
    for (const { point } of lined) expect(Math.hypot(point[0], point[1])).toBeLessThan(26);
    expect(quantile(radialCurvatures, 0.5)).toBeLessThan(0.35 / 16);
  });
});

test('each edge filter draws a step where it should, and Sobel’s alone a steep plane', () => {
  const row = (depthAt, edgeFilter) => {
    const fragment = (x) => ({ object: 0, depth: depthAt(x), normal: [0, 0, 1], rake: 0, curvatures: [0, 0] });
    const fragments = Array.from({ length: 40 * 9 }, (_, pixel) => fragment(pixel % 40));
    const image = { width: 40, height: 9, fragments, pixelSize: 0.1, depthRange: [0, 99], pixelsPerMillimetre: 8 };
    const maps = shadingMaps(image, { ...DEFAULTS, edgeFilter, lineWidth: 0.25, lineThinning: 0 });
    return maps.slice(160, 200).flatMap(({ features }, x) => (features < 0.5 && x > 3 && x < 36 ? x : []));
  };
  const filters = ['nearer', 'sobel', 'laplace'];
  expect(filters.map((filter) => row((x) => (x < 20 ? 0 : 10), filter))).toEqual([
    [18, 19],
    [18, 19, 20, 21],
    [18, 19, 20, 21],
  ]);
  expect(filters.map((filter) => row((x) => x, filter).length)).toEqual([0, 32, 0]);
});

test('as published, the histogram is flat and the maps combine by equations 4 to 7', () => {
  const shading = { ...withPreset(DEFAULTS, 'published'), background: 0.3 };
  const all = shadingMaps(geometryOf(torusAt(26, 16), camera, 120), shading).filter(Boolean);
  const evens = all.map(({ equalised }) => equalised);
  for (const share of [0.1, 0.5, 0.9]) expect(quantile(evens, share)).toBeCloseTo(share, 2);
  for (const { equalised, backlight, shadow, atmosphere, silhouettes, features, combined } of all) {
    const shaded = (1 + shading.depthShadow * (shadow - 1)) * Math.min(1, equalised + shading.backlight * backlight);
    const hazy = (1 - shading.atmosphere * atmosphere) * shaded + shading.atmosphere * atmosphere * 0.3;
    expect(combined).toBeCloseTo(Math.min(1 - 0.8 * (1 - silhouettes), 1 - 0.8 * (1 - features), hazy), 12);
  }
  expect(withPreset(withPreset(DEFAULTS, 'published'), 'usual')).toEqual(DEFAULTS);
});

describe('stroke fields', () => {
  /** Each triangle's middle, and the true gradients of both fields in it. */
  async function gradientsOn(mesh) {
    const { positions, indices, strokeFields } = await tasks.run('surface-describe', mesh);
    return Array.from({ length: indices.length / 3 }, (_, triangle) => {
      const corners = [...indices.subarray(3 * triangle, 3 * triangle + 3)];
      const [a, b, c] = corners.map((vertex) => vertexAt(positions, vertex));
      const normal = cross(subtract(b, a), subtract(c, a));
      const [round, slanted] = strokeFields.map((field) =>
        [subtract(c, b), subtract(a, c), subtract(b, a)].reduce(
          (sum, edge, n) => addScaled(sum, cross(normal, edge), field[4 * corners[n] + 3] / dot(normal, normal)),
          [0, 0, 0],
        ),
      );
      return { point: a, round, slanted };
    });
  }
  const angleBetween = (a, b) => degrees(Math.acos(Math.min(1, Math.abs(dot(normalize(a), normalize(b))))));
  const arc = (turns) => (t) => [50 * Math.cos(2 * Math.PI * turns * t), 0, 50 * Math.sin(2 * Math.PI * turns * t)];
  const alongArc = ([x, , z]) => [-z, 0, x];

  test.each([
    [
      'a cylinder',
      tubeMesh(
        (t) => [240 * t, 0, 0],
        () => 8,
      ),
      () => [1, 0, 0],
    ],
    ['a bent tube', tubeMesh(arc(0.75), () => 8), alongArc],
    ['a torus', tubeMesh(arc(1), () => 8, { loop: true }), alongArc],
  ])('strokes ring %s, evenly spaced, and the second set crosses them', async (_, mesh, axisAt) => {
    const found = await gradientsOn(mesh);
    // They lean by up to 25° on purpose. The rest is at the ends, or where the fronts meet on the torus.
    expect(
      quantile(
        found.map(({ point, round }) => angleBetween(round, axisAt(point))),
        0.9,
      ),
    ).toBeLessThan(32);
    const slopes = found.map(({ round }) => length(round));
    expect(quantile(slopes, 0.9) / quantile(slopes, 0.1)).toBeLessThan(1.7);
    expect(
      quantile(
        found.map(({ round, slanted }) => angleBetween(round, slanted)),
        0.3,
      ),
    ).toBeGreaterThan(30);
  });

  test('a sphere, which has no direction of its own, gets even strokes too', async () => {
    const slopes = (await gradientsOn(ballMesh([0, 0, 0], 30))).map(({ round }) => length(round));
    expect(quantile(slopes, 0.1)).toBeGreaterThan(0.5);
    expect(quantile(slopes, 0.95)).toBeLessThan(1.6);
  });

  test('a mesh of four triangles has finite fields', async () => {
    const positions = Float32Array.of(0, 0, 0, 9, 0, 0, 0, 9, 0, 0, 0, 9);
    const found = await gradientsOn({ positions, indices: Uint32Array.of(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3) });
    for (const { round, slanted } of found) expect(length(round) * length(slanted)).toBeGreaterThan(0);
  });
});
