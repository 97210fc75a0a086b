import { spacingOf, voxelCount, voxelVolume } from '@core/geometry/grid';
import { clamp } from '@core/numbers';
import type { BitMask } from '@core/segment/bit-mask';
import { forEachSpan, forEachVoxel, keepWhere, spansOf } from '@core/segment/spans';
import { sharedArray } from '@main/workers/shared-array';
import { maskOfPlaces, placesOf } from './field';
import { gridGraph, minimumCut } from './graph-cut';
import { RAISED } from './plateaus';
import { shapeReader } from './shape';
import type { Survey } from './survey';

/** Millimetres from a cortex to its two sides. */
const CORTEX_REACH = 2.5;
/** HU above soft tissue, from which a cell is dense. */
export const DENSE = 150;

/** What the shape round each raised cell says of it. Every reader takes a place in the survey's cells, and gives 0 to 1. */
export interface Evidence {
  /** The patient's cells that are denser than soft tissue. */
  raised: BitMask;
  sheet(place: number): number;
  tube(place: number): number;
  /** Its density as a share of the highest close by. It is low in the dip between two things, and on their flanks. */
  height(place: number): number;
}

export function evidenceOf({ inside, sharp, soft, noise }: Survey): Evidence {
  const { values } = sharp;
  const raised = keepWhere(inside, (place) => values[place] > soft + RAISED);
  const shapeAt = shapeReader(sharp, CORTEX_REACH, soft);
  const [sheets, tubes, heights] = [0, 1, 2].map(() => sharedArray(Uint8ClampedArray, values.length));
  forEachVoxel(raised, (place, i, j, k) => {
    const { sheet, tube, ridge, peak } = shapeAt(i, j, k);
    const above = values[place] - soft;
    const thin = clamp((ridge - 2.5 * noise.sharp - 0.1 * above) / Math.max(DENSE / 2, 0.3 * above));
    sheets[place] = 255 * thin * sheet * clamp(above / DENSE);
    tubes[place] = 255 * thin * tube;
    heights[place] = (255 * above) / (peak - soft);
  });
  const [sheet, tube, height] = [sheets, tubes, heights].map((bytes) => (place: number) => bytes[place] / 255);
  return { raised, sheet, tube, height };
}

/**
 * The part of some cells that a graph cut calls bone. `gainAt` is for each cubic millimetre, against a cost of 1 for a
 * square millimetre of cut through even tissue. A cut is cheap where the cells are low.
 */
export function cutBone(cells: BitMask, { height }: Evidence, gainAt: (place: number) => number): BitMask {
  const places = placesOf(cells);
  const graph = gridGraph(cells.grid, places);
  const size = voxelVolume(cells.grid);
  const areas = spacingOf(cells.grid).map((step) => size / step);
  const costs = sharedArray(Float32Array, places.length);
  for (let node = 0; node < places.length; node++) {
    const squared = height(places[node]) ** 2;
    costs[node] = 0.02 + squared * squared;
    graph.gains[node] = size * gainAt(places[node]);
  }
  for (let node = 0; node < places.length; node++) {
    for (let slot = 0, edge = 6 * node; slot < 6; slot++, edge++) {
      const other = graph.neighbours[edge];
      if (other >= 0) graph.costs[edge] = areas[slot >> 1] * Math.min(costs[node], costs[other]);
    }
  }
  const inside = minimumCut(graph);
  let kept = 0;
  for (let node = 0; node < places.length; node++) if (inside[node]) places[kept++] = places[node];
  return maskOfPlaces(cells.grid, places.subarray(0, kept));
}

/** Tells whether a place lies in a mask. */
export function placeReader(mask: BitMask): (place: number) => boolean {
  const [columns, rows] = mask.grid.dimensions;
  const marks = new Int32Array(Math.ceil(voxelCount(mask.grid) / 32));
  forEachSpan(spansOf(mask), (first, last, j, k) => {
    const row = columns * (j + rows * k);
    for (let place = row + first; place <= row + last; place++) marks[place >>> 5] |= 1 << place;
  });
  return (place) => ((marks[place >>> 5] >> place) & 1) === 1;
}
