import { useEffect, useMemo, useReducer } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Annotation } from '@core/annotations/annotation';
import type { Reading, SeriesReading } from '@core/annotations/figures';
import { regionStatistics, valuesInside, type RegionStatistics } from '@core/annotations/region-statistics';
import { isWhole, moveRegion, SHAPES, type Region } from '@core/annotations/shapes';
import { regionStretch } from '@core/annotations/ultrasound';
import { uptakeIn, type Uptake } from '@core/annotations/uptake';
import { uptakeRule, USUAL_UPTAKE } from '@core/annotations/uptake-settings';
import { regionsOf } from '@core/case/annotations';
import { seriesOf } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import type { Rigid } from '@core/geometry/rigid';
import type { SeriesInfo } from '@core/study/series';
import { histogramOfValues, type Histogram } from '@core/tone/histogram';
import { fusedName } from '@core/view/labels';
import type { Fusion } from '@core/view/view';
import { placementDoubt } from '@core/view/warnings';
import { caseOf, useCaseOf, useScreen } from '@renderer/case/store';
import type { VolumeData } from './volume-data';
import { useVolume, withVolume } from './volumes';

/** The page gets its turn after this much counting. */
const STINT_MILLISECONDS = 8;

/** A series' voxels, and the way from an annotation's patient space to theirs. */
interface Source {
  data: VolumeData;
  transform: Rigid | null;
}

/** The series that is fused over an annotation's own. */
interface Fused {
  data: VolumeData;
  fusion: Fusion;
}

/**
 * By an annotation's points, which keep their identity while only its label changes, then by the volume, and then by
 * whatever else decides the result.
 */
class Known<Result> {
  private readonly results = new WeakMap<Annotation['points'], WeakMap<VolumeData, Map<string, Result | undefined>>>();

  get({ points }: Annotation, data: VolumeData, variant = ''): Result | undefined {
    return this.results.get(points)?.get(data)?.get(variant);
  }

  set({ points }: Annotation, data: VolumeData, result: Result | undefined, variant = ''): void {
    const byVolume = this.results.get(points) ?? new WeakMap<VolumeData, Map<string, Result | undefined>>();
    const byVariant = byVolume.get(data) ?? new Map<string, Result | undefined>();
    this.results.set(points, byVolume.set(data, byVariant.set(variant, result)));
  }
}

interface Counted {
  statistics: RegionStatistics;
  uptake: Uptake | null;
}

const histograms = new Known<Histogram>();
const counts = new Known<Generator<void, Counted | null>>();
const counted = new Known<Counted>();

export const regionOf = (annotation: Annotation): Region | undefined =>
  isWhole(annotation) ? SHAPES[annotation.kind].region?.(annotation) : undefined;

export const useRegions = (seriesId: string): Annotation[] =>
  useCaseOf(
    seriesId,
    useShallow((doc) => regionsOf(doc, seriesId)),
  );

/** Undefined for what is no region, and until its slices have arrived. */
export function regionHistogram(annotation: Annotation, data: VolumeData): Histogram | undefined {
  const region = !histograms.get(annotation, data) && regionOf(annotation);
  const values = region && valuesInside(region, data);
  if (values) histograms.set(annotation, data, histogramOfValues(values));
  return histograms.get(annotation, data);
}

const ruleOf = ({ uptake = USUAL_UPTAKE, seriesId }: Annotation, info: SeriesInfo) =>
  uptakeRule(uptake, info, screenOf(caseOf(seriesId)).preferSuv);

const variantOf = (annotation: Annotation, { data, transform }: Source): string =>
  JSON.stringify([transform, ruleOf(annotation, data.info).cutoff]);

function* countSteps(
  annotation: Annotation,
  own: Region,
  { data, transform }: Source,
): Generator<void, Counted | null> {
  const [region, { cutoff }] = [transform ? moveRegion(transform, own) : own, ruleOf(annotation, data.info)];
  const statistics = yield* regionStatistics(region, data);
  if (!statistics) return null;
  if (region.normal || data.info.modality !== 'PT' || statistics.count === 0) return { statistics, uptake: null };
  const uptake = yield* uptakeIn(region, data, cutoff);
  return uptake && { statistics, uptake };
}

/** Counts a region's voxels without holding up the page. All who ask for one region advance the same count. */
async function count(annotation: Annotation, source: Source, signal?: AbortSignal): Promise<boolean> {
  const [region, { data }, variant] = [regionOf(annotation), source, variantOf(annotation, source)];
  let since = performance.now();
  while (region && !signal?.aborted && !counted.get(annotation, data, variant)) {
    const steps = counts.get(annotation, data, variant) ?? countSteps(annotation, region, source);
    counts.set(annotation, data, steps, variant);
    do {
      const step = steps.next();
      if (!step.done) continue;
      counts.set(annotation, data, undefined, variant);
      if (step.value) counted.set(annotation, data, step.value, variant);
      return step.value !== null;
    } while (performance.now() - since < STINT_MILLISECONDS);
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
  return counted.get(annotation, data, variant) !== undefined;
}

const sourcesOf = (data: VolumeData, fused?: Fused): Source[] => [
  { data, transform: null },
  ...(fused ? [{ data: fused.data, transform: fused.fusion.transform }] : []),
];

function seriesReading(annotation: Annotation, info: SeriesInfo, source?: Source): SeriesReading {
  const { units, cutoffText } = ruleOf(annotation, info);
  const known = source && counted.get(annotation, source.data, variantOf(annotation, source));
  return {
    units,
    statistics: known?.statistics ?? null,
    uptake: known?.uptake ? { ...known.uptake, cutoffText } : undefined,
  };
}

/** With the statistics that are known of `data` by now. A mesh's own coordinates are millimetres. */
export function readingOf(annotation: Annotation, data: VolumeData | null, fused?: Fused): Reading {
  const info = seriesOf(caseOf(annotation.seriesId), annotation.seriesId);
  if (!info) return { calibration: 'patient', units: { name: '', factor: 1 }, statistics: null };
  const stretch = regionStretch(info, annotation);
  const [own, over] = data?.info.id === info.id && regionOf(annotation) ? sourcesOf(data, fused) : [];
  const reading = { calibration: stretch ? ('region' as const) : info.calibration, stretch };
  return {
    ...reading,
    ...seriesReading(annotation, info, own),
    fused: fused &&
      (over as Source | undefined) && {
        ...seriesReading(annotation, fused.data.info, over),
        series: fusedName(fused.data.info, info),
        time: fused.data.key.time,
        tag: [info.modality, '', 'OT'].includes(fused.data.info.modality) ? 'Fused' : fused.data.info.modality,
        doubt: placementDoubt(fused.fusion, info, fused.data.info),
      },
  };
}

/** Waits for the voxels where the annotation is a region. `fusion` is that of the view that it is read in. */
export async function fullReadingOf(
  annotation: Annotation,
  time: number,
  signal?: AbortSignal,
  fusion?: Fusion | null,
): Promise<Reading> {
  const doc = caseOf(annotation.seriesId);
  const [info, second] = [seriesOf(doc, annotation.seriesId), seriesOf(doc, fusion?.seriesId)];
  if (!info || !regionOf(annotation)) return readingOf(annotation, null);
  const read = async (data: VolumeData, fused?: Fused): Promise<Reading> => {
    for (const source of sourcesOf(data, fused)) await count(annotation, source, signal);
    signal?.throwIfAborted();
    return readingOf(annotation, data, fused);
  };
  return withVolume(info, time, (data) =>
    second && fusion ? withVolume(second, fusion.time, (over) => read(data, { data: over, fusion })) : read(data),
  );
}

/** Counts the regions of this volume and of the one fused over it, and renders again whenever there is more to say. */
export function useReadings(
  annotations: Annotation[],
  data: VolumeData | null,
  fusion: Fusion | null,
): (annotation: Annotation) => Reading {
  const [, renew] = useReducer((count: number) => count + 1, 0);
  useScreen((screen) => screen.preferSuv);
  const second = useCaseOf(data?.info.id, (doc) => seriesOf(doc, fusion?.seriesId));
  const over = useVolume(second, fusion?.time ?? 0);
  const fused = useMemo(() => (over && fusion ? { data: over, fusion } : undefined), [over, fusion]);
  const versions = `${data?.version} ${over?.version}`;
  useEffect(() => {
    const done = new AbortController();
    void (async () => {
      for (const annotation of annotations) {
        if (data?.info.id !== annotation.seriesId || !regionOf(annotation)) continue;
        for (const source of sourcesOf(data, fused))
          if ((await count(annotation, source, done.signal)) && !done.signal.aborted) renew();
      }
    })();
    return () => done.abort();
  }, [annotations, data, fused, versions]);
  return (annotation) => readingOf(annotation, data, fused);
}
