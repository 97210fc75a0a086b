import type { Region } from '@core/annotations/shapes';
import { indexGradients, slabGrid, worldToIndex } from '@core/geometry/grid';
import { length } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { SliceSource } from '@core/volume/plane';
import { sliceAtPlace } from '@core/volume/sample';
import { layoutFor } from '@core/volume/selection';
import { slabVoxels, volumeBytes, volumeOver, type Volume, type VolumeLayout } from '@core/volume/volume';
import type { Selection, Series, Work } from './series';

/** Some slices of a volume, from `first` on. */
export interface Slab {
  /** The whole volume's. */
  layout: VolumeLayout;
  first: number;
  part: Volume;
}

/** Reads only the slices within `margin` millimetres of a region, and one more on each side. */
export async function readAround(
  series: Series,
  selection: Selection,
  { center, radius }: Region,
  margin: number,
  work: Work,
): Promise<{ slab: Slab; problems: string[] }> {
  const layout = layoutFor(series.info, selection);
  const { grid } = layout;
  const [middle, reach] = [worldToIndex(grid, center)[2], (radius + margin) * length(indexGradients(grid)[2])];
  const [first, last] = [
    Math.floor(sliceAtPlace(layout, middle - reach)) - 1,
    Math.ceil(sliceAtPlace(layout, middle + reach)) + 1,
  ].map((slice) => clamp(slice, 0, grid.dimensions[2] - 1));
  const shape = { ...layout, grid: slabGrid(grid, first, last - first + 1), slicePlaces: undefined };
  const part = volumeOver(shape, new SharedArrayBuffer(volumeBytes(shape)));
  const problems = await series.read(part.voxels, { ...selection, first }, work);
  return { slab: { layout, first, part }, problems };
}

export function sliceSourceOf({ layout, first, part }: Slab): SliceSource {
  const slices = Array.from({ length: part.grid.dimensions[2] }, (_, n) => slabVoxels(part, n, 1));
  return { layout, slice: (index) => (index < first ? null : (slices.at(index - first) ?? null)) };
}
