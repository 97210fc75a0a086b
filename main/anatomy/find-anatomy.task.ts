import { emptyMask, sliceWords, union, without, type BitMask } from '@core/segment/bit-mask';
import { widen } from '@core/segment/morphology';
import type { PresetName } from '@core/segment/presets';
import type { Volume } from '@core/volume/volume';
import { tidily } from '@main/workers/garbage';
import { sharedArray } from '@main/workers/shared-array';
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

/** The same mask in shared memory, so that it reaches the main thread with no copy. Its empty pages take no room. */
function shared({ grid, slices }: BitMask): BitMask {
  const size = sliceWords(grid);
  const words = sharedArray(Uint32Array, size * slices.length);
  const copy = (slice: Uint32Array, start: number): Uint32Array => {
    for (let at = 0; at < size; at++) if (slice[at] !== 0) words[start + at] = slice[at];
    return words.subarray(start, start + size);
  };
  return { grid, slices: slices.map((slice, k) => slice && copy(slice, k * size)) };
}

/**
 * What is wanted of a CT with even slice gaps, and what was found on the way to it. Bone goes before vessels, and both
 * before lungs, so that none of them overlap. Without contrast there is no `vessel`.
 */
export default function findAnatomy(
  { volume, wanted, taken, resampledGap }: Input,
  context: TaskContext,
): Partial<Found> {
  const step = <Result>(share: number, run: () => Result): Result => {
    const result = tidily(run);
    context.throwIfCancelled();
    context.progress(share);
    return result;
  };
  if (wanted === 'skin') return { skin: shared(skinOf(volume)) };
  const survey = step(0.2, () => surveyOf(volume));
  const lungs = wanted === 'lung' ? step(0.25, () => lungsOf(survey)) : null;
  if (lungs && taken) return { lung: shared(without(lungs, taken)) };
  const plateaus = step(0.3, () => plateausOf(survey));
  const [blood, skeleton] = step(0.55, () => {
    const evidence = evidenceOf(survey);
    const found = step(0.45, () => bloodOf(survey, plateaus, evidence));
    return [found, found || wanted !== 'vessel' ? skeletonOf(survey, plateaus, evidence, found) : null] as const;
  });
  if (!skeleton) return {};
  const bone = step(0.85, () => boneOf(survey, skeleton, resampledGap));
  const vessel = step(0.95, () =>
    blood ? vesselsOf(survey, plateaus, blood, bone, skeleton.bone) : emptyMask(volume.grid),
  );
  return {
    bone: shared(bone),
    boneWithRim: shared(without(widen(bone, RIM), vessel)),
    ...(blood && { vessel: shared(vessel), blood: Math.round(blood.level) }),
    ...(lungs && { lung: shared(without(lungs, union(bone, vessel))) }),
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'find-anatomy': typeof findAnatomy;
  }
}
