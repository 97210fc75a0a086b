import { indexGradients } from '@core/geometry/grid';
import {
  givesColour,
  isCinematic,
  isClassified,
  LIGHT,
  modeOf,
  OPAQUE,
  REFINEMENTS,
  SURFACE_COLOUR,
  type Projection,
} from '@core/projection/projection';
import { depthSpan, EDGE_SLACK, sampleStep } from '@core/projection/sampling';
import { overValues } from '@core/projection/tone-first';
import type { TransferFunction } from '@core/projection/transfer-function';
import { layoutOf } from '@core/volume/volume';
import type { Scene } from '@main/reference/ray-cast';
import type { Work } from '@main/study/series';
import { withScratch, type SharedVolume } from '@main/workers/shared-volume';
import type { CastSettings } from './cast.task';
import { lightTable } from './light-table';
import { storedValue, type BlockedVolume } from './ray-kernel';
import { RAY_TABLE_BYTES, rayTable } from './ray-table';
import { aligned, allSettled } from './scratch';
import { skippingTables } from './skipping-tables';

export interface SharedScene extends Scene {
  volume: SharedVolume;
}

/** Rows of one task: few enough that urgent work never waits long for a thread. */
const BAND = 16;
const SHADING_BYTES = 128;
const LIGHT_BYTES = 1024;
const POINT_BYTES = 32;

function transferOf({ projection, curve }: Scene): TransferFunction {
  const { transfer, toneFirst } = projection;
  if (!transfer || !isClassified(projection)) return [];
  return toneFirst && curve ? overValues(transfer, curve) : transfer;
}

function depthWeightOf(projection: Projection): CastSettings['depthWeight'] {
  if (!modeOf(projection).takesDepthWeight) return [0, 0, 0];
  const { shape, start, end, density } = projection.depthWeight;
  return shape === 'linear' ? [1, end, 1 / Math.max(1e-6, end - start)] : [shape === 'exp' ? 2 : 3, 0, density];
}

/** Writes the kernel's tables from `address` on. */
function settingsOf(scene: SharedScene, points: TransferFunction, address: number): CastSettings {
  const { volume, camera, projection } = scene;
  const { grid, memory } = volume;
  const { rows, limits } = rayTable(grid, scene);
  new Float64Array(memory.buffer, address, rows.length).set(rows);
  const shading = address + RAY_TABLE_BYTES;
  const light = [LIGHT.ambient, LIGHT.diffuse, LIGHT.specular, LIGHT.shininess];
  const floats = [...indexGradients(grid).flatMap((gradient) => [...gradient, 0]), ...light, ...SURFACE_COLOUR, 1];
  new Float32Array(memory.buffer, shading, floats.length).set(floats);
  const lights = isCinematic(projection) ? shading + SHADING_BYTES : 0;
  if (lights) new Float32Array(memory.buffer, lights, LIGHT_BYTES / 4).set(lightTable(grid, scene));
  const transfer = shading + SHADING_BYTES + LIGHT_BYTES;
  const table = points.flatMap(({ colour, opacity, value }) => [
    ...colour,
    opacity,
    storedValue(volume, value),
    0,
    0,
    0,
  ]);
  new Float32Array(memory.buffer, transfer, table.length).set(table);
  const visible = points.findIndex(({ opacity }) => opacity > 0);
  const lowestVisible = visible < 0 ? Infinity : visible === 0 ? -Infinity : points[visible - 1].value;
  const { threshold, lighting } = projection;
  const { rayCasterCode } = modeOf(projection);
  return {
    rays: [address, limits, sampleStep(grid, projection), EDGE_SLACK, ...depthSpan(grid, camera, projection)],
    depthWeight: depthWeightOf(projection),
    transfer: [transfer, points.length, storedValue(volume, lowestVisible)],
    mode: [rayCasterCode, givesColour(projection), storedValue(volume, threshold), lighting, OPAQUE, REFINEMENTS],
    shading,
    lights: [lights, !scene.shadowless],
  };
}

/** The picture that `castRays` defines, from the WebAssembly ray caster in the workers. */
export async function project(scene: SharedScene, { tasks, signal, onProgress }: Work): Promise<Float32Array> {
  const { volume, minimum, size, projection } = scene;
  if (volume.type === 'rgba') throw new Error('The ray caster takes a scalar volume.');
  const points = transferOf(scene);
  const channels = givesColour(projection) ? 4 : 1;
  const skipping = await skippingTables(scene, tasks);
  const tableBytes = aligned(RAY_TABLE_BYTES + SHADING_BYTES + LIGHT_BYTES + POINT_BYTES * points.length);
  const ownBytes = aligned(4 * BAND * size.width * channels);
  return withScratch(volume, tableBytes + tasks.size * ownBytes, async (address) => {
    const own = (thread: number): number => address + tableBytes + thread * ownBytes;
    const { memory, voxels } = volume;
    const blocked: BlockedVolume = {
      memory,
      layout: layoutOf(volume),
      voxels: voxels.byteOffset,
      ...skipping,
      minimum,
    };
    const shared = { volume: blocked, settings: settingsOf(scene, points, address), size, channels };
    const picture = new Float32Array(size.width * size.height * channels);
    let [next, done] = [0, 0];
    async function castBands(target: number): Promise<void> {
      while (next < size.height) {
        const [first, count] = [next, Math.min(BAND, size.height - next)];
        next += count;
        picture.set(
          await tasks.run('cast', { ...shared, first, count, target }, { signal }),
          first * size.width * channels,
        );
        onProgress?.((done += count) / size.height);
      }
    }
    await allSettled(Array.from({ length: tasks.size }, (_, thread) => castBands(own(thread))));
    return picture;
  });
}
