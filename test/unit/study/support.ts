import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Header } from 'tar';
import { expect, onTestFinished } from 'vitest';
import { indexToWorld } from '@core/geometry/grid';
import { placeOfSlice, voxelValue } from '@core/volume/sample';
import { loadVolume } from '@main/study/load';
import { scan } from '@main/study/scan';
import { writeSeries } from '../../support/dicom';
import { tasks } from '../../support/inline-tasks';

export const work = { tasks };

export function newFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFile(folder, name, ...parts) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(
    file,
    Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : bytesOf(part)))),
  );
  return file;
}

export const bytesOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** A tar of these files, by name. */
export function tarOf(entries) {
  const blocks = Object.entries(entries).flatMap(([path, bytes]) => {
    const header = Buffer.alloc(512);
    new Header({ path, size: bytes.length, type: 'File', mode: 0o600 }).encode(header);
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export async function scanned(target, options = {}) {
  const found = await scan([target].flat(), { ...work, ...options });
  onTestFinished(() => found.dispose());
  return found;
}

export async function loaded(series, { time = 0, suv = false } = {}) {
  const { volume, warnings } = await loadVolume(series, { time, suv }, work);
  return {
    series,
    info: series.info,
    volume,
    warnings,
    at: (i, j, k = 0) => voxelValue(volume, [i, j, k]),
    place: (i, j, k) => indexToWorld(volume.grid, [i, j, placeOfSlice(volume, k)]),
  };
}

/** The only series at a path, loaded. */
export async function opened(target, selection = {}) {
  const { series } = await scanned(target, { raw: selection.raw });
  expect(series).toHaveLength(1);
  return loaded(series[0], selection);
}

/** Writes a series into a new folder, and gives that. */
export function written(options) {
  const folder = newFolder();
  writeSeries(folder, options);
  return folder;
}

export const roundTrip = (options, selection) => opened(written(options), selection);

export const near = (numbers, digits = 3) => numbers.map((number) => expect.closeTo(number, digits));

/** The values of `writeSeries` unless it is told otherwise. */
export const ramp = (i, j, k) => i + 10 * j + 100 * k;

export function expectValues({ volume, at }, value = ramp, tolerance = 0) {
  const [columns, rows, slices] = volume.grid.dimensions;
  let worst = 0;
  for (let n = 0; n < columns * rows * slices; n++) {
    const voxel = [n % columns, Math.floor(n / columns) % rows, Math.floor(n / columns / rows)];
    const got = [at(...voxel)].flat();
    worst = Math.max(worst, ...[value(...voxel)].flat().map((wanted, channel) => Math.abs(got[channel] - wanted)));
  }
  expect(worst).toBeLessThanOrEqual(tolerance);
}

export const NO_POSITION = { ImagePositionPatient: undefined, ImageOrientationPatient: undefined };

export const COLOUR = { SamplesPerPixel: 3, PhotometricInterpretation: 'RGB', PlanarConfiguration: 0 };

/** The ramp as the voxels of a 4 × 3 × 2 volume, with 1000 added for each further volume. */
export function rampVoxels(Voxels = Int16Array, volumes = 1) {
  const value = (n) => ramp(n % 4, (n >> 2) % 3, Math.floor(n / 12) % 2) + 1000 * Math.floor(n / 24);
  return Voxels.from({ length: 24 * volumes }, (_, n) => (Voxels.name.startsWith('Big') ? BigInt(value(n)) : value(n)));
}

/** A NIfTI header for `rampVoxels`, with the offsets of nifti1.h and nifti2.h. */
export function niftiHeader({ version = 1, bigEndian = false, magic = `n+${version}`, ...given } = {}) {
  const size = version === 1 ? 348 : 540;
  const fields = {
    size,
    dim: [3, 4, 3, 2, 1, 1, 1, 1],
    datatype: 4,
    pixdim: [1, 2, 3, 4, 1],
    offset: size + 4,
    ...given,
  };
  const places = {
    size: [0, 'Int32', 0, 'Int32'],
    dim: [40, 'Int16', 16, 'BigInt64'],
    datatype: [70, 'Int16', 12, 'Int16'],
    pixdim: [76, 'Float32', 104, 'Float64'],
    offset: [108, 'Float32', 168, 'BigInt64'],
    scaling: [112, 'Float32', 176, 'Float64'],
    units: [123, 'Uint8', 500, 'Int32'],
    codes: [252, 'Int16', 344, 'Int32'],
    qform: [256, 'Float32', 352, 'Float64'],
    sform: [280, 'Float32', 400, 'Float64'],
  };
  const bytes = Buffer.alloc(size + 4);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (const [name, values] of Object.entries(fields)) {
    const [offset, type] = places[name].slice(2 * version - 2);
    const width = Number(type.replace(/\D/g, '')) / 8;
    [values]
      .flat()
      .forEach((value, n) =>
        view[`set${type}`](offset + n * width, type === 'BigInt64' ? BigInt(value) : value, !bigEndian),
      );
  }
  bytes.write(magic, version === 1 ? 344 : 4);
  return bytes;
}

const lines = (fields, separator) =>
  Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}${separator}${value}\n`)
    .join('');

export function nrrdHeader(fields = {}) {
  const space = {
    space: 'left-posterior-superior',
    'space directions': '(2,0,0) (0,3,0) (0,0,4.5)',
    'space origin': '(10,20,30)',
  };
  return `NRRD0004\n# A ramp\n${lines({ type: 'short', dimension: 3, sizes: '4 3 2', endian: 'little', encoding: 'raw', ...space, ...fields }, ': ')}\n`;
}

export function metaHeader({ ElementDataFile = 'LOCAL', ...fields } = {}) {
  const space = { TransformMatrix: '1 0 0 0 1 0 0 0 1', Offset: '10 20 30', ElementSpacing: '2 3 4.5' };
  return lines(
    { ObjectType: 'Image', NDims: 3, DimSize: '4 3 2', ElementType: 'MET_SHORT', ...space, ...fields, ElementDataFile },
    ' = ',
  );
}
