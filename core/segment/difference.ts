import { cornersOf, indexToWorld } from '../geometry/grid';
import { add, subtract, vectorOf, type Vec3 } from '../geometry/vector';
import { rowWords, sliceWords, type BitMask } from './bit-mask';

/**
 * Where two versions of a mask differ, in patient space: the corners of the box round those voxels, and one of them from
 * its middle slice. A version that is absent counts as empty.
 */
export function changedPoints(a?: BitMask, b?: BitMask): { corners: Vec3[]; inside?: Vec3 } {
  const { grid, slices } = (b ?? a)!;
  const [words, count] = [rowWords(grid), sliceWords(grid)];
  const low = [Infinity, Infinity, Infinity];
  const high = [-1, -1, -1];
  const found: Vec3[] = [];
  for (const k of slices.keys()) {
    const [first, second] = [a?.slices[k] ?? null, b?.slices[k] ?? null];
    const changed: number[] = [];
    for (let at = 0; first !== second && at < count; at++)
      if ((first?.[at] ?? 0) !== (second?.[at] ?? 0)) changed.push(at);
    changed.forEach((at, n) => {
      const bits = (first?.[at] ?? 0) ^ (second?.[at] ?? 0);
      const [start, row] = [32 * (at % words) + 31, Math.floor(at / words)];
      const [left, right] = [start - Math.clz32(bits & -bits), start - Math.clz32(bits)];
      [left, row, k].forEach((index, axis) => (low[axis] = Math.min(low[axis], index)));
      [right, row, k].forEach((index, axis) => (high[axis] = Math.max(high[axis], index)));
      if (n === changed.length >> 1) found.push([left, row, k]);
    });
  }
  if (found.length === 0) return { corners: [] };
  const [from, to] = [vectorOf((axis) => low[axis]), vectorOf((axis) => high[axis])];
  const box = { ...grid, origin: indexToWorld(grid, from), dimensions: add(subtract(to, from), [1, 1, 1]) };
  return { corners: cornersOf(box), inside: indexToWorld(grid, found[found.length >> 1]) };
}
