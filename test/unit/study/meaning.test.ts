import { describe, expect, test } from 'vitest';
import { withSliceWindows } from '@core/study/series';
import { uidOf, writeSeries } from '../../support/dicom';
import {
  expectValues,
  newFolder,
  niftiHeader,
  NO_POSITION,
  opened,
  ramp,
  rampVoxels,
  roundTrip,
  scanned,
  writeFile,
  written,
} from './support';

describe('values', () => {
  test.each([
    [1, []],
    [0.25, []],
    [3, [expect.stringContaining('contradicts')]],
  ])('of a dose grid follow its scaling, beside a rescale of %d', async (RescaleSlope, warnings) => {
    const image = await roundTrip({
      modality: 'RTDOSE',
      tags: { DoseUnits: 'GY', DoseGridScaling: 0.25, RescaleSlope },
    });
    expectValues(image, (...voxel) => ramp(...voxel) / 4);
    expect(image.info).toMatchObject({ units: 'Gy', warnings });
  });

  const mapping = (CodeValue, tags = { RealWorldValueSlope: 0.5, RealWorldValueIntercept: 3 }) => ({
    MeasurementUnitsCodeSequence: { CodeValue, CodingSchemeDesignator: 'UCUM' },
    RealWorldValueFirstValueMapped: 0,
    ...tags,
  });

  test.each([
    ['NM', { RealWorldValueMappingSequence: mapping('ms') }],
    ['MR', { SharedFunctionalGroupsSequence: { RealWorldValueMappingSequence: mapping('ms') } }],
  ])('of %s follow a real-world mapping of the stored ones, and so does the window', async (modality, tags) => {
    const image = await roundTrip({
      modality,
      tags: { ...tags, RescaleSlope: 2, WindowCenter: 200.5, WindowWidth: 401 },
    });
    expectValues(image, (...voxel) => ramp(...voxel) / 2 + 3);
    expect(image.info).toMatchObject({ units: 'ms', windows: [{ center: 53, width: 100, function: 'LINEAR_EXACT' }] });
  });

  test('follow a real-world table', async () => {
    const table = { RealWorldValueFirstValueMapped: 1, RealWorldValueLUTData: [0.5, -2, 70_000] };
    const tags = { RealWorldValueMappingSequence: mapping('cm/s', table) };
    const image = await roundTrip({ modality: 'MR', dimensions: [3, 1, 1], value: (i) => i + 1, tags });
    expect([[...image.volume.voxels], image.info.units]).toEqual([[0.5, -2, 70_000], 'cm/s']);
  });

  test.each(["[hnsf'U]", 'Hounsfield unit'])('that are mapped to %s are HU', async (code) => {
    const tags = { RealWorldValueMappingSequence: mapping(code, { RealWorldValueSlope: 1 }) };
    expect((await roundTrip({ tags })).info).toMatchObject({ units: 'HU', warnings: [] });
  });

  test('of a CT stay Hounsfield units, and another mapping is named', async () => {
    const image = await roundTrip({
      tags: { RescaleIntercept: -1024, RealWorldValueMappingSequence: mapping('mg/ml') },
    });
    expectValues(image, (...voxel) => ramp(...voxel) - 1024);
    expect(image.info).toMatchObject({ units: 'HU', warnings: [expect.stringContaining('mg/ml is not applied')] });
  });
});

describe('radiographs', () => {
  const radiographs = (count, tagsOf) => ({
    modality: 'DX',
    dimensions: [4, 4, count],
    tags: (n) => ({ ...NO_POSITION, PixelSpacingCalibrationType: 'FIDUCIAL', ...tagsOf(n) }),
  });

  test('keep their own windows, and need no warning', async () => {
    const { info } = await roundTrip(radiographs(2, (n) => ({ WindowCenter: 100 + 900 * n, WindowWidth: 50 })));
    expect([0, 1].map((slice) => withSliceWindows(info, slice).windows[0].center)).toEqual([100, 1000]);
    expect(info.warnings).toEqual([]);
  });

  test.each([
    ['MONOCHROME2', 'INVERSE', true],
    ['MONOCHROME2', 'IDENTITY', false],
    ['MONOCHROME1', 'INVERSE', true],
  ])('in %s with the shape %s', async (PhotometricInterpretation, PresentationLUTShape, inverted) => {
    const { info } = await roundTrip(radiographs(1, () => ({ PhotometricInterpretation, PresentationLUTShape })));
    expect(info.inverted).toBe(inverted);
  });
});

test.each([
  ['1.2.840.10008.5.1.4.1.1.66', 0],
  ['1.3.46.670589.11.0.0.12.2', 0],
  ['1.2.840.10008.5.1.4.1.1.4', 1],
])('a file of the class %s without pixels gives its series %d warnings', async (SOPClassUID, warnings) => {
  const folder = written({ name: 'mr', modality: 'MR' });
  const tags = { SOPClassUID, SeriesInstanceUID: uidOf('mr/MR'), PixelData: undefined, Rows: undefined };
  writeSeries(folder, { name: 'other', modality: 'MR', dimensions: [2, 2, 1], tags });
  const { series, skipped } = await scanned(folder);
  expect([series[0].info.warnings.length, skipped.length]).toEqual([warnings, 1]);
});

test.each([
  [[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], [expect.stringMatching(/1 × 1 × 1 mm, and its pixdim 2 × 3 × 4 mm/)]],
  [[0, 3, 0, 0, 2, 0, 0, 0, 0, 0, 4, 0], []],
  [[2, 0, 0, 0, 0, 3, 2, 0, 0, 0, 4, 0], []],
])('a NIfTI sform of %j is set against pixdim', async (sform, warnings) => {
  const file = writeFile(newFolder(), 'a.nii', niftiHeader({ codes: [0, 1], sform }), rampVoxels());
  expect((await opened(file)).info.warnings).toEqual(warnings);
});
