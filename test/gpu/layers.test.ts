import { describe, expect, test } from 'vitest';
import { turnCamera } from '@core/geometry/camera';
import { boundingSphere } from '@core/geometry/grid';
import { makeProjection, modesWhere } from '@core/projection/projection';
import { curveOf } from '@core/tone/curve';
import { histogramOfValues } from '@core/tone/histogram';
import { makeMapping } from '@core/tone/mapping';
import { drawLayers } from '@main/reference/layers';
import { Gpu } from '@renderer/gpu/gpu';
import { floatTarget } from '@renderer/gpu/targets';
import { LayerPass } from '@renderer/views/layers/layer-pass';
import { stackOf } from '@renderer/views/layers/stack';
import { UploadedStack } from '@renderer/views/layers/uploaded-stack';
import { everyMode } from '../support/modes';
import { GRIDS, orbitCamera } from '../support/phantoms';
import { readFloats } from '../support/read-floats';

const gpu = Gpu.create();
const size = { width: 72, height: 60 };
const grid = Object.values(GRIDS).at(-1);
const { center, radius } = boundingSphere(grid);
const sample = orbitCamera(30, 20, 2 * radius, center);

/** Waves that differ from layer to layer, on bent tiles of which some are dropped. They fade out before those. */
function wavyView({ steps }) {
  const layers = Array.from({ length: 5 }, (_, layer) => {
    const maxima = Uint16Array.from({ length: 32 * 32 }, (_, n) => {
      const [x, y] = [n % 32, n >> 5];
      const fade = Math.max(0, Math.min(1, (x - 3 - layer) / 5, (30 - x) / 4, (y - 1) / 4, (30 - y) / 6));
      return fade && 1 + Math.round(steps * fade * (0.5 + 0.5 * Math.sin(x / 4 + 2 * layer) * Math.cos(y / 5 - layer)));
    });
    return {
      maxima,
      minima: maxima.map((code, n) => Math.ceil(code * (0.6 + 0.4 * Math.sin(n % 32)))),
      depths: Float32Array.from({ length: 17 * 17 }, (_, n) => radius * (0.3 * (layer - 2) + 0.04 * Math.sin(n % 17))),
      tiles: Uint8Array.from({ length: 256 }, (_, n) => n).filter((tile) => tile % 16 > 0),
    };
  });
  return { camera: sample, size: 32, layers };
}

const transfer = [
  { value: 100, opacity: 0, colour: [1, 0.2, 0] },
  { value: 450, opacity: 0.8, colour: [0.8, 0.9, 0.2] },
  { value: 800, opacity: 0.1, colour: [0.2, 0.4, 1] },
];
const curve = curveOf(
  makeMapping({ operator: 'logarithmic', window: { center: 400, width: 1000 } }),
  histogramOfValues([-100, 20, 300, 900]),
);

const MODES = {
  ...everyMode(
    { transfer, threshold: 350 },
    modesWhere(({ layerDefines }) => layerDefines !== null),
  ),
  'exp dmip': { mode: 'dmip', depthWeight: { shape: 'exp', density: 2 } },
  'exp² dmip': { mode: 'dmip', depthWeight: { shape: 'exp2', density: 1.5 } },
  'classified mip': { mode: 'mip', transfer },
  'classified dmip': { mode: 'dmip', transfer },
  'classified lmip': { mode: 'lmip', transfer, threshold: 350 },
  'tone-first mip': {
    mode: 'mip',
    toneFirst: true,
    transfer: transfer.map((point) => ({ ...point, value: 0.7 + point.value / 3000 })),
  },
};

const CAMERAS = [
  sample,
  turnCamera(sample, sample.up, 0.2),
  { ...turnCamera(sample, sample.right, Math.PI - 0.15), fov: radius, center: center.map((part) => part + 3) },
];

function drawOnGpu(set, stack, camera, projection, tile?) {
  const target = floatTarget(tile ?? size, { depthBuffer: true });
  const scene = { frame: { camera, size, tile }, projection, curve: projection.toneFirst ? curve : null };
  gpu.shared(LayerPass).draw(target, set, stack, scene);
  const pixels = readFloats(gpu, target);
  target.dispose();
  return projection.transfer ? pixels : pixels.filter((_, n) => n % 4 === 0);
}

describe.each([
  ['16-bit codes, filtered by the driver', { steps: 1000, squared: false }, gpu.capabilities.floatLinear],
  ['squared codes, filtered by the shader', { steps: 65534, squared: true }, false],
])('%s', (_, codes, filtered) => {
  const set = { grid, coding: { minimum: -100, range: 1000, ...codes } };
  const view = wavyView(codes);
  const stack = new UploadedStack(stackOf(view, set.coding), filtered);

  test.each(Object.entries(MODES))('%s equals the reference at, off and behind the sample', (_, given) => {
    const projection = makeProjection(given);
    const scale = projection.transfer ? 1 : set.coding.range;
    for (const camera of CAMERAS) {
      const expected = drawLayers({ set, view, camera, size, projection, curve });
      const drawn = drawOnGpu(set, stack, camera, projection);
      const errors = expected.map((value, n) => Math.abs(value - drawn[n]) / scale).sort();
      expect((Math.max(...expected) - Math.min(...expected)) / scale).toBeGreaterThan(0.3);
      // A driver may place corners to a sixteenth of a pixel, which changes the winner of a few close pixels.
      expect(errors[Math.floor(0.98 * errors.length)]).toBeLessThan(0.015);
      expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.003);
    }
  });

  test('a tile of the frame is that part of the whole', () => {
    const projection = makeProjection(MODES.dmip);
    const tile = { x: 30, y: 8, width: 24, height: 20 };
    const whole = drawOnGpu(set, stack, CAMERAS[1], projection);
    drawOnGpu(set, stack, CAMERAS[1], projection, tile).forEach((value, n) => {
      expect(Math.abs(value - whole[tile.x + (n % 24) + size.width * (tile.y + Math.floor(n / 24))])).toBeLessThan(2);
    });
  });
});
