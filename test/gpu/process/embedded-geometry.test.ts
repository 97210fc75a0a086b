import { describe, expect, test } from 'vitest';
import { worldToScreen } from '@core/geometry/camera';
import { makeProjection } from '@core/projection/projection';
import { unpackMask } from '@core/segment/bit-mask';
import { ballsAt } from '@core/segment/paint';
import { tubesOf } from '@core/view/solids';
import { trilinear } from '@core/volume/sample';
import { castRays, pickAlongRay } from '@main/reference/ray-cast';
import { Gpu } from '@renderer/gpu/gpu';
import { EmbeddedTextures } from '@renderer/views/cast/embedded-textures';
import { castOnGpu, upload } from '../../support/gpu-cast';
import { blobs, centredGrid, difference, GRIDS, MARKER, orbitCamera, phantom } from '../../support/phantoms';

const gpu = Gpu.create();
const size = { width: 48, height: 40 };

async function cast(uploaded, scene, embeddedGeometry, tile?) {
  const textures = new EmbeddedTextures(gpu, { cut: null, painted: [], solids: [], ...embeddedGeometry });
  await textures.prepare({ ...scene, tile }, tile ?? size, false, new AbortController().signal);
  const picture = castOnGpu(gpu, uploaded, scene, { embeddedGeometry: textures, tile });
  textures.dispose();
  return picture;
}

function pixelAt(picture, camera, point, tile = { x: 0, y: 0, ...size }) {
  const [x, y] = worldToScreen(camera, size, point).map(Math.floor);
  return [...picture.subarray(4 * (x - tile.x + tile.width * (y - tile.y))).subarray(0, 4)];
}

describe('a cut', () => {
  const grid = GRIDS.sheared;
  const volume = phantom(grid, blobs);
  const uploaded = upload(gpu, volume, 0);
  const camera = orbitCamera(25, 15, 48);
  const cutBy = (center, keep) => {
    const mask = { grid, slices: ballsAt(grid, [center], 8) };
    const inside = trilinear({ grid, voxels: unpackMask(mask), slope: 1, intercept: 0 }, 0);
    return { cut: { id: 'ball', mask, keep }, isCut: (_, index) => inside(...index) >= 0.5 !== keep };
  };
  // The minimum has a colour too, which a cut must not leave behind.
  const transfer = [
    { value: 0, opacity: 0.01, colour: [0, 0, 1] },
    { value: 900, opacity: 0.6, colour: [1, 0.5, 0] },
  ];

  test.each([
    [{ mode: 'mip' }, false],
    [{ mode: 'mip' }, true],
    [{ mode: 'minip' }, true],
    [{ mode: 'xray' }, false],
    [{ mode: 'lmip', threshold: 300 }, false],
    [{ mode: 'dmip', transfer }, false],
    [{ mode: 'dvr', transfer, lighting: false }, true],
    [{ mode: 'iso', threshold: 300 }, false],
  ])('equals the reference: %j, keeping it: %s', async (given, keep) => {
    const scene = { volume, minimum: 0, camera, size, projection: makeProjection(given) };
    // Twice, so that the texture is also edited.
    await cast(uploaded, scene, cutBy([-8, 6, -3], keep));
    const { cut, isCut } = cutBy(MARKER, keep);
    // The reference does not light a cut's face, so of a surface only the coverage is compared.
    const compared = (picture) => (given.mode === 'iso' ? picture.filter((_, n) => n % 4 === 3) : picture);
    const expected = compared(castRays({ ...scene, isCut }));
    const effect = difference(compared(castRays(scene)), expected).mean;
    expect(effect).toBeGreaterThan(0.003);
    expect(difference(compared(await cast(uploaded, scene, { cut })), expected).mean).toBeLessThan(effect / 25);
  });

  test('is not picked', () => {
    const scene = { volume, minimum: 0, camera, size, projection: makeProjection({ mode: 'mip' }) };
    const { isCut } = cutBy(MARKER, false);
    const away = (point) => Math.hypot(...point.map((part, axis) => part - MARKER[axis]));
    expect(away(pickAlongRay(scene, worldToScreen(camera, size, MARKER)))).toBeLessThan(1.5);
    expect(away(pickAlongRay({ ...scene, isCut }, worldToScreen(camera, size, MARKER)))).toBeGreaterThan(7);
    expect(pickAlongRay({ ...scene, isCut: cutBy(MARKER, true).isCut }, [20, 22])).toBeNull();
  });
});

describe('coloured segments', () => {
  const grid = GRIDS.sheared;
  const volume = phantom(grid, blobs);
  const uploaded = upload(gpu, volume, 0);
  const transfer = [
    { value: 200, opacity: 0, colour: [1, 1, 1] },
    { value: 500, opacity: 0.9, colour: [1, 1, 1] },
  ];
  const sceneOf = (look, camera = orbitCamera(25, 15, 48)) => {
    return { volume, minimum: 0, camera, size, projection: makeProjection({ mode: 'dvr', transfer, ...look }) };
  };
  const segment = (center, radius, colour) => ({ id: colour, colour, grid, slices: ballsAt(grid, [center], radius) });
  // The second lies where the transfer function is clear, which rays would leap over.
  const painted = [segment(MARKER, 6, '#ff0000'), segment([-13, -12, 11], 4, '#00ff00')];

  test('equal the reference, also after an edit', async () => {
    const scene = sceneOf({ lighting: false });
    const masks = painted.map((mask) => trilinear({ grid, voxels: unpackMask(mask), slope: 1, intercept: 0 }, 0));
    const segmentAt = (_, index) => {
      const [red, green] = masks.map((mask) => mask(...index));
      return { colour: red > green ? [1, 0, 0] : [0, 1, 0], coverage: red + green };
    };
    await cast(uploaded, scene, { painted: [segment([0, 0, 0], 9, '#ff0000'), ...painted] });
    const expected = castRays({ ...scene, segmentAt });
    const effect = difference(castRays(scene), expected).mean;
    expect(effect).toBeGreaterThan(0.02);
    expect(difference(await cast(uploaded, scene, { painted }), expected).mean).toBeLessThan(effect / 50);
  });

  test.each([false, true])('are hidden by what lies in front, cinematic: %s', async (cinematic) => {
    const behind = [MARKER[0], 8, MARKER[2]];
    const seenFrom = async (azimuth) => {
      const camera = orbitCamera(azimuth, 0, 48);
      const picture = await cast(uploaded, sceneOf({ cinematic }, camera), {
        painted: [segment(behind, 3, '#00ff00')],
      });
      const [red, green] = pixelAt(picture, camera, behind);
      return green - red;
    };
    expect(await seenFrom(0)).toBeLessThan(0.01);
    expect(await seenFrom(180)).toBeGreaterThan(0.5);
  });
});

describe('geometry', () => {
  // Red fog from y = −10 to 10, seen from the front, that takes a tenth of the light in each millimetre.
  const fog = upload(
    gpu,
    phantom(centredGrid([60, 20, 60]), () => 100),
    0,
  );
  const transfer = [0, 200].map((value) => ({ value, opacity: 0.1, colour: [1, 0, 0] }));
  const projection = makeProjection({ mode: 'dvr', transfer, lighting: false, oversampling: 4 });
  const plate = (x, y, z, colour = [0, 1, 0]) => ({
    positions: Float32Array.of(x - 3, y, z - 3, x + 3, y, z - 3, x + 3, y, z + 3, x - 3, y, z + 3),
    normals: Float32Array.from(Array(4).fill([0, -1, 0]).flat()),
    colours: Float32Array.from(colour),
    indices: Uint32Array.of(0, 1, 2, 0, 2, 3),
  });
  /** The share of a green solid's light that arrives. Its highlight is white, and so also in blue. */
  const greenOf = ([, green, blue]) => green - blue;

  test.each([undefined, 150])(
    'is dimmed by just the volume in front of it, with the eye at %s',
    async (eyeDistance) => {
      const camera = { ...orbitCamera(0, 0, 40), eyeDistance };
      const places = [
        [-15, -14, 8],
        [-5, -5, -8],
        [5, 4, 8],
        [15, 14, -8],
      ];
      const picture = await cast(fog, { camera, size, projection }, { solids: places.map((place) => plate(...place)) });
      const [front, ...others] = places.map((place) => pixelAt(picture, camera, place));
      expect(greenOf(front)).toBeGreaterThan(0.8);
      [5, 14, 20].forEach((depth, n) =>
        expect(Math.abs(Math.log(greenOf(others[n]) / greenOf(front)) / Math.log(0.9) - depth)).toBeLessThan(0.4),
      );
      expect(others.map((pixel) => pixel[3].toFixed(4))).toEqual(Array(3).fill('1.0000'));
      expect(pixelAt(picture, camera, [-15, 0, -8])[3]).toBeCloseTo(1 - 0.9 ** 20, 1);
      expect(pixelAt(picture, camera, [-15, 0, -8])[1]).toBe(0);
    },
  );

  test('hides other geometry, is hidden by a surface, and lies in its place in a tile', async () => {
    const camera = orbitCamera(0, 0, 40);
    const tile = { x: 20, y: 4, width: 24, height: 20 };
    const solids = [
      tubesOf(
        [
          [
            [0, -15, 8.5],
            [20, 5, 8.5],
          ],
        ],
        1.2,
        [0, 1, 0],
      ),
      plate(3, -11, 8, [0, 0, 1]),
    ];
    const picture = await cast(
      fog,
      { camera, size, projection: makeProjection({ mode: 'iso', threshold: 50 }) },
      { solids },
      tile,
    );
    const at = (x, z) => pixelAt(picture, camera, [x, 0, z], tile);
    expect(greenOf(at(1.5, 8.5))).toBeGreaterThan(0.4);
    expect(greenOf(at(1.5, 5.5))).toBeLessThan(-0.4);
    expect(at(15.5, 8.5)).toEqual(at(15.5, 2.5));
  });
});
