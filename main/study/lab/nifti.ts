import path from 'node:path';
import { InputError } from '@core/errors';
import { indexGradients, spacingOf, type Grid } from '@core/geometry/grid';
import { cross, dot, length, scale, vectorOf, type Vec3 } from '@core/geometry/vector';
import { formatValue } from '@core/numbers';
import type { Bytes, SourceFile } from '../file-bytes';
import { inflateStart, isGzipped } from '../gzip';
import { sampleBytes, samplesOf, type SampleType } from '../samples';
import { fieldRows, isSound, PLAIN_DATA, scaledGrid, unplaced, type Placement, type VolumeHeader } from './header';

type Field = readonly [offset: number, type: SampleType, count?: number];

/** Each field in nifti1.h, then in nifti2.h. */
// prettier-ignore
const FIELDS = {
  dim: [[40, 'int16', 8], [16, 'int64', 8]],
  intent_code: [[68, 'int16'], [504, 'int32']],
  datatype: [[70, 'int16'], [12, 'int16']],
  pixdim: [[76, 'float32', 8], [104, 'float64', 8]],
  vox_offset: [[108, 'float32'], [168, 'int64']],
  scl_slope: [[112, 'float32'], [176, 'float64']],
  scl_inter: [[116, 'float32'], [184, 'float64']],
  xyzt_units: [[123, 'uint8'], [500, 'int32']],
  cal_max: [[124, 'float32'], [192, 'float64']],
  cal_min: [[128, 'float32'], [200, 'float64']],
  qform_code: [[252, 'int16'], [344, 'int32']],
  sform_code: [[254, 'int16'], [348, 'int32']],
  quatern: [[256, 'float32', 3], [352, 'float64', 3]],
  qoffset: [[268, 'float32', 3], [376, 'float64', 3]],
  srow: [[280, 'float32', 12], [400, 'float64', 12]],
} satisfies Record<string, [Field, Field]>;

type Fields = Record<keyof typeof FIELDS, number[]>;

const HEADER_BYTES = [348, 540];

// prettier-ignore
const TYPES: Partial<Record<number, SampleType>> = {
  2: 'uint8', 4: 'int16', 8: 'int32', 16: 'float32', 64: 'float64', 128: 'uint8',
  256: 'int8', 512: 'uint16', 768: 'uint32', 1024: 'int64', 1280: 'uint64', 2304: 'uint8',
};
const COLOUR_CHANNELS: Partial<Record<number, number>> = { 128: 3, 2304: 4 };

/** By the bits of xyzt_units. Lengths without a unit are millimetres by custom. */
const MILLIMETRES: Partial<Record<number, number>> = { 1: 1000, 3: 0.001 };
const SECONDS: Partial<Record<number, number>> = { 8: 1, 16: 1e-3, 24: 1e-6 };

function sformGrid({ srow }: Fields, dimensions: Vec3): Grid {
  const [i, j, k, origin] = [0, 1, 2, 3].map((column) => vectorOf((axis) => srow[4 * axis + column]));
  return { dimensions, origin, axes: [i, j, k] };
}

function qformGrid({ quatern, qoffset, pixdim }: Fields, dimensions: Vec3): Grid {
  const norm = Math.hypot(...quatern);
  // Rounding can put a half turn just short of unit length, which would tilt it.
  const halfTurn = 1 - norm ** 2 < 1e-7;
  const [a, b, c, d] = halfTurn ? [0, ...quatern.map((part) => part / norm)] : [Math.sqrt(1 - norm ** 2), ...quatern];
  const [dx, dy, dz] = [1, 2, 3].map((n) => Math.abs(pixdim[n]) || (dimensions[n - 1] === 1 ? 1 : 0));
  const axes = [
    scale([a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)], dx),
    scale([2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)], dy),
    scale([2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c], pixdim[0] < 0 ? -dz : dz),
  ] as const;
  return { dimensions, origin: vectorOf((axis) => qoffset[axis]), axes };
}

/** A warning where pixdim is neither the grid's steps nor, in a sheared one, the distances between its planes. */
function spacingDoubt(grid: Grid, { pixdim }: Fields, unit: number): string | undefined {
  const [steps, stated] = [spacingOf(grid), pixdim.slice(1, 4).map(Math.abs)];
  const fits = (size: number, axis: number): boolean =>
    [steps[axis], 1 / length(indexGradients(grid)[axis])].some((own) => Math.abs(size / own - 1) < 0.01);
  if (!stated.every(Number.isFinite)) return undefined;
  if (stated.every((size, axis) => size === 0 || grid.dimensions[axis] === 1 || fits(size, axis))) return undefined;
  const [used, other] = [steps, stated].map((sizes) => sizes.map((size) => formatValue(size * unit)).join(' × '));
  return `Its sform gives voxels of ${used} mm, and its pixdim ${other} mm. The sform is used: lengths are in doubt.`;
}

/** The sform where there is one, else the qform. Both lead to RAS. */
function placement(fields: Fields, dimensions: Vec3, isAnalyze: boolean): Placement {
  const unit = (!isAnalyze && MILLIMETRES[fields.xyzt_units[0] & 7]) || 1;
  const grids = [
    fields.sform_code[0] > 0 && sformGrid(fields, dimensions),
    fields.qform_code[0] > 0 && qformGrid(fields, dimensions),
  ];
  const [grid, other] = isAnalyze ? [] : grids.filter((form) => form !== false).filter(isSound);
  if (!grid)
    return unplaced(
      dimensions,
      fields.pixdim.slice(1).map((size) => size * unit),
    );
  const mirrored = other && isRightHanded(grid) !== isRightHanded(other);
  return {
    grid: scaledGrid(grid, [-1, -1, 1], unit),
    calibration: 'patient',
    warning: [
      mirrored && 'Its sform and qform are mirror images. The sform is used: check left and right.',
      spacingDoubt(grid, fields, unit),
    ]
      .filter(Boolean)
      .join(' '),
  };
}

const isRightHanded = ({ axes: [i, j, k] }: Grid): boolean => dot(cross(i, j), k) > 0;

/** NIfTI-1, NIfTI-2 and their forerunner Analyze, as one file or as .hdr with .img, plain or gzipped. */
export function readNifti(source: SourceFile, _: Bytes, head: Buffer): VolumeHeader | undefined {
  const gzipped = isGzipped(head);
  const bytes = gzipped ? inflateStart(head) : head;
  const sizes = bytes.length >= 4 ? [bytes.readInt32LE(0), bytes.readInt32BE(0)] : [];
  const version = HEADER_BYTES.findIndex((size) => sizes.includes(size));
  const magic = bytes.toString('latin1', ...(version === 1 ? [4, 7] : [344, 347]));
  const isAnalyze = !/^n[i+][12]$/.test(magic);
  if (version < 0 || bytes.length < HEADER_BYTES[version] || (isAnalyze && !/\.hdr(\.gz)?$/i.test(source.path))) {
    if (/\.nii(\.gz)?$/i.test(source.path)) throw new InputError('its NIfTI header is cut short or corrupt');
    return undefined;
  }
  const bigEndian = sizes[0] !== HEADER_BYTES[version];
  const read = ([offset, type, count = 1]: Field): number[] =>
    Array.from(samplesOf(Uint8Array.from(bytes.subarray(offset, offset + count * sampleBytes(type))), type, bigEndian));
  const fields = Object.fromEntries(
    Object.entries(FIELDS).map(([name, places]) => [name, read(places[version])]),
  ) as Fields;

  const [rank, ...extents] = fields.dim;
  const [[datatype], [slope], [intercept], [low], [high]] = [
    fields.datatype,
    fields.scl_slope,
    fields.scl_inter,
    fields.cal_min,
    fields.cal_max,
  ];
  const type = TYPES[datatype];
  if (!type) throw new InputError(`NIfTI's data type ${datatype} is not supported`);
  if (rank < 1 || rank > 7) throw new InputError(`the header claims ${rank} dimensions`);
  const [columns, rows = 1, slices = 1, ...rest] = extents.slice(0, rank);
  const attached = magic[1] === '+';
  const scaled = slope !== 0 && Number.isFinite(slope);
  const seconds = rest.slice(1).every((size) => size <= 1) ? SECONDS[fields.xyzt_units[0] & 56] : undefined;
  const description = bytes.toString('latin1', [148, 240][version], [228, 320][version]).replace(/\0[^]*/, '');
  const dataName = path
    .basename(source.path)
    .replace(/\.hdr(?=(\.gz)?$)/i, (end) => (end === '.HDR' ? '.IMG' : '.img'));
  return {
    source,
    format: 'nifti',
    ...placement(fields, [columns, rows, slices], isAnalyze),
    slope: scaled ? slope : 1,
    intercept: scaled && Number.isFinite(intercept) ? intercept : 0,
    data: {
      ...PLAIN_DATA,
      names: attached ? [] : [dataName],
      skipBytes: attached ? Math.max(fields.vox_offset[0], HEADER_BYTES[version] + 4) : fields.vox_offset[0],
      encoding: gzipped ? 'deflate' : 'raw',
      type,
      bigEndian,
      channels: COLOUR_CHANNELS[datatype] ?? 1,
      colour: datatype in COLOUR_CHANNELS,
      volumes: rest.reduce((count, size) => count * (size || 1), 1),
    },
    secondsPerVolume: seconds && seconds * fields.pixdim[4],
    window:
      high > low && high - low < Infinity
        ? { center: (low + high) / 2, width: high - low, function: 'LINEAR_EXACT', name: '' }
        : undefined,
    fields: fieldRows([
      ...Object.entries(fields).map(([name, values]): [string, string] => [name, values.join(' ')]),
      ['descrip', description],
    ]),
  };
}
