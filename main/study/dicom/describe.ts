import path from 'node:path';
import { UNWEIGHTED, type Weighting } from '@core/diffusion/gradients';
import { InputError } from '@core/errors';
import type { Grid } from '@core/geometry/grid';
import { normalize } from '@core/geometry/vector';
import { packImageFacts } from '@core/study/image-facts';
import type { SeriesInfo, SuvStatus } from '@core/study/series';
import type { VolumeLayout } from '@core/volume/volume';
import { idOf } from '../identity';
import { COLOUR_STORAGE, FLOAT_STORAGE, int16Shift, storageFor } from '../samples';
import { coversOf } from './cover-tags';
import { isColour, type Frame, type FramePixels } from './image';
import { stackGeometry, type PlacedFrame } from './stack-geometry';
import type { Stack } from './stacks';
import { leanMassOf, suvFactors } from './suv';
import { timeLabels, timeSeconds } from './time-points';

/** Air, on the usual 12-bit scale of CT. */
export const LOWEST_HU = -1024;

function rescaledPadding({
  format: { padding, modalityTable },
  slope,
  intercept,
}: FramePixels): VolumeLayout['padding'] {
  if (!padding || modalityTable) return undefined;
  const [a, b] = padding.map((stored) => Math.fround(stored * slope + intercept));
  return [Math.min(a, b), Math.max(a, b)];
}

function storageOf(frames: FramePixels[]): Omit<VolumeLayout, 'grid'> {
  const [first] = frames;
  const { type, bitsStored } = first.format;
  if (isColour(first.format)) return COLOUR_STORAGE;
  const shift = int16Shift(type, bitsStored);
  const uniform = frames.every(
    ({ format, slope, intercept }) =>
      slope === first.slope &&
      intercept === first.intercept &&
      format.type === type &&
      int16Shift(type, format.bitsStored) === shift &&
      !format.modalityTable,
  );
  const storage = uniform ? storageFor(type, first, bitsStored) : FLOAT_STORAGE;
  // One range serves the whole volume, so it counts only where the slices that have one agree on it.
  const ranges = frames
    .map((frame) =>
      storage.type === 'int16' ? frame.format.padding?.map((value) => value - shift) : rescaledPadding(frame),
    )
    .filter((range) => range !== undefined);
  const agreed = ranges.length > 0 && ranges.every(([low, high]) => low === ranges[0][0] && high === ranges[0][1]);
  return agreed ? { ...storage, padding: [ranges[0][0], ranges[0][1]] } : storage;
}

function flatGrid({ spacing, pixels: { format } }: Frame, slices: number): Grid {
  const axes = [
    [spacing[0], 0, 0],
    [0, spacing[1], 0],
    [0, 0, 1],
  ] as const;
  return { dimensions: [format.columns, format.rows, slices], origin: [0, 0, 0], axes };
}

/** Times are rounded to the second, so factors that are worked out slice by slice differ by this share or less. */
const SAME_FACTOR = 2e-4;

function suvOf(frames: Frame[]): { suv: SuvStatus | null; factors?: number[] } {
  if (frames[0].series.modality !== 'PT' || isColour(frames[0].pixels.format)) return { suv: null };
  try {
    const factors = suvFactors(frames.flatMap(({ pet }) => pet ?? []));
    if (factors.some((factor) => Math.abs(factor / factors[0] - 1) > SAME_FACTOR))
      return { suv: { available: true, factor: null }, factors };
    return { suv: { available: true, factor: factors[0] }, factors: factors.map(() => factors[0]) };
  } catch (error) {
    if (error instanceof InputError) return { suv: { available: false, reason: error.message } };
    throw error;
  }
}

function commonPath(frames: Frame[]): string {
  let common = frames[0].pixels.path;
  for (const { pixels } of frames) {
    while (pixels.path !== common && !pixels.path.startsWith(common + path.sep) && common !== path.dirname(common)) {
      common = path.dirname(common);
    }
  }
  return common;
}

const windowsDiffer = (frames: Frame[]): boolean =>
  new Set(frames.map(({ windows }) => JSON.stringify(windows))).size > 1;

/** Each time point's diffusion weighting, where the files give six or more gradients in patient space. */
function weightingsOf(frames: Frame[]): Weighting[] | undefined {
  const moments = frames.map(({ moment }) => moment);
  const weighted = moments.filter(({ bValue = 0, gradient }) => bValue > UNWEIGHTED && gradient);
  if (weighted.length < 6 || !weighted.every(({ gradientInPatient }) => gradientInPatient)) return undefined;
  if (moments.some(({ bValue }) => bValue === undefined || bValue < 0)) return undefined;
  // Magnitude and phase images, or several echoes, do not lie on one decay curve.
  if (new Set(weighted.map(({ imageType, echoTime }) => [imageType, echoTime].join())).size > 1) return undefined;
  return moments.map(({ bValue = 0, gradient = [0, 0, 0] }) => ({ b: bValue, direction: normalize(gradient) }));
}

const CALIBRATION_WARNINGS: Partial<Record<SeriesInfo['calibration'], string>> = {
  none: 'The pixel size is not given, so lengths are in pixels.',
  detector: 'The pixel size holds at the detector, so lengths in the patient are magnified.',
};

const BY_REGIONS = 'Lengths are in millimetres inside each calibrated region, and in pixels elsewhere.';

/** `factors` turn rescaled values into SUV, by slice and then by time point. */
export function describeStack({ slices, positioned, localizer, part, warnings }: Stack): {
  info: SeriesInfo;
  factors?: number[];
  weightings?: Weighting[];
} {
  const frames = slices.flat();
  const moments = slices[slices.length >> 1];
  const [middle] = moments;
  const geometry = positioned ? stackGeometry(slices.map(([frame]) => frame as PlacedFrame)) : undefined;
  const { suv, factors } = suvOf(frames);
  const calibration = !positioned && middle.calibration === 'patient' ? 'calibrated' : middle.calibration;
  const colour = isColour(middle.pixels.format);
  const units = colour ? '' : middle.units;
  const grid = geometry?.grid ?? flatGrid(middle, slices.length);
  const names = frames.map(({ instanceUid, pixels }) => `${instanceUid || pixels.path}/${pixels.index}`);
  const weightings = positioned && !colour ? weightingsOf(moments) : undefined;
  const regions = frames.some((frame) => frame.regions) && !positioned && frames.map((frame) => frame.regions ?? []);
  const seconds = timeSeconds(moments);
  const covers = coversOf(frames);
  const images = packImageFacts(
    frames.map(({ facts, plane }) => (plane ? { ...facts, edgeLetters: undefined } : facts)),
  );
  const notes = [
    ...warnings,
    ...(geometry?.warnings ?? []),
    ...frames.flatMap((frame) => frame.warnings),
    regions && calibration === 'none' ? BY_REGIONS : (CALIBRATION_WARNINGS[calibration] ?? ''),
    suv?.available === false ? `SUV cannot be computed: ${suv.reason}.` : '',
  ];
  const info: SeriesInfo = {
    ...middle.series,
    id: idOf(
      middle.series.studyId,
      middle.series.seriesUid,
      grid.dimensions.join(),
      middle.plane?.position.join() ?? '',
      names.join(),
    ),
    ...(part && { description: `${middle.series.description} (${part})`.trim() }),
    path: commonPath(frames),
    format: 'dicom',
    frameOfReference: positioned ? middle.series.frameOfReference : '',
    layout: {
      ...storageOf(frames.map(({ pixels }) => pixels)),
      grid,
      slicePlaces: geometry?.slicePlaces,
      fillBelow: units === 'HU' ? LOWEST_HU : undefined,
    },
    positioned,
    edgeLetters: images.shared.edgeLetters,
    laterality: images.shared.laterality,
    viewName: images.shared.viewName,
    images,
    calibration,
    timepoints: moments.length,
    timeLabels: timeLabels(moments),
    ...(seconds && { timeSeconds: seconds }),
    units,
    suv,
    ...(suv?.available && middle.pet && { leanMass: leanMassOf(middle.pet) }),
    windows: colour ? [] : middle.windows,
    voiTables: middle.voiTables.map(({ first, entries, bits, name }) => ({
      first,
      greys: Array.from(entries, (entry) => entry / (2 ** bits - 1)),
      name,
    })),
    ...(!positioned && !colour && windowsDiffer(frames) && { sliceWindows: frames.map(({ windows }) => windows) }),
    ...(!positioned && middle.frameMilliseconds && { frameMilliseconds: middle.frameMilliseconds }),
    ...(weightings && { hasGradients: true }),
    ...(regions && { regions }),
    ...(covers && { covers }),
    ...(frames.some(({ lossy }) => lossy) && { lossy: true }),
    ...(frames.some(({ pixels }) => pixels.format.codec) && { compressed: true }),
    inverted: middle.inverted,
    localizer,
    warnings: [...new Set(notes)].filter(Boolean),
  };
  return { info, factors, weightings };
}
