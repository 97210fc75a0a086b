import { BLOCK_SIZE, CELL_SIZE, surroundings } from '@core/projection/empty-space';
import { givesColour } from '@core/projection/projection';
import { histogramOf } from '@core/tone/histogram';
import { slabVoxels } from '@core/volume/volume';
import { floatTarget } from '@renderer/gpu/targets';
import { VolumeTexture } from '@renderer/gpu/volume-texture';
import { RayPass } from '@renderer/views/cast/ray-pass';
import { RayVolume } from '@renderer/views/cast/ray-volume';
import { readFloats } from './read-floats';

/** The block ranges by their definition. */
function blockRanges({ grid, voxels, slope, intercept }, size) {
  const [columns, rows] = grid.dimensions;
  const dimensions = grid.dimensions.map((count) => Math.ceil(count / size));
  const ranges = [];
  const span = (block, axis) => [
    Math.max(0, block * size - 1),
    Math.min(grid.dimensions[axis] - 1, (block + 1) * size),
  ];
  for (let n = 0; n < dimensions[0] * dimensions[1] * dimensions[2]; n++) {
    const [x, y, z] = [
      n % dimensions[0],
      Math.floor(n / dimensions[0]) % dimensions[1],
      Math.floor(n / dimensions[0] / dimensions[1]),
    ].map(span);
    let [low, high] = [Infinity, -Infinity];
    for (let k = z[0]; k <= z[1]; k++) {
      for (let j = y[0]; j <= y[1]; j++) {
        for (let i = x[0]; i <= x[1]; i++) {
          const stored = voxels[i + columns * (j + rows * k)];
          const value = Number.isNaN(stored) ? -3e38 : stored * slope + intercept;
          [low, high] = [Math.min(low, value), Math.max(high, value)];
        }
      }
    }
    ranges.push(low, high);
  }
  return { dimensions, ranges: Float32Array.from(ranges) };
}

export function upload(gpu, volume, minimum = histogramOf(volume).minimum) {
  const texture = new VolumeTexture(gpu, volume, minimum);
  for (let k = 0; k < volume.grid.dimensions[2]; k++) texture.write([slabVoxels(volume, k, 1)], k);
  return new RayVolume(gpu, texture, {
    blocks: blockRanges(volume, BLOCK_SIZE),
    surroundings: surroundings(blockRanges(volume, CELL_SIZE)),
  });
}

/** What `castRays` gives for the same scene, by the shader. */
export function castOnGpu(gpu, uploaded, { camera, size, projection, curve, shadowless }, { tile, ...options } = {}) {
  const target = floatTarget(tile ?? size);
  const scene = { frame: { camera, size, tile }, projection, shadowless, curve: projection.toneFirst ? curve : null };
  gpu.shared(RayPass).draw(target, uploaded, scene, options);
  const pixels = readFloats(gpu, target);
  target.dispose();
  return givesColour(projection) ? pixels : pixels.filter((_, n) => n % 4 === 0);
}
