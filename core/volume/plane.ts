import { takeFloats } from '../float-pool';
import type { Size } from '../geometry/camera';
import { clamp } from '../numbers';
import { sliceAtPlace } from './sample';
import { slabVoxels, type Volume, type VolumeLayout } from './volume';

/** A volume of which some slices may not have arrived. */
export interface SliceSource {
  layout: VolumeLayout;
  slice(index: number): Volume['voxels'] | null;
}

export const slicesOf = (volume: Volume): SliceSource => ({ layout: volume, slice: (k) => slabVoxels(volume, k, 1) });

/** Rescaled values, or four channels of colour from 0 to 255. */
export interface PlaneImage extends Size {
  data: Float32Array;
}

/** The two grid axes that run along a plane's rows and columns, by the axis that is constant over it. */
export const PLANE_INDEX_AXES = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

export const channelsOf = ({ type }: VolumeLayout): number => (type === 'rgba' ? 4 : 1);

/** The two planes of voxels around a fractional index, with their weights. A hair's breadth counts as none. */
function neighbours(index: number, count: number): [index: number, weight: number][] {
  const at = clamp(index, 0, count - 1);
  if (Math.abs(at - Math.round(at)) < 1e-3) return [[Math.round(at), 1]];
  return [
    [Math.floor(at), Math.ceil(at) - at],
    [Math.ceil(at), at - Math.floor(at)],
  ];
}

/** Copies the stored values of one plane of voxels. Absent slices give NaN. */
function copyPlane(source: SliceSource, axis: 0 | 1 | 2, index: number, { data, width, height }: PlaneImage): void {
  const channels = channelsOf(source.layout);
  const [length, stride] = [width * channels, source.layout.grid.dimensions[0] * channels];
  const whole = axis === 2 && source.slice(index);
  if (whole) return data.set(whole);
  for (let row = 0; row < height; row++) {
    const voxels = axis === 2 ? null : source.slice(row);
    if (!voxels) data.fill(NaN, row * length, (row + 1) * length);
    else if (axis === 1) data.set(voxels.subarray(index * stride, (index + 1) * stride), row * length);
    else {
      for (let channel = 0; channel < channels; channel++)
        for (let n = 0; n < width; n++)
          data[row * length + n * channels + channel] = voxels[index * channels + n * stride + channel];
    }
  }
}

function rescale(data: Float32Array, slope: number, intercept: number, missing: number): void {
  for (let n = 0; n < data.length; n++) {
    const value = data[n] * slope + intercept;
    data[n] = value - value === 0 ? value : missing;
  }
}

/** The plane at a place on one grid axis, a texel for each voxel. NaNs and absent slices count as `missing`. */
export function alignedPlane(source: SliceSource, axis: 0 | 1 | 2, place: number, missing: number): PlaneImage {
  const { layout } = source;
  const { dimensions } = layout.grid;
  const [width, height] = PLANE_INDEX_AXES[axis].map((along) => dimensions[along]);
  const around = neighbours(axis === 2 ? sliceAtPlace(layout, place) : place, dimensions[axis]);
  const [near, far] = around.map(([index]) => {
    const plane = { width, height, data: takeFloats(width * height * channelsOf(layout)) };
    copyPlane(source, axis, index, plane);
    rescale(plane.data, layout.slope, layout.intercept, missing);
    return plane;
  });
  if (around.length === 1) return near;
  const [[, nearWeight], [, farWeight]] = around;
  for (let n = 0; n < near.data.length; n++) near.data[n] = nearWeight * near.data[n] + farWeight * far.data[n];
  return near;
}
