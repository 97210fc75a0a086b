import path from 'node:path';
import { formatValue } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import { inBatches } from '../batches';
import type { SourceFile } from '../file-bytes';
import { idOf } from '../identity';
import { COLOUR_STORAGE, sampleBytes, storageFor } from '../samples';
import type { Scratch } from '../scratch';
import { slabToRead } from '../selection';
import type { Series, Work } from '../series';
import type { VoxelFile } from './check-voxel-files.task';
import { dataBytes, type VolumeHeader } from './header';
import { sharedJob } from './shared-job';

const GEOMETRY_WARNINGS = {
  patient: [],
  calibrated: ['The orientation in the patient is not given, so left and right are not known.'],
  none: [
    'Neither the voxel size nor the orientation is given, so lengths are in voxels, and left and right are not known.',
  ],
};

/** A line break may follow the voxels. */
const HARMLESS_SPARE_BYTES = 2;

function describe(header: VolumeHeader, files: VoxelFile[], contents: string): SeriesInfo {
  const { source, format, grid, data, calibration, secondsPerVolume: seconds } = header;
  const name = path.basename(source.path);
  const id = idOf(name, contents, JSON.stringify([grid, data, header.slope, header.intercept]));
  const timepoints = data.volumes * (data.colour ? 1 : data.channels);
  const spare = files.reduce((sum, file) => sum + (file.spare > HARMLESS_SPARE_BYTES ? file.spare : 0), 0);
  return {
    id,
    // Nothing in these formats says which files are of one patient.
    studyId: id,
    patientKey: id,
    path: source.path,
    format,
    patientName: '',
    patientId: '',
    birthDate: '',
    sex: '',
    studyUid: '',
    studyDate: '',
    studyDescription: path.basename(path.dirname(source.path)),
    seriesUid: '',
    seriesNumber: null,
    modality: header.modality ?? 'OT',
    description: name,
    frameOfReference: '',
    layout: { grid, ...(data.colour ? COLOUR_STORAGE : storageFor(data.type, header)) },
    positioned: calibration === 'patient',
    calibration,
    timepoints,
    timeLabels: Array.from({ length: timepoints }, (_, n) =>
      seconds ? `${formatValue(n * seconds)} s` : `${header.segments?.length ? 'Layer' : 'Volume'} ${n + 1}`,
    ),
    ...(seconds &&
      timepoints > 1 && {
        timeSeconds: Array.from({ length: timepoints }, (_, n) => Number((n * seconds).toFixed(6))),
      }),
    units: '',
    suv: null,
    windows: header.window && !data.colour ? [header.window] : [],
    voiTables: [],
    inverted: false,
    localizer: false,
    warnings: [
      ...GEOMETRY_WARNINGS[calibration],
      ...(header.warning ? [header.warning] : []),
      ...(spare > 0 ? [`${spare} bytes after the voxels are not used. Check the size and the type.`] : []),
    ],
  };
}

/** The share of a first read that goes to expanding the file. */
const EXPANDING = 0.9;

/** `sources` hold the voxels. Throws the cause where they do not fit the header. */
export async function labSeries(
  header: VolumeHeader,
  sources: SourceFile[],
  scratch: Scratch,
  { tasks, signal }: Work,
): Promise<Series> {
  const { files, contents } = await tasks.run('check-voxel-files', { header, sources }, { signal });
  const info = describe(header, files, contents);
  const { slope, intercept, source } = header;
  const { type, channels, colour, encoding } = header.data;
  const data = { type, channels, bigEndian: header.data.bigEndian && encoding !== 'text' };
  const [columns, rows, slices] = header.grid.dimensions;
  const storedSlice = columns * rows * channels * sampleBytes(type);
  const isPlain = encoding === 'raw' && files.length === 1;
  const expanded = sharedJob(async ({ tasks, ...options }) => {
    const output = scratch.newPath();
    await tasks.run('expand-voxels', { files, data: header.data, bytes: dataBytes(header), output }, options);
    return { file: output, path: source.path, start: 0 };
  }, scratch.signal);

  return {
    info,
    segments: header.segments,
    async read(target, selection, work) {
      const { count, slicesPerTask, part } = slabToRead(info, target, selection);
      const lead = isPlain ? 0 : EXPANDING;
      const plain = isPlain
        ? files[0]
        : await expanded({ ...work, onProgress: (share) => work.onProgress?.(lead * share) });
      const perVolume = colour ? 1 : channels;
      const firstSlice = Math.floor(selection.time / perVolume) * slices + selection.first;
      const reading = { ...work, onProgress: (share: number) => work.onProgress?.(lead + (1 - lead) * share) };
      await inBatches(count, slicesPerTask, reading, (first, length, options) => {
        const offset = plain.start + (firstSlice + first) * storedSlice;
        const input = {
          source: plain,
          offset,
          data,
          slope,
          intercept,
          channel: selection.time % perVolume,
          target: part(first, length),
        };
        return work.tasks.run('read-voxels', input, options);
      });
      return [];
    },
    tags: () => Promise.resolve(header.fields),
  };
}
