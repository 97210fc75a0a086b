import type { PresetName } from '../segment/presets';
import type { Histogram } from '../tone/histogram';
import type { Source, ThresholdSource } from './recipe';

type Steps = Omit<ThresholdSource, 'kind' | 'seriesId' | 'time' | 'suv' | 'crop'>;

const usual = { high: null, region: 'patient', denoise: 0.6, core: null, margin: 0, closing: 0 } as const;

/** The presets of release 0.1.0, in HU. `surface --preset` still takes these steps where a threshold is given too. */
export const FIXED_THRESHOLDS: Record<PresetName, Steps> = {
  bone: { ...usual, low: 110, core: 340, closing: 2.5 },
  skin: { ...usual, low: -400, region: 'body' },
  lung: { ...usual, low: null, high: -500, region: 'interior', closing: 2.5 },
  vessel: { ...usual, low: 150, high: 380, margin: 3, denoise: 1 },
};

/** The preset of release 0.1.0 that a source was made by, even if its thresholds were changed since. */
export function fixedPresetOf(source: Source): PresetName | undefined {
  if (source.kind !== 'threshold' || source.region === 'all' || source.denoise < usual.denoise) return undefined;
  if (source.region !== 'patient') return source.region === 'body' ? 'skin' : 'lung';
  return source.high !== null ? 'vessel' : source.core !== null || source.closing > 0 ? 'bone' : undefined;
}

/** A first threshold for a series that has no preset: half way between the means of what lies below and above it. */
export function intermeansThreshold({ values, counts, minimum, maximum }: Histogram): number {
  const meanOf = (wanted: (value: number) => boolean): number => {
    let [sum, total] = [0, 0];
    values.forEach((value, bin) => {
      if (wanted(value)) [sum, total] = [sum + value * counts[bin], total + counts[bin]];
    });
    return total > 0 ? sum / total : (minimum + maximum) / 2;
  };
  let threshold = meanOf(() => true);
  for (let round = 0; round < 30; round++) {
    threshold = (meanOf((value) => value <= threshold) + meanOf((value) => value > threshold)) / 2;
  }
  return Number(threshold.toPrecision(3));
}
