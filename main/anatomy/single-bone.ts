// Parts one bone from a skeleton. A cortex runs on all through a bone and ends at its joints, so a random walker from
// the click, who is held up by dips in density, reaches the whole bone before the next one.
import { InputError } from '@core/errors';
import { spacingOf, voxelVolume } from '@core/geometry/grid';
import { emptyMask, intersection, union, without, type BitMask } from '@core/segment/bit-mask';
import { fillHoles, islandsOf, joinedTo } from '@core/segment/islands';
import { close, dilate, widen } from '@core/segment/morphology';
import type { Volume } from '@core/volume/volume';
import { placeReader } from './evidence';
import {
  averageCells,
  boxAround,
  cellsFor,
  cellsOfVoxels,
  indexAt,
  maskOfPlaces,
  placesOf,
  voxelsOfCells,
  type Field,
} from './field';
import { discsIn } from './joints';
import { conductancesOf, randomWalk, type Conductances } from './random-walker';
import { shapeReader } from './shape';
import type { Marks } from './target';

const [CELL, MOST_CELLS] = [1.2, 8e6];
/** HU: soft tissue, and the cortex that carries a walker fully. */
const [SOFT, CORTEX] = [50, 450];
/** Millimetres: from a narrow and a wide joint to their sides, round a click, and how far a walker gets. */
const [NARROW, WIDE, CLICK, WALK] = [2, 4.5, 3, 100];
/** Cubic millimetres. */
const [CRUMB, SMALL_BONE] = [1000, 8000];
/** A neck ends the bone where the way widens again by this factor. A large bone has many small necks in it. */
const [WIDENING, SMALL_WIDENING] = [1.3, 4];

function strengthsOf(field: Field, places: Int32Array, isDisc: (place: number) => boolean): Float32Array {
  const [narrow, wide] = [NARROW, WIDE].map((reach) => shapeReader(field, reach, SOFT));
  const strengths = new Float32Array(field.values.length);
  for (const place of places) {
    const index = indexAt(field.grid, place);
    const above = Math.max(1, field.values[place] - SOFT);
    const dip = Math.max(narrow(...index).valley, wide(...index).valley) / (SOFT + 0.2 * above);
    const density = 0.2 + Math.min(1, above / (CORTEX - SOFT)) ** 2;
    strengths[place] = 1e-3 + density * Math.exp(-dip * dip) * (isDisc(place) ? 0.02 : 1);
  }
  return strengths;
}

/** How many cells, in the order in which the walker reaches them, lie before the first neck. It is `least` or more. */
function countToNeck({ grid }: Field, order: Int32Array, edges: Conductances, least: number): number {
  const [spacing, size, [columns, rows]] = [spacingOf(grid), voxelVolume(grid), grid.dimensions];
  const [strides, taken] = [[1, columns, columns * rows], new Uint8Array(edges[0].length)];
  let [cut, narrowest, count] = [0, Infinity, order.length];
  for (const [n, place] of order.entries()) {
    taken[place] = 1;
    strides.forEach((stride, axis) => {
      cut += spacing[axis] * edges[axis][place] * (taken[place + stride] ? -1 : 1);
      cut += spacing[axis] * (edges[axis][place - stride] ?? 0) * (taken[place - stride] ? -1 : 1);
    });
    if (n + 1 < Math.max(least, CRUMB / size)) continue;
    // Grady and Schwartz's isoperimetric ratio.
    const width = cut / n;
    if (width > (count * size < SMALL_BONE ? SMALL_WIDENING : WIDENING) * narrowest) break;
    if (width <= narrowest) [narrowest, count] = [width, n + 1];
  }
  return count;
}

/** The bone round some marks. A mark just off the skeleton goes to what is nearest, and none reaches across a joint. */
function boneUnder(skeleton: BitMask, marks: BitMask): BitMask {
  let [hits, left] = [emptyMask(marks.grid), marks];
  for (const reach of [0, CLICK / 3, CLICK, 2 * CLICK]) {
    const found = intersection(skeleton, dilate(left, reach));
    [hits, left] = [union(hits, found), without(left, dilate(found, reach))];
  }
  return joinedTo(intersection(skeleton, widen(hits, CLICK)), hits);
}

/** The bone that holds the inside marks and none of the outside ones. */
export function singleBone(volume: Volume, skeleton: BitMask, marks: Marks): BitMask {
  const inside = boneUnder(skeleton, marks.inside);
  if (!inside.slices.some(Boolean)) throw new InputError('no bone lies at that point.');
  const bones = joinedTo(skeleton, inside);
  const cells = cellsFor(volume.grid, boxAround(bones, WIDE), CELL, MOST_CELLS);
  const field = averageCells(volume, cells, -1000);
  const [places, starts, ends] = [bones, inside, without(boneUnder(skeleton, marks.outside), inside)].map((mask) =>
    placesOf(cellsOfVoxels(intersection(mask, bones), cells)),
  );
  const strengths = strengthsOf(field, places, placeReader(discsIn(field, cellsOfVoxels(bones, cells), SOFT)));
  const edges = conductancesOf(field, (place, next) => Math.min(strengths[place], strengths[next]));
  const seeds = new Int8Array(strengths.length);
  for (const place of ends) seeds[place] = -1;
  for (const place of starts) seeds[place] = 1;
  const leaks = strengths.map((strength) => (strength * voxelVolume(field.grid)) / WALK ** 2);
  const chances = randomWalk(field.grid.dimensions, edges, seeds, leaks);
  const order = places.filter((place) => chances[place] > 0).sort((a, b) => chances[b] - chances[a]);
  const bone = maskOfPlaces(field.grid, order.subarray(0, countToNeck(field, order, edges, starts.length)));
  // Marrow that the walker went round, and crumbs at the cut, belong to it too.
  const solid = fillHoles(close(bone, CLICK));
  const own = joinedTo(intersection(bones, voxelsOfCells(solid, cells, volume.grid)), inside);
  const rest = islandsOf(without(bones, own));
  return union(
    own,
    rest.where((piece) => piece !== rest.all[0] && 1000 * piece.millilitres < CRUMB),
  );
}
