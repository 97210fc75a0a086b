import type { Size } from '../geometry/camera';
import { clamp } from '../numbers';
import { sliceAtPlace } from './sample';
import type { Volume, VolumeLayout } from './volume';

/** A volume of which some slices may not have arrived. */
export interface SliceSource {
  layout: VolumeLayout;
  slice(index: number): Volume['voxels'] | null;
}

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

/** The plane at a place on one grid axis, a texel for each voxel. NaNs and absent slices count as `missing`. */
export function alignedPlane(source: SliceSource, axis: 0 | 1 | 2, place: number, missing: number): PlaneImage {
  const { layout } = source;
  const { slope, intercept } = layout;
  const { dimensions } = layout.grid;
  const [width, height] = PLANE_INDEX_AXES[axis].map((along) => dimensions[along]);
  const channels = channelsOf(layout);
  const data = new Float32Array(width * height * channels);
  const stride = (axis === 0 ? dimensions[0] : 1) * channels;
  const addRow = (voxels: Volume['voxels'] | null, from: number, to: number, weight: number): void => {
    for (let n = 0; n < width; n++, from += stride, to += channels) {
      const value = voxels ? voxels[from] * slope + intercept : missing;
      data[to] += weight * (Number.isFinite(value) ? value : missing);
    }
  };
  for (const [index, weight] of neighbours(axis === 2 ? sliceAtPlace(layout, place) : place, dimensions[axis])) {
    for (let row = 0; row < height; row++) {
      const voxels = source.slice(axis === 2 ? index : row);
      const first = [index, index * dimensions[0], row * dimensions[0]][axis] * channels;
      for (let channel = 0; channel < channels; channel++)
        addRow(voxels, first + channel, row * width * channels + channel, weight);
    }
  }
  return { data, width, height };
}
