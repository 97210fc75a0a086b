import { scale } from '../geometry/vector';
import { layoutOf, sliceBytes, type VolumeLayout } from './volume';

/** Resampling never gives fewer slices, and stops adding more at any of these. */
const MOST_GROWTH = 8;
const MOST_SLICES = 2048;
const MOST_BYTES = 2 ** 29;

/** The layout with even slice gaps that 3D work resamples to: the same span in steps of the smallest gap. */
export function regularLayout(layout: VolumeLayout): VolumeLayout {
  const { grid, slicePlaces: places } = layout;
  if (!places) return layoutOf(layout);
  const [columns, rows, acquired] = grid.dimensions;
  const smallest = places.slice(1).reduce((least, place, n) => Math.min(least, place - places[n]), Infinity);
  const wanted = Math.ceil((acquired - 1) / smallest - 0.05) + 1;
  const most = Math.min(MOST_GROWTH * acquired, MOST_SLICES, Math.floor(MOST_BYTES / sliceBytes(layout)));
  const slices = Math.max(acquired, Math.min(wanted, most));
  const step = scale(grid.axes[2], (acquired - 1) / (slices - 1));
  return {
    ...layoutOf(layout),
    grid: { dimensions: [columns, rows, slices], origin: grid.origin, axes: [grid.axes[0], grid.axes[1], step] },
    slicePlaces: undefined,
  };
}

/** The median gap between the acquired slices, in steps of the grid's third axis. */
export function usualGap({ slicePlaces: places }: VolumeLayout): number {
  const gaps = places?.slice(1).map((place, n) => place - places[n]) ?? [1];
  return gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
}
