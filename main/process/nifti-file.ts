import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { InputError } from '@core/errors';
import { spacingOf, type Grid } from '@core/geometry/grid';
import type { BitMask } from '@core/segment/bit-mask';
import { isSheared, unsheared } from '@core/segment/unshear';
import type { SeriesInfo } from '@core/study/series';
import type { Volume } from '@core/volume/volume';

/** nifti1.h's header, and the four bytes that say that no extension follows. */
const HEADER_BYTES = 352;
const MOST_EXTENT = 32767;
const MILLIMETRES = 2;
const SCANNER_COORDINATES = 1;

/** Bytes are a mask, unless `type` says that they are colour. */
type Voxels = Pick<Volume, 'voxels'> & Partial<Volume> & { grid: Grid };

function datatypeOf({ voxels, type }: Voxels): [code: number, bits: number] {
  if (type === 'rgba') return [2304, 32];
  return voxels instanceof Uint8Array ? [2, 8] : voxels instanceof Int16Array ? [4, 16] : [16, 32];
}

/** A .nii file's header and its first time point. The place is in the sform alone, since a qform cannot hold a tilted gantry. */
export function niftiParts(
  volume: Voxels,
  { positioned, calibration }: SeriesInfo,
  description: string,
  timepoints = 1,
): Uint8Array[] {
  const { grid, voxels, slope = 1, intercept = 0 } = volume;
  if (Math.max(...grid.dimensions, timepoints) > MOST_EXTENT)
    throw new InputError(`NIfTI holds at most ${MOST_EXTENT} voxels along an axis.`);
  const header = Buffer.alloc(HEADER_BYTES);
  const shorts = (offset: number, ...values: number[]) =>
    values.forEach((value, n) => header.writeInt16LE(value, offset + 2 * n));
  const floats = (offset: number, ...values: number[]) =>
    values.forEach((value, n) => header.writeFloatLE(value, offset + 4 * n));
  header.writeInt32LE(348, 0);
  shorts(40, timepoints > 1 ? 4 : 3, ...grid.dimensions, timepoints, 1, 1, 1);
  shorts(70, ...datatypeOf(volume));
  floats(76, 1, ...(calibration === 'none' ? [] : spacingOf(grid)));
  floats(108, HEADER_BYTES, slope, intercept);
  header[123] = calibration === 'none' ? 0 : MILLIMETRES;
  header.write(description.replace(/[^ -~]/g, '?').slice(0, 79), 148, 'latin1');
  if (positioned) {
    shorts(254, SCANNER_COORDINATES);
    // NIfTI's x and y point right and to the front.
    floats(
      280,
      ...[-1, -1, 1].flatMap((sense, axis) => [...grid.axes, grid.origin].map((vector) => sense * vector[axis])),
    );
  }
  header.write('n+1', 344, 'latin1');
  return [header, new Uint8Array(voxels.buffer, voxels.byteOffset, voxels.byteLength)];
}

/** The parts of a .nii file of zeros and ones, on axes that ITK and 3D Slicer accept. */
export const maskNiftiParts = (mask: BitMask, info: SeriesInfo, description: string): Uint8Array[] =>
  niftiParts(
    unsheared(mask),
    info,
    isSheared(mask.grid) ? `Resampled from sheared slices. ${description}` : description,
  );

/** zlib works in a thread of its own. */
export const gzipped = (parts: Uint8Array[]): Promise<Buffer> => promisify(gzip)(Buffer.concat(parts), { level: 1 });
