import type { Vec3 } from '../geometry/vector';
import { clamp, mix } from '../numbers';
import { quantile, totalCount, type Histogram } from '../tone/histogram';
import { foregroundOf } from '../tone/statistics';
import type { TissueLevels } from './ct-survey';
import type { TransferFunction } from './transfer-function';

type Row = [value: number, opacity: number, colour: Vec3];

interface Preset {
  label: string;
  /** CT presets are in HU. The others follow the volume's own values. */
  forCt: boolean;
  rows(histogram: Histogram): Row[];
  /** Its rows for a study's own levels. Null where what it needs was not found. */
  fitted?(rows: Row[], levels: TissueLevels): Row[] | null;
}

/** Values by their rank in the foreground, which suits scales that differ from scan to scan. */
function ranks(histogram: Histogram): (share: number) => number {
  const foreground = foregroundOf(histogram);
  return (share) => quantile(foreground, share);
}

/** HU: the levels that the standard bone preset suits. */
const USUAL = { soft: 40, bone: 650 };
/** HU: how far noise lifts a tissue above its level. */
const NOISE = 60;

/** HU: no preset for bone begins higher, or ribs would have holes. */
const HIGHEST_START = 290;

/** Thin bone begins lower, so that it has no holes. Where it can, it begins above the blood, whose noise would be a fog. */
function fittedBone(rows: Row[], { soft, blood, bone }: TissueLevels): Row[] | null {
  if (bone === null) return null;
  const factor = clamp((bone - soft) / (USUAL.bone - USUAL.soft), 0.75, 1.1);
  const scaled = (value: number): number => soft + factor * (value - USUAL.soft);
  const start = scaled(rows[0][0]);
  const clear = blood !== null && blood + NOISE <= HIGHEST_START ? Math.min(HIGHEST_START, blood + 1.5 * NOISE) : start;
  const lift = Math.max(0, clear - start);
  return rows.map(([value, ...rest], n) => [Math.round(scaled(value) + lift / 2 ** n), ...rest]);
}

/** A vessel's wall lies half way from soft tissue to its blood. Blood is red, and what is denser is ivory. */
function fittedAngiography(_: Row[], { soft, blood, bone }: TissueLevels): Row[] | null {
  if (blood === null) return null;
  const at = (share: number): number => Math.round(mix(soft, blood, share));
  const ivory = Math.max(at(1.2), blood + 1.5 * NOISE);
  return [
    [Math.max(at(0.36), Math.min(at(0.6), soft + NOISE)), 0, [0.62, 0.1, 0.07]],
    [Math.max(at(0.55), Math.min(at(0.8), soft + 2 * NOISE)), 0.3, [0.85, 0.28, 0.19]],
    [blood, 0.75, [0.97, 0.6, 0.43]],
    [ivory, 0.85, [0.97, 0.88, 0.74]],
    [Math.max(bone ?? 0, ivory + 200), 0.95, [1, 0.97, 0.9]],
  ];
}

/** Whether nearly all of a volume is background, as in an angiogram from which all else has been subtracted. */
const isSparse = (histogram: Histogram): boolean => totalCount(foregroundOf(histogram)) < 0.05 * totalCount(histogram);

export const TRANSFER_PRESETS = {
  bone: {
    label: 'Bone',
    forCt: true,
    rows: () => [
      [230, 0, [0.78, 0.54, 0.38]],
      [330, 0.2, [0.88, 0.72, 0.54]],
      [480, 0.8, [0.94, 0.88, 0.76]],
      [1200, 0.95, [1, 0.98, 0.94]],
    ],
    fitted: fittedBone,
  },
  angiography: {
    label: 'Angiography',
    forCt: true,
    rows: () => [
      [110, 0, [0.5, 0.03, 0.02]],
      [170, 0.15, [0.75, 0.1, 0.06]],
      [260, 0.55, [0.92, 0.3, 0.18]],
      [400, 0.75, [0.96, 0.76, 0.56]],
      [700, 0.9, [1, 0.97, 0.9]],
    ],
    fitted: fittedAngiography,
  },
  lung: {
    label: 'Lung',
    forCt: true,
    rows: () => [
      [-940, 0, [0.3, 0.5, 0.8]],
      [-850, 0.006, [0.35, 0.6, 0.9]],
      [-700, 0.012, [0.55, 0.75, 0.95]],
      [-520, 0.12, [0.98, 0.72, 0.68]],
      [-380, 0.08, [0.98, 0.55, 0.5]],
      [-300, 0, [0.9, 0.45, 0.4]],
    ],
  },
  'soft-tissue': {
    label: 'Soft tissue',
    forCt: true,
    rows: () => [
      [-30, 0, [0.55, 0.2, 0.13]],
      [30, 0.12, [0.7, 0.25, 0.18]],
      [90, 0.35, [0.82, 0.38, 0.28]],
      [220, 0.6, [0.93, 0.72, 0.54]],
      [500, 0.9, [1, 0.97, 0.9]],
    ],
  },
  mr: {
    label: 'MR',
    forCt: false,
    rows(histogram) {
      const at = ranks(histogram);
      return [
        [at(0.02), 0, [0.4, 0.2, 0.14]],
        [mix(at(0.02), at(0.99), 0.25), 0.12, [0.76, 0.5, 0.38]],
        [mix(at(0.02), at(0.99), 0.6), 0.45, [0.92, 0.76, 0.62]],
        [at(0.99), 0.8, [1, 0.96, 0.88]],
      ];
    },
  },
  vessels: {
    label: 'Bright vessels',
    forCt: false,
    rows(histogram) {
      const at = ranks(histogram);
      const [background, top] = isSparse(histogram) ? [histogram.minimum, at(0.9)] : [at(0.5), at(0.99)];
      return [
        [mix(background, top, 0.12), 0, [0.62, 0.1, 0.07]],
        [mix(background, top, 0.28), 0.35, [0.85, 0.28, 0.19]],
        [mix(background, top, 0.7), 0.8, [0.97, 0.55, 0.4]],
        [top, 0.9, [1, 0.74, 0.56]],
      ];
    },
  },
  pet: {
    label: 'PET',
    forCt: false,
    rows(histogram) {
      const at = ranks(histogram);
      return [
        [at(0), 0, [0.15, 0.25, 0.6]],
        [at(0.5), 0.004, [0.25, 0.4, 0.85]],
        [at(0.9), 0.008, [0.6, 0.3, 0.7]],
        [at(0.97), 0.05, [0.95, 0.3, 0.15]],
        [at(0.992), 0.35, [1, 0.7, 0.15]],
        [at(0.999), 0.8, [1, 1, 0.75]],
      ];
    },
  },
} satisfies Record<string, Preset>;

export type TransferPresetName = keyof typeof TRANSFER_PRESETS;

/** In the series' own units. */
export function presetTransfer(
  name: TransferPresetName,
  histogram: Histogram,
  levels?: TissueLevels | null,
): TransferFunction {
  const preset: Preset = TRANSFER_PRESETS[name];
  const rows = preset.rows(histogram);
  return ((levels && preset.fitted?.(rows, levels)) ?? rows).map(([value, opacity, colour]) => ({
    value,
    opacity,
    colour,
  }));
}

export function defaultTransferPreset({ modality, units }: { modality: string; units: string }): TransferPresetName {
  if (units === 'HU' || modality === 'CT') return 'bone';
  return modality === 'PT' || modality === 'NM' ? 'pet' : 'mr';
}

/** HU above soft tissue, from which blood makes a study an angiogram. */
const ANGIOGRAM = 200;

/** Whether a few voxels stand far out of an even background, as the vessels of an MR angiogram do. */
function hasBrightVessels(histogram: Histogram): boolean {
  const at = ranks(histogram);
  return isSparse(histogram) || (at(0.99) > 3 * at(0.5) && at(0.99) - at(0.5) > 6 * (at(0.75) - at(0.25)));
}

/** The preset for what a study shows, where `defaultTransferPreset` goes by its modality alone. */
export function fittingPreset(
  series: { modality: string; units: string },
  histogram: Histogram,
  levels?: TissueLevels | null,
): TransferPresetName {
  if (levels) return levels.blood !== null && levels.blood >= levels.soft + ANGIOGRAM ? 'angiography' : 'bone';
  const usual = defaultTransferPreset(series);
  return usual === 'mr' && hasBrightVessels(histogram) ? 'vessels' : usual;
}

/** A first transfer function for the MIP family. An opacity that levels off, as for rendering, would make it flat. */
export function maximumTransfer(series: { modality: string; units: string }, histogram: Histogram): TransferFunction {
  const points = presetTransfer(defaultTransferPreset(series), histogram);
  return points.map((point, n) => ({ ...point, opacity: n / (points.length - 1) }));
}

/** A first threshold for the isosurface and the local MIP: bone in a CT, high uptake in a PET, else the foreground's median. */
export function defaultThreshold(series: { modality: string; units: string }, histogram: Histogram): number {
  return series.units === 'HU' ? 300 : ranks(histogram)(defaultTransferPreset(series) === 'pet' ? 0.975 : 0.5);
}
