// Segments, and the surfaces that are made from them.
import { memoize } from '../memo';
import type { SceneObject } from '../illustration/scene';
import { emptyMask, runsOf, type BitSlices } from '../segment/bit-mask';
import type { Segment } from '../segment/segment';
import type { SeriesInfo } from '../study/series';
import type { MaskSource } from '../surface/recipe';
import { regularLayout } from '../volume/regular-layout';
import { get, put, valuesOf, type Case } from './case';
import { screenOf, select } from './screen';

const COLOURS = ['#f0654e', '#4fb0f0', '#6fd06a', '#f2c744', '#c48af0', '#4fd6c8'];

export const segmentsOf = (doc: Case, seriesId: string): Segment[] =>
  valuesOf(doc, 'segment').filter((segment) => segment.seriesId === seriesId);

/** The segment that the tools work on. */
export function chosenSegment(doc: Case, seriesId: string): Segment | undefined {
  const own = segmentsOf(doc, seriesId);
  return own.find(({ id }) => id === screenOf(doc).selected.segment) ?? own.at(-1);
}

/** An empty one, with a name and a colour that the series does not use yet. A `bare` name is numbered only if it is taken. */
export function newSegment(doc: Case, info: SeriesInfo, id: string, stem = 'Segment', bare = false): Segment {
  const others = segmentsOf(doc, info.id);
  const nameFor = (number: number): string => (bare && number === 1 ? stem : `${stem} ${number}`);
  let number = 1;
  while (others.some(({ name }) => name === nameFor(number))) number++;
  const colour =
    COLOURS.find((free) => others.every((other) => other.colour !== free)) ?? COLOURS[others.length % COLOURS.length];
  return {
    ...{ id, seriesId: info.id, name: nameFor(number), colour, visible: true },
    ...{ range: null, margin: 0, methods: [], strokes: [], splitFrom: null },
    ...emptyMask(regularLayout(info.layout).grid),
  };
}

export const putSegment = (doc: Case, segment: Segment): Case =>
  select(put(doc, 'segment', segment.id, [segment.seriesId], segment), { segment: segment.id });

const runsFor = memoize((slices: BitSlices, grid: Segment['grid']) => runsOf({ grid, slices }));

/** A copy of a segment as it is now, so that a sheet keeps what it showed. */
export const sourceOfSegment = ({ id, seriesId, methods, grid, slices }: Segment): MaskSource => ({
  kind: 'mask',
  grid,
  runs: runsFor(slices, grid),
  origin: { seriesId, segmentId: id, methods },
});

/** The segment that an object is made from, while that exists. */
export const segmentBehind = (doc: Case, { recipe: { source } }: SceneObject): Segment | undefined =>
  source.kind === 'mask' ? get(doc, 'segment', source.origin?.segmentId) : undefined;

export const objectsFrom = (doc: Case, segmentId: string): SceneObject[] =>
  valuesOf(doc, 'scene-object').flatMap(({ object }) => (segmentBehind(doc, object)?.id === segmentId ? object : []));

const sameRuns = memoize((a: number[], b: number[]) => a.length === b.length && a.every((run, n) => run === b[n]));

/** Whether an object's segment has other voxels now than it was made from. */
export function isOutdated(doc: Case, object: SceneObject): boolean {
  const [segment, { source }] = [segmentBehind(doc, object), object.recipe];
  return (
    segment !== undefined && source.kind === 'mask' && !sameRuns(source.runs, runsFor(segment.slices, segment.grid))
  );
}
