import { InputError } from '@core/errors';
import { voxelVolume, spacingOf, type Grid } from '@core/geometry/grid';
import { scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { SeriesInfo, TagRow } from '@core/study/series';
import type { VoiWindow } from '@core/study/voi';
import type { SourceFile } from '../file-bytes';
import { LIMITS } from '../limits';
import { sampleBytes, type Rescale, type SampleType } from '../samples';
import type { NamedLabel } from './slicer-segments';

export interface Placement {
  grid: Grid;
  /** `patient` where the grid is in patient space, `calibrated` where only its steps are known. */
  calibration: 'patient' | 'calibrated' | 'none';
  warning?: string;
}

/** Where and how the voxels are stored. They run by channel, column, row, slice and time point. */
export interface VoxelData {
  /** Relative to the header, each with an equal share of the voxels. Empty where they follow the header. */
  names: string[];
  /** Bytes of each file to pass over, then lines, and then bytes of what is decoded; −1 means all but the last. */
  offset: number;
  skipLines: number;
  skipBytes: number;
  encoding: 'raw' | 'deflate' | 'text';
  type: SampleType;
  bigEndian: boolean;
  /** Samples a voxel: colours, or else further time points. */
  channels: number;
  colour: boolean;
  /** How many volumes follow one another. */
  volumes: number;
}

/** What every reader of a lab format gives. */
export interface VolumeHeader extends Placement, Rescale {
  source: SourceFile;
  format: SeriesInfo['format'];
  data: VoxelData;
  modality?: string;
  secondsPerVolume?: number;
  window?: VoiWindow;
  segments?: NamedLabel[];
  fields: TagRow[];
}

export const PLAIN_DATA = {
  names: [],
  offset: 0,
  skipLines: 0,
  skipBytes: 0,
  encoding: 'raw',
  bigEndian: false,
  channels: 1,
  colour: false,
  volumes: 1,
} satisfies Partial<VoxelData>;

export const fieldRows = (fields: Iterable<[string, unknown]>): TagRow[] =>
  Array.from(fields, ([name, value]) => ({ depth: 0, tag: '', name, vr: '', value: String(value).slice(0, 1024) }));

export function dataBytes({ grid, data }: Pick<VolumeHeader, 'grid' | 'data'>): number {
  return grid.dimensions.reduce((count, size) => count * size, data.channels * data.volumes * sampleBytes(data.type));
}

/** A grid with no anatomical directions, in millimetres if all of `spacing` is known. */
export function unplaced(dimensions: Vec3, spacing: readonly number[] = [], origin: Vec3 = [0, 0, 0]): Placement {
  const usable = (axis: number): boolean => Math.abs(spacing[axis]) > 0 && Number.isFinite(spacing[axis]);
  const known = usable(0) && usable(1) && (usable(2) || dimensions[2] === 1);
  const [i, j, k] = [0, 1, 2].map((n) =>
    vectorOf((axis) => (axis !== n ? 0 : known && usable(n) ? Math.abs(spacing[n]) : 1)),
  );
  return {
    grid: { dimensions, origin: known ? origin : [0, 0, 0], axes: [i, j, k] },
    calibration: known ? 'calibrated' : 'none',
  };
}

/** Turns a grid into LPS millimetres by a factor for each world axis. */
export function scaledGrid({ dimensions, origin, axes }: Grid, signs: Vec3, millimetres: number): Grid {
  const convert = (vector: Vec3): Vec3 => vectorOf((axis) => scale(vector, millimetres)[axis] * signs[axis] + 0);
  return { dimensions, origin: convert(origin), axes: [convert(axes[0]), convert(axes[1]), convert(axes[2])] };
}

export function isSound(grid: Grid): boolean {
  const spacing = spacingOf(grid);
  const finite = grid.origin.every((x) => Math.abs(x) < 1e12) && spacing.every((size) => size > 1e-9 && size < 1e9);
  return finite && voxelVolume(grid) > 0.01 * spacing[0] * spacing[1] * spacing[2];
}

/** Refuses sizes and geometry that no volume has. */
export function checkHeader(header: VolumeHeader): void {
  const { grid, data } = header;
  const [columns, rows, slices] = grid.dimensions;
  const sizes = [...grid.dimensions, data.channels, data.volumes];
  if (!sizes.every((size) => Number.isInteger(size) && size > 0))
    throw new InputError('its sizes are not whole numbers above 0');
  if (
    columns * rows > LIMITS.framePixels ||
    Math.max(slices, data.channels * data.volumes) > LIMITS.frames ||
    dataBytes(header) > LIMITS.volumeFileBytes
  ) {
    throw new InputError(
      `the header claims ${sizes.filter((size, n) => n < 3 || size > 1).join(' × ')} voxels, which is past the limits`,
    );
  }
  if (data.offset === Infinity) throw new InputError('it was saved as UTF-16; save it as plain ASCII or UTF-8');
  if (![data.offset, data.skipLines, data.skipBytes + 1].every((count) => Number.isSafeInteger(count) && count >= 0)) {
    throw new InputError('the place of its voxels is corrupt');
  }
  if (!isSound(grid)) throw new InputError('its spacing or directions span no volume');
}
