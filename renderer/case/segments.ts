// Segments that the host makes, for Read and for Illustrate.
import { operateOnMask } from '@core/api/segment';
import { get, update, type Case } from '@core/case/case';
import { newSegment, putSegment, segmentsOf } from '@core/case/segments';
import { viewOf } from '@core/case/views';
import type { Vec3 } from '@core/geometry/vector';
import { sharing, union, without, type BitMask } from '@core/segment/bit-mask';
import { methodOf, withMethod, type Operation } from '@core/segment/operations';
import { presetAmong, PRESETS, type PresetName } from '@core/segment/presets';
import type { Segment, Stroke } from '@core/segment/segment';
import type { SeriesInfo } from '@core/study/series';
import type { ThresholdSource } from '@core/surface/recipe';
import { call } from '@renderer/api';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { caseOf } from './store';

/** The time point and the crop box that Read has for a series. */
export function readViewOf(doc: Case, seriesId: string): Pick<ThresholdSource, 'time' | 'crop'> {
  const view = viewOf(doc, { seriesId, plane: '3d', group: 0 });
  return { time: view?.time ?? 0, crop: view?.projection.crop ?? null };
}

/** A segment after an operation, not yet in its case. Undefined after a failure or a cancel, which the user is told of. */
export async function operated(
  segment: Segment,
  time: number,
  operation: Operation,
  label: string,
): Promise<Segment | undefined> {
  const { seriesId, grid, slices, methods } = segment;
  const made = await runJob(label, (job) =>
    call(operateOnMask, { seriesId, time, mask: { grid, slices }, operation }, job),
  );
  if (!made) return undefined;
  for (const notice of made.notices) report(notice);
  return {
    ...segment,
    ...sharing({ grid, slices: made.slices }, segment),
    growth: undefined,
    methods: withMethod(methods, methodOf(operation)),
    strokes: 'strokes' in operation ? operation.strokes : [],
  };
}

/** A preset's segment for the time point and the crop box that Read has. */
export function presetSegment(
  info: SeriesInfo,
  preset: PresetName,
  { time, crop } = readViewOf(caseOf(info.id), info.id),
): Promise<Segment | undefined> {
  const { name, colour } = PRESETS[preset];
  const empty = { ...newSegment(caseOf(info.id), info, crypto.randomUUID(), name, true), colour };
  return operated(empty, time, { op: 'preset', preset, crop }, `Finding the ${name.toLowerCase()}`);
}

export const isSkeleton = ({ methods, splitFrom }: Segment): boolean => presetAmong(methods) === 'bone' && !splitFrom;

/** Whether a segment is in its case as it was when some work on it began. If not, the user is told. */
export function isUnchanged({ id, seriesId, slices, name }: Segment): boolean {
  const same = get(caseOf(seriesId), 'segment', id)?.slices === slices;
  if (!same) report(`${name} was changed meanwhile, so the result was dropped.`, 'warning');
  return same;
}

const maskOf = ({ grid, slices }: BitMask): BitMask => ({ grid, slices });

export interface Split {
  bone: Segment;
  /** What is left of the skeleton. */
  rest: Segment;
}

/** Moves voxels between a single bone and its skeleton, by these strokes. */
export async function splitBy(
  bone: Segment,
  skeleton: Segment,
  time: number,
  strokes: Stroke[],
): Promise<Split | undefined> {
  const found = await operated(
    bone,
    time,
    { op: 'single-bone', strokes, rest: maskOf(skeleton) },
    'Finding the joints',
  );
  if (!found) return undefined;
  const left = without(union(skeleton, bone), found);
  return {
    bone: found,
    rest: { ...skeleton, ...left, growth: undefined, methods: withMethod(skeleton.methods, 'less single bones') },
  };
}

/** Takes the bone at a point out of a skeleton: this one, or else the series' own, which is made if need be. */
export async function splitAt(
  info: SeriesInfo,
  time: number,
  point: Vec3,
  given?: Segment,
): Promise<Split | undefined> {
  const known = given ?? segmentsOf(caseOf(info.id), info.id).findLast(isSkeleton);
  const made = known ?? (await presetSegment(info, 'bone', { time, crop: null }));
  if (!made) return undefined;
  const skeleton = known ?? { ...made, visible: false };
  const empty = newSegment(caseOf(info.id), info, crypto.randomUUID(), 'Single bone');
  const bone = {
    ...empty,
    methods: skeleton.methods.filter((method) => method !== 'less single bones'),
    splitFrom: skeleton.id,
  };
  const split = await splitBy(bone, skeleton, time, [{ inside: true, points: [point] }]);
  return split && (!known || isUnchanged(known)) ? split : undefined;
}

/** Only what an operation decides is taken over, so that a new name or colour from meanwhile stays. */
export function withVoxelsOf(doc: Case, segment: Segment): Case {
  const { id, slices, methods, strokes } = segment;
  return get(doc, 'segment', id)
    ? update(doc, 'segment', id, { slices, methods, strokes, growth: undefined })
    : putSegment(doc, segment);
}

export const withSplit = (doc: Case, { bone, rest }: Split): Case => withVoxelsOf(withVoxelsOf(doc, rest), bone);
