import { expect, test } from 'vitest';
import { finished } from '@core/annotations/region-statistics';
import { turnCamera } from '@core/geometry/camera';
import { PLANE_AXES } from '@core/geometry/planes';
import { makeProjection } from '@core/projection/projection';
import { basesOf, fieldOf } from '@core/tone/local/field';
import { localToneOf } from '@core/tone/local/local-tone';
import { valueToner } from '@core/tone/local/tone-voxels';
import { makeMapping } from '@core/tone/mapping';
import { obliquePlane } from '@core/volume/oblique-plane';
import { slicesOf } from '@core/volume/plane';
import { slabVoxels } from '@core/volume/volume';
import { Gpu } from '@renderer/gpu/gpu';
import { SliceCaster } from '@renderer/views/cast/slice-caster';
import { centredGrid, noise, phantom } from '../support/phantoms';
import { tissuePhantom } from '../support/tissue-phantom';

const gpu = Gpu.create();
const size = { width: 48, height: 40 };

function readTexture({ texture }) {
  const { gl, three } = gpu;
  const [framebuffer, texels] = [gl.createFramebuffer(), new Float32Array(4 * size.width * size.height)];
  three.state.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(
    gl.FRAMEBUFFER,
    gl.COLOR_ATTACHMENT0,
    gl.TEXTURE_2D,
    three.properties.get(texture).__webglTexture,
    0,
  );
  gl.readPixels(0, 0, size.width, size.height, gl.RGBA, gl.FLOAT, texels);
  three.state.bindFramebuffer(gl.FRAMEBUFFER, null);
  return texels;
}

test.each([
  ['axial', 0, true],
  ['coronal', 0, true],
  ['sagittal', 0.4, true],
  ['axial', 0.4, false],
])('a %s slice turned by %d, smooth %s, is the same by WebGL and by the CPU', (plane, angle, smooth) => {
  const random = noise(7, -1000, 2000);
  const volume = phantom(centredGrid([9, 8, 7], [2, 2.5, 3]), () => random());
  const data = {
    layout: volume,
    slice: (k) => slabVoxels(volume, k, 1),
    key: {},
    serial: plane + angle,
    held: true,
    complete: true,
  };
  const axis = ['sagittal', 'coronal', 'axial'].indexOf(plane);
  const upright = { ...PLANE_AXES[plane], center: [0.13, 0.21, 0.17], fov: 24.7 };
  const camera = turnCamera(
    upright,
    [0, 1, 2].map((n) => Number(n === axis)),
    angle,
  );
  const [byGpu, byCpu] = ['gpu', 'cpu'].map((mipEngine) => {
    const job = {
      data,
      frame: { camera, size },
      smooth,
      projection: makeProjection({ mode: 'slice' }),
      graphics: { mipEngine },
    };
    return gpu.shared(SliceCaster).aligned(job, axis, false);
  });
  const texels = readTexture(byGpu);
  let inside = 0;
  byCpu.image.data.forEach((value, n) => {
    const at = 4 * ((size.height - 1 - Math.floor(n / size.width)) * size.width + (n % size.width));
    expect(texels[at + 3]).toBe(Number(value > -1e38));
    if (texels[at + 3]) expect(Math.abs(texels[at] - value)).toBeLessThan(0.05);
    inside += texels[at + 3];
  });
  expect(inside).toBeGreaterThan(500);
});

test.each(['local', 'clahe'])(
  '%s is within a grey of its definition in every plane, by WebGL and by the CPU',
  (operator) => {
    const { volume, info, histogram } = tissuePhantom({ spacing: [4, 4, 4], spread: 60 });
    const tone = localToneOf(
      makeMapping({ operator, window: { center: 0, width: 1 }, threshold: -990 }),
      histogram,
      info,
    );
    const field = fieldOf(tone, basesOf(slicesOf(volume), tone.field));
    const data = { ...slicesOf(volume), key: {}, serial: operator, held: true, complete: true };
    for (const [axis, plane] of ['sagittal', 'coronal', 'axial'].entries()) {
      const camera = { ...PLANE_AXES[plane], center: [30, 2, 4], fov: 57 };
      const job = (mipEngine) => ({ data, frame: { camera, size }, smooth: false, graphics: { mipEngine } });
      const [byGpu, byCpu] = ['gpu', 'cpu'].map((engine) =>
        gpu.shared(SliceCaster).aligned(job(engine), axis, false, field),
      );
      const texels = readTexture(byGpu);
      const { data: expected } = finished(obliquePlane(data, camera, size, 0, 'nearest', valueToner(field, volume)));
      expect(new Set(expected).size).toBeGreaterThan(50);
      expected.forEach((value, n) => {
        const at = 4 * ((size.height - 1 - Math.floor(n / size.width)) * size.width + (n % size.width));
        const worst = value < -1e38 ? 0 : Math.max(Math.abs(texels[at] - value), Math.abs(byCpu.image.data[n] - value));
        expect((255 * worst) / (histogram.maximum - histogram.minimum)).toBeLessThan(1);
      });
    }
  },
);
