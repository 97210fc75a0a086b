import { indexToWorld, worldToIndex, type Grid } from '../geometry/grid';
import { distance, length, vectorOf, type Vec3 } from '../geometry/vector';
import { clamp } from '../numbers';
import type { BitMask } from '../segment/bit-mask';
import type { SeriesInfo } from '../study/series';
import { regularLayout } from '../volume/regular-layout';
import type { Anchor } from '../work/format';

type Anchors = Record<string, Anchor>;

const anchorOf = (info: SeriesInfo): Anchor => ({
  studyId: info.studyId,
  seriesUid: info.seriesUid,
  frameOfReference: info.frameOfReference,
  name: info.format === 'derived' ? 'a derived series' : `${info.modality} #${info.seriesNumber ?? '?'}`,
  units: info.units,
  timepoints: info.timepoints,
  grid: info.positioned ? regularLayout(info.layout).grid : null,
});

/** Voxels, outlines and other long runs of numbers hold no ids. */
const mayHoldIds = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  !ArrayBuffer.isView(value) &&
  typeof (value as unknown[])[0] !== 'number';

/** Every text in some plain data. The ids that it names are among them. */
export function textsIn(value: unknown, found = new Set<string>()): Set<string> {
  if (typeof value === 'string') found.add(value);
  else if (mayHoldIds(value)) for (const inner of Object.values(value)) textsIn(inner, found);
  return found;
}

/** For each series that a value names. One that is not open keeps its `earlier` anchor. */
export function anchorsFor(value: unknown, series: SeriesInfo[], earlier: Anchors = {}): Anchors {
  const named = textsIn(value);
  return Object.fromEntries([
    ...Object.entries(earlier).filter(([id]) => named.has(id)),
    ...series.filter(({ id }) => named.has(id)).map((info) => [info.id, anchorOf(info)] as const),
  ]);
}

const sameStep = (a: Vec3, b: Vec3): boolean => distance(a, b) < 1e-3 * length(a);

const sameSlices = (a: Grid, b: Grid): boolean =>
  [0, 1].every((axis) => a.dimensions[axis] === b.dimensions[axis] && sameStep(a.axes[axis], b.axes[axis]));

/** Whether two stacks of equal slices share some of them. */
function overlap(a: Grid, b: Grid): boolean {
  const ends = [0, a.dimensions[2] - 1].map((k) => worldToIndex(b, indexToWorld(a, [0, 0, k])));
  const depths = ends.map((end) => end[2]);
  const inLine = ends.some(([i, j]) => Math.hypot(i, j) < 1);
  return inLine && Math.max(...depths) > -0.5 && Math.min(...depths) < b.dimensions[2] - 0.5;
}

/**
 * The series that an anchor's has become, if exactly one fits. Images with no positions have none: they stand in file
 * order, so one more file may put another picture under the same coordinates.
 */
export function successorOf(anchor: Anchor, series: SeriesInfo[]): SeriesInfo | undefined {
  const fitting = series.filter((info) => {
    if (anchor.seriesUid === '' || info.seriesUid !== anchor.seriesUid) return false;
    const { grid, ...other } = anchorOf(info);
    const facts = ['studyId', 'frameOfReference', 'units', 'timepoints'] as const;
    const alike = facts.every((fact) => other[fact] === anchor[fact]);
    return alike && grid && anchor.grid && sameSlices(anchor.grid, grid) && overlap(anchor.grid, grid);
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The same voxels on a grid with more or fewer of the same slices. Null where one of them would be lost or moved. */
export function maskOn(grid: Grid, mask: BitMask): BitMask | null {
  if (!sameSlices(mask.grid, grid)) return null;
  const slices: BitMask['slices'] = Array.from({ length: grid.dimensions[2] }, () => null);
  for (const [k, slice] of mask.slices.entries()) {
    if (!slice) continue;
    const index = worldToIndex(grid, indexToWorld(mask.grid, [0, 0, k]));
    const place = Math.round(index[2]);
    const fits = sameStep(mask.grid.axes[2], grid.axes[2]) && distance(index, [0, 0, place]) < 0.05;
    if (!fits || place < 0 || place >= slices.length) return null;
    slices[place] = slice;
  }
  return { grid, slices };
}

/** From an earlier series to an open one. */
export interface Move {
  from: Anchor | undefined;
  to: SeriesInfo;
}

type Crop = Record<'low' | 'high', Vec3>;

/** A crop box is given in shares of the grid, and must keep its place in the patient. An open end stays open. */
function movedCrop(crop: Crop, { from, to }: Move): Crop {
  const [old, { grid }] = [from?.grid, regularLayout(to.layout)];
  if (!old) return crop;
  const moved = (shares: Vec3): Vec3 => {
    const corner = indexToWorld(
      old,
      vectorOf((axis) => shares[axis] * old.dimensions[axis] - 0.5),
    );
    const index = worldToIndex(grid, corner);
    return vectorOf((axis) =>
      shares[axis] % 1 === 0 ? shares[axis] : clamp((index[axis] + 0.5) / grid.dimensions[axis]),
    );
  };
  return { low: moved(crop.low), high: moved(crop.high) };
}

/** Plain data with other series' ids in it, alone or as words of a key. `move` is that of the nearest `seriesId`. */
export function withMoves<Value>(value: Value, moves: Map<string, Move>, move?: Move): Value {
  if (typeof value === 'string') return value.replace(/\S+/g, (word) => moves.get(word)?.to.id ?? word) as Value;
  if (!mayHoldIds(value)) return value;
  if (Array.isArray(value)) return value.map((inner: unknown) => withMoves(inner, moves, move)) as Value;
  const own = 'seriesId' in value ? moves.get(String(value.seriesId)) : move;
  const fields = Object.entries(value).map(([name, inner]: [string, unknown]) => [
    name,
    name === 'crop' && inner && own ? movedCrop(inner as Crop, own) : withMoves(inner, moves, own),
  ]);
  return Object.fromEntries(fields) as Value;
}
