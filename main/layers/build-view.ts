import type { Detail, LayerSet, PackedView } from '@core/layers/layers';
import { clamp } from '@core/numbers';
import { allSettled } from '@main/projection/scratch';
import { planeBytes, sweepSlices, threadBytes } from '@main/projection/sweep';
import type { Work } from '@main/study/series';
import { withScratch } from '@main/workers/shared-volume';
import { slabsOf } from './slabs';
import type { VoxelSource } from './voxel-source';
import type { LayerPictures } from './warp-layer.task';

export type BuiltView = Record<Detail, PackedView>;

const picturesOf = (size: number): LayerPictures => ({
  maxima: new Uint16Array(new SharedArrayBuffer(2 * size * size)),
  minima: new Uint16Array(new SharedArrayBuffer(2 * size * size)),
  places: new Uint8Array(new SharedArrayBuffer(size * size)),
});

/** Kept with their source: threads let go of shared memory late, so new pictures for each view would pile up. */
const spare = new WeakMap<VoxelSource, LayerPictures[]>();

function clearedPictures(source: VoxelSource, count: number, size: number): LayerPictures[] {
  const old = spare.get(source);
  const fits = old?.length === count && old[0].maxima.length === size * size;
  const pictures = fits ? old : Array.from({ length: count }, () => picturesOf(size));
  for (const { maxima, minima } of pictures) for (const codes of [maxima, minima]) codes.fill(0);
  spare.set(source, pictures);
  return pictures;
}

/** Builds one view sample. Where the images of all its layers pass the source's budget, it takes several passes. */
export async function buildView(source: VoxelSource, set: LayerSet, view: number, work: Work): Promise<BuiltView> {
  const { tasks, signal, onProgress } = work;
  const { layout, held } = source;
  const { size, coding } = set;
  const { camera, shear, near, thickness, depths } = slabsOf(layout.grid, set.samples[view], set.layers);
  const layerBytes = 3 * planeBytes(layout, shear);
  const ownBytes = tasks.size * threadBytes(layout, shear);
  const passes = Math.ceil(set.layers / clamp(Math.floor((source.imageBytes - ownBytes) / layerBytes), 1, set.layers));
  const perPass = Math.ceil(set.layers / passes);
  const pictures = clearedPictures(source, set.layers, size);

  // Every view asks for the whole budget, and so gets the same block again.
  await withScratch(held, Math.max(source.imageBytes, ownBytes + layerBytes), async (scratch) => {
    for (let firstLayer = 0; firstLayer < set.layers; firstLayer += perPass) {
      const targets = pictures.slice(firstLayer, firstLayer + perPass);
      const layers = { ...depths, count: targets.length, origin: depths.origin - firstLayer };
      const image = {
        memory: held.memory,
        address: scratch + ownBytes,
        layout,
        shear,
        minimum: coding.minimum,
        layers,
      };
      for await (const part of source.parts(1, work)) {
        await sweepSlices(image, held, { ...part, scratch, urgent: false }, work);
        const swept = (part.first + part.count) / layout.grid.dimensions[2];
        onProgress?.((0.9 * (firstLayer + swept * targets.length)) / set.layers);
      }
      await allSettled(
        targets.map((target, layer) =>
          tasks.run('warp-layer', { image, layer, camera, size, coding, target }, { signal }),
        ),
      );
    }
  });
  const packed = await allSettled(
    pictures.map((_, layer) => tasks.run('pack-layer', { pictures, layer, size, near, thickness }, { signal })),
  );
  onProgress?.(1);
  return {
    full: { camera, size, layers: packed.map(({ full }) => full) },
    coarse: { camera, size: size / 2, layers: packed.map(({ coarse }) => coarse) },
  };
}
