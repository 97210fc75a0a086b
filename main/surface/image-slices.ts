import { indexToWorld, sliceNormal } from '@core/geometry/grid';
import { dot, type Vec3 } from '@core/geometry/vector';
import type { SeriesInfo } from '@core/study/series';
import { placeOfSlice } from '@core/volume/sample';
import { distinctHeights, stackPlanes, usualGap, type PlaneStack } from './plane-stack';

/** Where the slices of a series lie, which a structure may have been drawn on. */
export interface ImageSlices {
  seriesUid: string;
  normal: Vec3;
  /** Millimetres along the normal, rising. */
  heights: number[];
  /** The usual distance between them, or the thickness of a slice that stands alone. */
  gap: number;
}

/** Millimetres. Planes that are farther apart are not neighbouring slices. */
export const THICKEST_SLICE = 12;

export function imageSlicesOf({ seriesUid, layout }: SeriesInfo): ImageSlices {
  const { grid } = layout;
  const normal = sliceNormal(grid);
  const heights = Array.from({ length: grid.dimensions[2] }, (_, slice) =>
    dot(indexToWorld(grid, [0, 0, placeOfSlice(layout, slice)]), normal),
  );
  return { seriesUid, normal, heights, gap: usualGap(heights) ?? dot(grid.axes[2], normal) };
}

/** A structure's planes, each matched with a slice of some images. */
export interface SliceMatch {
  images: ImageSlices;
  /** For each plane, the number of its slice. */
  slices: number[];
}

function matchWith(images: ImageSlices, heights: number[] | undefined): SliceMatch[] {
  const tolerance = Math.min(0.5, images.gap / 4);
  const slices = heights?.map((height) => images.heights.findIndex((own) => Math.abs(own - height) <= tolerance));
  return slices && !slices.includes(-1) ? [{ images, slices }] : [];
}

/** Whether planes lie on every second, third… slice, at a distance that the slices of other images could have. */
function skipsSlices({ images, slices }: SliceMatch): boolean {
  const heights = distinctHeights(slices.map((slice) => images.heights[slice]));
  const gap = usualGap(heights) ?? 0;
  return heights.length > 2 && gap > 1.5 * images.gap && gap <= THICKEST_SLICE;
}

/**
 * The images that a structure was drawn on: those that its file names, else the thickest on whose slices all its planes
 * lie. `heightsAlong` gives the planes' heights, or nothing where they are not at right angles to that normal.
 */
export function matchSlices(
  open: ImageSlices[],
  namedSeries: string[],
  heightsAlong: (normal: Vec3) => number[] | undefined,
): SliceMatch | undefined {
  const matches = open
    .flatMap((images) => matchWith(images, heightsAlong(images.normal)))
    .sort((a, b) => b.images.gap - a.images.gap);
  const named = matches.find(({ images }) => namedSeries.includes(images.seriesUid));
  // A thin reconstruction also has a slice at each plane of a thick one, and would cut the structure into sheets.
  return named ?? matches.find((match) => !skipsSlices(match));
}

/** A stack in which each plane is as thick as its slice. Its heights are those of the images. */
export function stackOnSlices({ images, slices }: SliceMatch): PlaneStack {
  const used = new Set(slices.map((slice) => images.heights[slice]));
  const [lowest, highest] = [slices.reduce((a, b) => Math.min(a, b)), slices.reduce((a, b) => Math.max(a, b))];
  // The slices beside the structure say how far its outermost ones reach.
  const around = images.heights.slice(Math.max(0, lowest - 1), highest + 2);
  const stack = stackPlanes(around, usualGap(around) ?? images.gap);
  return { ...stack, heights: stack.heights.map((height) => (height !== null && used.has(height) ? height : null)) };
}
