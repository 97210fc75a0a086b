import { InputError } from '@core/errors';
import { pixelSize } from '@core/geometry/camera';
import { slabGrid } from '@core/geometry/grid';
import { TAKES_ANATOMY } from '@core/projection/ct-survey';
import { givesColour, modeOf } from '@core/projection/projection';
import type { Cover } from '@core/study/cover';
import { isHounsfield } from '@core/study/is-ct';
import type { SeriesInfo } from '@core/study/series';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf, greyOf } from '@core/tone/curve';
import { windowBetween } from '@core/tone/defaults';
import { histogramOfValues, quantile } from '@core/tone/histogram';
import { tonedDisplay, type LocalTone } from '@core/tone/local/local-tone';
import type { Mapping } from '@core/tone/mapping';
import { castingOf, globalCasting } from '@core/view/casting';
import { hiddenCovers, paintCover } from '@core/view/cover';
import { sliceStack } from '@core/view/slices';
import { placeOfSlice } from '@core/volume/sample';
import { slabVoxels } from '@core/volume/volume';
import { displayColour, displayValues } from '@main/reference/display';
import { removeTable } from '@main/segment/remove-table';
import { writePrivateFile } from '@main/store/private-file';
import { computeHistogram, regularVolume } from '@main/study/load';
import type { Work } from '@main/study/series';
import { tonedVolume } from '@main/tone/toned-volume';
import type { SharedVolume } from '@main/workers/shared-volume';
import { colourSlice } from './colour-slice';
import { encodeNrrd, encodePng } from './picture-file';
import { project } from './project';
import { cameraOf, facedFrame, mappingOf, projectionOf, type RenderOptions } from './render-options';

/**
 * A faced slice is drawn from its own voxels, also where the gaps are uneven and all else is resampled. `withTable` is
 * the volume with even gaps, given where its table is to go.
 */
async function drawnVolume(
  info: SeriesInfo,
  acquired: SharedVolume,
  withTable: SharedVolume | null,
  tone: LocalTone | null,
  options: RenderOptions,
  work: Work,
): Promise<SharedVolume> {
  const patient = withTable ? await removeTable(withTable, work) : acquired;
  const volume = tone ? await tonedVolume(patient, acquired, tone, work.tasks) : patient;
  const frame = facedFrame(info, options);
  if (frame === null || !modeOf(options).thin || options.center || options.crop) return regularVolume(volume, work);
  const grid = slabGrid(volume.grid, placeOfSlice(volume, frame), 1);
  return { ...volume, grid, voxels: slabVoxels(volume, frame, 1), slicePlaces: undefined };
}

/** A window made for slices would leave a projection through the whole volume all white, or all black. */
function fittedToPicture(mapping: Mapping, values: Float32Array): Mapping {
  const histogram = histogramOfValues(values);
  const high = quantile(histogram, 0.999);
  const window = windowBetween(histogram.minimum, high > histogram.minimum ? high : histogram.maximum);
  return { ...mapping, window, voiTable: null };
}

/** Draws what `halftone render` asks for, and writes its file. `coverAt` takes an acquired slice. */
export async function renderToFile(
  info: SeriesInfo,
  volume: SharedVolume,
  options: RenderOptions,
  work: Work,
  coverAt: (slice: number | null) => Promise<Cover | null>,
  warn: (warning: string) => void,
): Promise<void> {
  const size = { width: options.size, height: options.size };
  const camera = cameraOf(info, options);
  const { thin } = modeOf(options);
  const asValues = /\.nrrd$/i.test(options.out);
  const saveValues = (values: Float32Array): Promise<void> =>
    writePrivateFile(
      options.out,
      encodeNrrd(values, size, info.calibration === 'none' ? null : pixelSize(camera, size)),
    );
  async function savePixels(pixels: Uint8Array): Promise<void> {
    const { acquired, index, count } = sliceStack(info.layout, camera);
    const cover = await coverAt(thin && acquired && index >= 0 && index < count ? index : null);
    const hidden = hiddenCovers({ hidden: [], mapping, fusion: null, comparison: null });
    if (cover) paintCover(pixels, cover, info.layout.grid, camera, size, hidden);
    await writePrivateFile(options.out, encodePng(pixels, size));
  }

  const histogram = await computeHistogram(volume, work);
  let mapping = mappingOf(info, histogram, options);
  const curve = curveOf(mapping, histogram, info);
  if (volume.type === 'rgba') {
    if (!thin || options.crop || options.clip || options.colourMap) {
      throw new InputError(
        `${info.path} is in colour, so it takes only --mode slice, with no crop, clip or colour map.`,
      );
    }
    const colours = colourSlice(volume, camera, size);
    const shown = (level: number): number => Math.round(255 * Math.abs(greyOf(curve, level) - Number(mapping.invert)));
    return asValues ? saveValues(Float32Array.from(colours)) : savePixels(colours.map(shown));
  }

  const isCt = isHounsfield(info, histogram.minimum);
  if (options.removeTable && !isCt) throw new InputError(`${info.path} is no CT, so it has no table to remove.`);
  const regular = isCt && (options.fitPreset || options.removeTable) ? await regularVolume(volume, work) : null;
  const levels = regular && options.fitPreset ? await work.tasks.run('tissue-levels', regular, work) : null;
  const withTable = options.removeTable ? regular : null;
  if (withTable && (await work.tasks.run('find-table', withTable, work)).takesAnatomy) warn(TAKES_ANATOMY);
  const projection = await projectionOf(info, histogram, curve, options, levels);
  // What lies around a MONOCHROME1 image is black too.
  const blackAround = info.inverted && thin && !asValues;
  const minimum = blackAround ? histogram.maximum : histogram.minimum;
  // A file of values holds the voxels' own, unless they were mapped to be classified.
  const casting = asValues && !givesColour(projection) ? globalCasting : castingOf;
  const { tone, ...rays } = casting({ mapping, projection }, histogram, info);
  const drawn = await drawnVolume(info, volume, withTable, tone, options, work);
  const picture = await project(
    { volume: drawn, minimum, camera, size, ...rays, curve: rays.curve ?? undefined },
    work,
  );
  if (asValues) return saveValues(picture);
  if (givesColour(projection)) return savePixels(displayColour(picture, colourCurve(mapping, projection), mapping));
  if (tone) {
    const toned = tonedDisplay(mapping, tone);
    return savePixels(displayValues(picture, toned.curve, toned.mapping, info.inverted));
  }
  const deep = !thin && !options.slab && volume.grid.dimensions[2] > 1;
  if (deep && !options.window && !options.mapping && !options.signed && info.modality !== 'PT')
    mapping = fittedToPicture(mapping, picture);
  return savePixels(displayValues(picture, curveOf(mapping, histogram, info), mapping, info.inverted));
}
