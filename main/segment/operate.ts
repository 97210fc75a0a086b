import { InputError } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import { emptyMask, intersection, union, type BitMask } from '@core/segment/bit-mask';
import type { Operation } from '@core/segment/operations';
import { PRESETS } from '@core/segment/presets';
import { resampleMask } from '@core/segment/resample';
import { fillRow } from '@core/segment/spans';
import type { SeriesInfo } from '@core/study/series';
import { usualGap } from '@core/volume/regular-layout';
import type { Volume } from '@core/volume/volume';
import { showsUptake } from '@core/view/fusion';
import { ENHANCED } from '@main/anatomy/plateaus';
import type { Found, Wanted } from '@main/anatomy/find-anatomy.task';
import type { Work } from '@main/study/series';
import { cropBox } from '@main/surface/extract';

/** What has been found in one volume. The presets build on each other, so one run leaves several. */
export type PresetCache = Partial<Found>;

const NO_CONTRAST = `no vessel holds enough contrast to be told from its surroundings, so none is drawn. Blood must lie ${ENHANCED} HU above muscle, in a vessel at least 6 mm wide.`;

export interface Images {
  info: SeriesInfo;
  /** With even slice gaps. */
  volume: Volume;
  cache: PresetCache;
}

async function anatomyOf(
  { info, volume, cache }: Images,
  wanted: Wanted,
  { tasks, signal, onProgress }: Work,
): Promise<BitMask> {
  if (info.format === 'dicom' && info.modality !== 'CT')
    throw new InputError(`the presets are for CT, and this is ${info.modality}.`);
  if (info.calibration === 'none')
    throw new InputError('the presets need the size of the voxels, which it does not give.');
  const { bone, vessel } = cache;
  if (!cache[wanted] && !(wanted === 'vessel' && bone)) {
    const taken = bone && union(bone, vessel ?? bone);
    const resampledGap = info.layout.slicePlaces && usualGap(info.layout) * spacingOf(info.layout.grid)[2];
    await tasks.releaseMemory?.();
    const found = tasks.run('find-anatomy', { volume, wanted, taken, resampledGap }, { signal, onProgress });
    Object.assign(cache, await found.finally(() => tasks.releaseMemory?.()));
  }
  if (!cache[wanted]) throw new InputError(NO_CONTRAST);
  return cache[wanted];
}

function cropped(mask: BitMask, crop: Extract<Operation, { op: 'preset' }>['crop']): BitMask {
  if (!crop) return mask;
  const [{ first, size }, { grid, slices }] = [cropBox(mask.grid, crop), emptyMask(mask.grid)];
  for (let k = first[2]; k < first[2] + size[2]; k++)
    for (let j = first[1]; j < first[1] + size[1]; j++) fillRow(grid, slices, j, k, first[0], first[0] + size[0] - 1);
  return intersection(mask, { grid, slices });
}

async function apply(
  images: Images,
  mask: BitMask,
  operation: Operation,
  work: Work,
): Promise<{ mask: BitMask; notices: string[] }> {
  const [{ info, volume, cache }, { tasks, signal }] = [images, work];
  if (volume.type === 'rgba') throw new InputError('colour images cannot be segmented.');
  if (String(mask.grid.dimensions) !== String(volume.grid.dimensions))
    throw new InputError('the segment does not fit the series.');
  switch (operation.op) {
    case 'preset': {
      const { preset, crop } = operation;
      const found = cropped(await anatomyOf(images, preset, work), crop);
      if (!found.slices.some(Boolean))
        throw new InputError(
          `no ${PRESETS[preset].name.toLowerCase()} found${crop ? ' in the crop box' : ''}, so nothing is drawn.`,
        );
      const measured = preset === 'vessel' ? `The blood measures ${cache.blood} HU. ` : '';
      return { mask: found, notices: [`${PRESETS[preset].name}: ${measured}${PRESETS[preset].caveat}`] };
    }
    case 'bone-with-rim':
      return { mask: await anatomyOf(images, 'boneWithRim', work), notices: [] };
    case 'strokes': {
      const uptake = showsUptake(info);
      return tasks.run('grow-from-strokes', { volume, strokes: operation.strokes, uptake }, { signal, urgent: true });
    }
    case 'single-bone': {
      const skeleton = union(mask, resampleMask(operation.rest, mask.grid));
      return tasks.run(
        'grow-from-strokes',
        { volume, strokes: operation.strokes, uptake: false, skeleton },
        { signal },
      );
    }
    default:
      return { mask: await tasks.run('edit-mask', { mask, edit: operation }, { signal }), notices: [] };
  }
}

/** What an operation makes of a mask on a series' grid. A refusal names the series' path. */
export const operate: typeof apply = (images, ...rest) =>
  apply(images, ...rest).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${images.info.path}: ${error.message}`) : error;
  });
