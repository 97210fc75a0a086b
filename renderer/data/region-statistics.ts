import { useEffect, useReducer } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Annotation } from '@core/annotations/annotation';
import type { Reading } from '@core/annotations/figures';
import { regionStatistics, valuesInside, type RegionStatistics } from '@core/annotations/region-statistics';
import { isWhole, SHAPES, type Region } from '@core/annotations/shapes';
import { regionStretch } from '@core/annotations/ultrasound';
import { regionsOf } from '@core/case/annotations';
import { seriesOf } from '@core/case/case';
import { screenOf } from '@core/case/screen';
import { histogramOfValues, type Histogram } from '@core/tone/histogram';
import { unitsOf } from '@core/view/units';
import { caseOf, useCaseOf, useScreen } from '@renderer/case/store';
import type { VolumeData } from './volume-data';
import { withVolume } from './volumes';

/** The page gets its turn after this much counting. */
const STINT_MILLISECONDS = 8;

/** By an annotation's points, which keep their identity while only its label changes, and then by the volume. */
class Known<Result> {
  private readonly results = new WeakMap<Annotation['points'], WeakMap<VolumeData, Result | undefined>>();

  get({ points }: Annotation, data: VolumeData): Result | undefined {
    return this.results.get(points)?.get(data);
  }

  set({ points }: Annotation, data: VolumeData, result: Result | undefined): void {
    this.results.set(points, (this.results.get(points) ?? new WeakMap<VolumeData, Result>()).set(data, result));
  }
}

const histograms = new Known<Histogram>();
const counts = new Known<ReturnType<typeof regionStatistics>>();
const statistics = new Known<RegionStatistics>();

const regionOf = (annotation: Annotation): Region | undefined =>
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

/** Counts a region's voxels without holding up the page. All who ask for one region advance the same count. */
async function count(annotation: Annotation, data: VolumeData, signal?: AbortSignal): Promise<void> {
  const region = regionOf(annotation);
  let since = performance.now();
  while (region && !signal?.aborted && !statistics.get(annotation, data)) {
    const steps = counts.get(annotation, data) ?? regionStatistics(region, data);
    counts.set(annotation, data, steps);
    do {
      const step = steps.next();
      if (!step.done) continue;
      counts.set(annotation, data, undefined);
      if (step.value) statistics.set(annotation, data, step.value);
      return;
    } while (performance.now() - since < STINT_MILLISECONDS);
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
}

/** With the statistics that are known of `data` by now. A mesh's own coordinates are millimetres. */
export function readingOf(annotation: Annotation, data: VolumeData | null): Reading {
  const doc = caseOf(annotation.seriesId);
  const info = seriesOf(doc, annotation.seriesId);
  const stretch = info && regionStretch(info, annotation);
  return {
    calibration: stretch ? 'region' : (info?.calibration ?? 'patient'),
    stretch,
    units: info ? unitsOf(info, screenOf(doc).preferSuv) : { name: '', factor: 1 },
    statistics: (data && statistics.get(annotation, data)) ?? null,
  };
}

/** Waits for the voxels where the annotation is a region. */
export async function fullReadingOf(annotation: Annotation, time: number, signal?: AbortSignal): Promise<Reading> {
  const info = seriesOf(caseOf(annotation.seriesId), annotation.seriesId);
  if (!info || !regionOf(annotation)) return readingOf(annotation, null);
  return withVolume(info, time, async (data) => {
    await count(annotation, data, signal);
    signal?.throwIfAborted();
    return readingOf(annotation, data);
  });
}

/** Counts the regions of this volume, and renders again whenever `readingOf` has more to say. */
export function useReadings(annotations: Annotation[], data: VolumeData | null): void {
  const [, renew] = useReducer((count: number) => count + 1, 0);
  useScreen((screen) => screen.preferSuv);
  const version = data?.version;
  useEffect(() => {
    const done = new AbortController();
    void (async () => {
      for (const annotation of annotations) {
        if (data?.info.id !== annotation.seriesId || !regionOf(annotation)) continue;
        await count(annotation, data, done.signal);
        if (!done.signal.aborted && statistics.get(annotation, data)) renew();
      }
    })();
    return () => done.abort();
  }, [annotations, data, version]);
}
