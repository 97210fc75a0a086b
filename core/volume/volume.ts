import type { Grid } from '../geometry/grid';

/** What is known of a volume before its voxels are read. */
export interface VolumeLayout {
  grid: Grid;
  /** `int16` where that loses nothing, else `float32`. `rgba` is colour, with four bytes a voxel. */
  type: 'int16' | 'float32' | 'rgba';
  /** value = stored · slope + intercept. The slope is positive; it is 1, and the intercept 0, except for `int16`. */
  slope: number;
  intercept: number;
  /** Stored values from the first to the second are padding, which statistics leave out. */
  padding?: readonly [number, number];
  /** For CT: a constant value below this one lies outside the field of view, and statistics leave it out too. */
  fillBelow?: number;
  /**
   * Only where the gaps are uneven: each slice's true place along the grid's third axis, in steps of that axis.
   * It rises from 0 to slices − 1. Code that needs a regular grid takes the resampled volume, which has none.
   */
  slicePlaces?: readonly number[];
}

export type ScalarArray = Int16Array | Float32Array;

/** Voxels run by column, then row, then slice. */
export interface Volume extends VolumeLayout {
  voxels: ScalarArray | Uint8Array;
}

/** NaNs count as padding too. */
export const isPadding = ({ padding }: VolumeLayout, stored: number): boolean =>
  !Number.isFinite(stored) || (padding !== undefined && stored >= padding[0] && stored <= padding[1]);

export const BYTES_PER_VOXEL = { int16: 2, float32: 4, rgba: 4 } as const;

export function sliceBytes({ grid, type }: VolumeLayout): number {
  return grid.dimensions[0] * grid.dimensions[1] * BYTES_PER_VOXEL[type];
}

export const volumeBytes = (layout: VolumeLayout): number => sliceBytes(layout) * layout.grid.dimensions[2];

/** A volume over existing memory, or over new memory. */
export function volumeOver(
  layout: VolumeLayout,
  buffer: ArrayBufferLike = new ArrayBuffer(volumeBytes(layout)),
  byteOffset = 0,
): Volume {
  const Voxels = { int16: Int16Array, float32: Float32Array, rgba: Uint8Array }[layout.type];
  const count = volumeBytes(layout) / Voxels.BYTES_PER_ELEMENT;
  return { ...layout, voxels: new Voxels(buffer as ArrayBuffer, byteOffset, count) };
}

/** The voxels of `count` slices from `first` on, not copied. */
export function slabVoxels(volume: Volume, first: number, count: number): Volume['voxels'] {
  const perSlice = volume.voxels.length / volume.grid.dimensions[2];
  return volume.voxels.subarray(first * perSlice, (first + count) * perSlice);
}

export function layoutOf({
  grid,
  type,
  slope,
  intercept,
  padding,
  fillBelow,
  slicePlaces,
}: VolumeLayout): VolumeLayout {
  return { grid, type, slope, intercept, padding, fillBelow, slicePlaces };
}
