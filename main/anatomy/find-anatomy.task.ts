import { emptyMask, union, without, type BitMask } from '@core/segment/bit-mask';
import { widen } from '@core/segment/morphology';
import type { PresetName } from '@core/segment/presets';
import type { Volume } from '@core/volume/volume';
import type { TaskContext } from '@main/workers/tasks';
import { bloodOf } from './blood';
import { boneOf } from './bone';
import { evidenceOf } from './evidence';
import { lungsOf } from './lungs';
import { plateausOf } from './plateaus';
import { skeletonOf } from './skeleton';
import { skinOf } from './skin';
import { surveyOf } from './survey';
import { vesselsOf } from './vessels';

export type Wanted = PresetName | 'boneWithRim';

/** `blood` is in HU. */
export type Found = Record<Wanted, BitMask> & { blood: number };

/** Millimetres: how far a scanner blurs a cortex outward. */
const RIM = 2;

interface Input {
  volume: Volume;
  wanted: Wanted;
  /** Bone and vessels, where they are known. */
  taken?: BitMask;
  /** Millimetres between the acquired slices, where the volume was resampled from them. */
  resampledGap?: number;
}

/**
 * What is wanted of a CT with even slice gaps, and what was found on the way to it. Bone goes before vessels, and both
 * before lungs, so that none of them overlap. Without contrast there is no `vessel`.
 */
export default function findAnatomy(
  { volume, wanted, taken, resampledGap }: Input,
  context: TaskContext,
): Partial<Found> {
  const done = <Result>(share: number, result: Result): Result => (
    context.throwIfCancelled(),
    context.progress(share),
    result
  );
  if (wanted === 'skin') return { skin: skinOf(volume) };
  const survey = done(0.2, surveyOf(volume));
  const lungs = wanted === 'lung' ? done(0.25, lungsOf(survey)) : null;
  if (lungs && taken) return { lung: without(lungs, taken) };
  const [plateaus, evidence] = done(0.35, [plateausOf(survey), evidenceOf(survey)] as const);
  const blood = done(0.45, bloodOf(survey, plateaus, evidence));
  if (wanted === 'vessel' && !blood) return {};
  const skeleton = done(0.6, skeletonOf(survey, plateaus, evidence, blood));
  const bone = done(0.9, boneOf(survey, skeleton, resampledGap));
  const vessel = blood ? vesselsOf(survey, plateaus, blood, bone, skeleton.bone) : emptyMask(volume.grid);
  return {
    bone,
    boneWithRim: without(widen(bone, RIM), vessel),
    ...(blood && { vessel, blood: Math.round(blood.level) }),
    ...(lungs && { lung: without(lungs, union(bone, vessel)) }),
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'find-anatomy': typeof findAnatomy;
  }
}
