import { voxelVolume } from '../geometry/grid';
import type { Vec3 } from '../geometry/vector';
import { complement, emptyMask, maskReader, union, type BitMask } from './bit-mask';
import { fillRow, forEachSpan, spansOf, type Spans } from './spans';

/** What joins two voxels: a face, a face within one slice, or any touch. */
export type Contact = 'faces' | 'slice' | 'corners';

/** A joined part of a mask. */
export interface Island {
  voxels: number;
  millilitres: number;
  /** The lowest and the highest index along each axis. */
  low: [number, number, number];
  high: [number, number, number];
}

export interface Islands {
  /** The largest first. */
  all: Island[];
  /** The mask of those that pass a test. */
  where(passes: (island: Island) => boolean): BitMask;
  at(index: Vec3): Island | undefined;
  /** `voxel` is its place in a volume on the mask's grid. */
  forEachVoxel(visit: (island: Island, voxel: number) => void): void;
  /** How many voxels of another mask each one holds. */
  overlaps(other: BitMask): Map<Island, number>;
}

/** For each span, the first span of its island. */
function rootsOf({ grid, starts, first, last }: Spans, contact: Contact): Int32Array {
  const rows = grid.dimensions[1];
  const parents = new Int32Array(first.length);
  for (let span = 0; span < parents.length; span++) parents[span] = span;
  const root = (span: number): number => {
    while (parents[span] !== span) span = parents[span] = parents[parents[span]];
    return span;
  };
  const slack = Number(contact === 'corners');
  const join = (row: number, other: number): void => {
    for (let a = starts[row], b = starts[other]; a < starts[row + 1] && b < starts[other + 1];) {
      if (first[a] <= last[b] + slack && first[b] <= last[a] + slack) {
        const one = root(a);
        const two = root(b);
        parents[Math.max(one, two)] = Math.min(one, two);
      }
      if (last[a] < last[b]) a++;
      else b++;
    }
  };
  for (let row = 0; row < starts.length - 1; row++) {
    if (row % rows > 0) join(row, row - 1);
    if (row < rows || contact === 'slice') continue;
    join(row, row - rows);
    if (slack && row % rows > 0) join(row, row - rows - 1);
    if (slack && row % rows < rows - 1) join(row, row - rows + 1);
  }
  // A parent comes before its child.
  for (let span = 0; span < parents.length; span++) parents[span] = parents[parents[span]];
  return parents;
}

export function islandsOf(mask: BitMask, contact: Contact = 'faces'): Islands {
  const { grid } = mask;
  const spans = spansOf(mask);
  const roots = rootsOf(spans, contact);
  const islands = new Map<number, Island>();
  forEachSpan(spans, (first, last, j, k, span) => {
    if (roots[span] === span) islands.set(span, { voxels: 0, millilitres: 0, low: [first, j, k], high: [last, j, k] });
    const island = islands.get(roots[span])!;
    const { low, high } = island;
    island.voxels += last - first + 1;
    low[0] = Math.min(low[0], first);
    low[1] = Math.min(low[1], j);
    high[0] = Math.max(high[0], last);
    high[1] = Math.max(high[1], j);
    high[2] = k;
  });
  const size = voxelVolume(grid) / 1000;
  for (const island of islands.values()) island.millilitres = island.voxels * size;
  return {
    all: [...islands.values()].sort((a, b) => b.voxels - a.voxels),
    where(passes) {
      const kept = new Uint8Array(roots.length);
      for (const [root, island] of islands) kept[root] = Number(passes(island));
      const { slices } = emptyMask(grid);
      forEachSpan(spans, (first, last, j, k, span) => kept[roots[span]] && fillRow(grid, slices, j, k, first, last));
      return { grid, slices };
    },
    at(index) {
      if (!maskReader(mask)(...index)) return undefined;
      const [i, j, k] = index.map(Math.round);
      let span = spans.starts[j + grid.dimensions[1] * k];
      while (spans.last[span] < i) span++;
      return islands.get(roots[span]);
    },
    forEachVoxel(visit) {
      const [columns, rows] = grid.dimensions;
      forEachSpan(spans, (first, last, j, k, span) => {
        const island = islands.get(roots[span])!;
        for (let i = first; i <= last; i++) visit(island, i + columns * (j + rows * k));
      });
    },
    overlaps(other) {
      const counts = new Map<Island, number>();
      forEachSpan(spansOf(other), (first, last, j, k) => {
        const row = j + grid.dimensions[1] * k;
        for (let span = spans.starts[row]; span < spans.starts[row + 1]; span++) {
          const shared = Math.min(last, spans.last[span]) - Math.max(first, spans.first[span]) + 1;
          if (shared <= 0) continue;
          const island = islands.get(roots[span])!;
          counts.set(island, (counts.get(island) ?? 0) + shared);
        }
      });
      return counts;
    },
  };
}

/** The islands of a mask that hold any voxel of `seeds`. */
export function joinedTo(mask: BitMask, seeds: BitMask, contact?: Contact): BitMask {
  const islands = islandsOf(mask, contact);
  const seeded = islands.overlaps(seeds);
  return islands.where((island) => seeded.has(island));
}

export const touchesEdge = ({ low, high }: Island, { grid }: BitMask, axes = [0, 1, 2]): boolean =>
  axes.some((axis) => low[axis] === 0 || high[axis] === grid.dimensions[axis] - 1);

/** Adds what a mask encloses, in space or in each acquired slice. */
export function fillHoles(mask: BitMask, { withinSlices = false } = {}): BitMask {
  const axes = withinSlices ? [0, 1] : [0, 1, 2];
  const holes = islandsOf(complement(mask), withinSlices ? 'slice' : 'faces').where(
    (island) => !touchesEdge(island, mask, axes),
  );
  return union(mask, holes);
}
