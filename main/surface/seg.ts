import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { addScaled, cross, distance, dot, scale, subtract, vectorOf, type Vec3 } from '@core/geometry/vector';
import { hexColour, rgbOfDicomLab } from '@core/illustration/colour';
import { BOUNDARY_COVERAGE, type CoverageField } from '@core/surface/coverage';
import type { Dataset } from '@main/study/dicom/dataset';
import type { DicomFile } from '@main/study/dicom/file';
import { matchSlices, stackOnSlices, THICKEST_SLICE, type ImageSlices } from './image-slices';
import { distinctHeights, SAME_PLANE, stackPlanes, usualGap } from './plane-stack';
import { frameReader } from './seg-frames';

// PS3.3 A.51 and C.8.20.

const isLabelMap = (dataset: Dataset): boolean => dataset.text('SegmentationType') === 'LABELMAP';

export function listSegments(dataset: Dataset): Structure[] {
  return dataset
    .items('SegmentSequence')
    .map((item) => {
      const number = item.number('SegmentNumber') ?? 0;
      const lab = item.numbers('RecommendedDisplayCIELabValue');
      return {
        number,
        name: item.text('SegmentLabel') || item.text('SegmentDescription') || `Segment ${number}`,
        colour: lab.length === 3 ? hexColour(rgbOfDicomLab(lab)) : null,
        frameOfReference: dataset.text('FrameOfReferenceUID'),
      };
    })
    .filter(({ number }) => number > 0);
}

/** Whether planes that are usually `usual` apart can lie on slices that are `step` apart. */
const fitsSteps = (step: number, usual?: number): boolean =>
  step > 0 && (!usual || Math.abs(usual / step - Math.max(1, Math.round(usual / step))) < 0.05);

/** `voxels` is how many pixels of its frames are inside. `open` are the images in the file's frame of reference. */
export async function segmentCoverage(
  file: DicomFile,
  number: number,
  open: ImageSlices[] = [],
): Promise<CoverageField & { voxels: number }> {
  const { dataset } = file;
  const shared = dataset.item('SharedFunctionalGroupsSequence');
  const groups = dataset.items('PerFrameFunctionalGroupsSequence');
  const numbers = (frame: number, sequence: string, name: string): number[] =>
    (groups[frame].item(sequence) ?? shared?.item(sequence))?.numbers(name) ?? [];
  const frames = [...groups.keys()].filter(
    (frame) =>
      isLabelMap(dataset) || numbers(frame, 'SegmentIdentificationSequence', 'ReferencedSegmentNumber')[0] === number,
  );
  if (frames.length === 0) throw new InputError(`segment ${number} has no frames.`);
  const vector = (values: number[], first = 0): Vec3 => {
    if (values.length < first + 3) throw new InputError('its frames have no place in the patient.');
    return vectorOf((axis) => values[first + axis]);
  };
  const axesOf = (frame: number): Vec3[] =>
    [0, 3].map((first) => vector(numbers(frame, 'PlaneOrientationSequence', 'ImageOrientationPatient'), first));
  const [across, down] = axesOf(frames[0]);
  const normal = cross(across, down);
  const measure = (name: string): number[] => numbers(frames[0], 'PixelMeasuresSequence', name);
  const [rowGap, columnGap] = measure('PixelSpacing');
  const positions = groups.map((_, frame) => vector(numbers(frame, 'PlanePositionSequence', 'ImagePositionPatient')));
  const heights = positions.map((position) => dot(position, normal));
  // Empty frames may be left out, so the stated spacing comes first, unless the frames lie closer or off its steps.
  const [stated, usual, thickness] = [
    Math.abs(measure('SpacingBetweenSlices')[0]),
    usualGap(heights),
    measure('SliceThickness')[0],
  ];
  const namedSeries = dataset.items('ReferencedSeriesSequence').map((series) => series.text('SeriesInstanceUID'));
  const match = fitsSteps(stated, usual)
    ? undefined
    : matchSlices(open, namedSeries, (along) =>
        Math.abs(dot(along, normal)) > 0.9999 ? frames.map((frame) => dot(positions[frame], along)) : undefined,
      );
  // Two frames alone do not show that they are neighbours.
  const isRun = distinctHeights(heights).length > 2 || !fitsSteps(thickness, usual);
  const ownGap = fitsSteps(stated, usual) ? stated : usual && usual <= THICKEST_SLICE && isRun ? usual : thickness;
  if (!(rowGap > 0 && columnGap > 0)) throw new InputError('its voxel size is not given.');
  if (!match && !(ownGap > 0)) throw new InputError('it gives no slice spacing. Open its images too, which do.');
  // With a match, the stack's heights are along the images' normal, which may be the opposite of the frames'.
  const planes = new Map(
    frames.map((frame, n) => [frame, match ? match.images.heights[match.slices[n]] : heights[frame]]),
  );
  const sense = match ? Math.sign(dot(match.images.normal, normal)) : 1;

  frames.sort((a, b) => heights[a] - heights[b]);
  const [lowest, highest] = [frames[0], frames[frames.length - 1]];
  const span = heights[highest] - heights[lowest];
  // With a tilted gantry the frames do not advance along their normal.
  const advance = span > SAME_PLANE ? scale(subtract(positions[highest], positions[lowest]), 1 / span) : normal;
  const placeAt = (height: number): Vec3 => addScaled(positions[lowest], advance, height - heights[lowest]);
  for (const frame of frames) {
    const turned = axesOf(frame).some((axis, which) => distance(axis, [across, down][which]) > 1e-3);
    if (turned || distance(placeAt(heights[frame]), positions[frame]) > columnGap / 2) {
      throw new InputError('its frames do not form one stack.');
    }
  }
  const [columns, rows] = [dataset.number('Columns') ?? 0, dataset.number('Rows') ?? 0];
  const area = columns * rows;
  const stack = match ? stackOnSlices(match) : stackPlanes([...planes.values()], ownGap);
  if (!(
    Number.isInteger(columns) &&
    Number.isInteger(rows) &&
    columns > 0 &&
    rows > 0 &&
    area * stack.heights.length < 2 ** 30
  ))
    throw new InputError('its size cannot be right.');
  const read = frameReader(file, groups.length, [columns, rows]);
  const full =
    dataset.text('SegmentationType') === 'FRACTIONAL' ? (dataset.number('MaximumFractionalValue') ?? 255) : 1;
  const label = isLabelMap(dataset) ? number : null;
  const coverage = new Uint8ClampedArray(area * stack.heights.length);
  for (const frame of frames) {
    const [values, plane] = [await read(frame), planes.get(frame) ?? NaN];
    stack.heights.forEach((height, slice) => {
      if (height === null || Math.abs(height - plane) > SAME_PLANE) return;
      for (let at = 0; at < area; at++) {
        if (values[at] && (label === null || values[at] === label))
          coverage[slice * area + at] = (255 * values[at]) / full;
      }
    });
  }
  let voxels = 0;
  // Among uneven gaps, several slices of the stack stand for one frame.
  stack.heights.forEach((height, slice) => {
    if (height === null || height === stack.heights[slice - 1]) return;
    for (let at = slice * area; at < (slice + 1) * area; at++) if (coverage[at] > BOUNDARY_COVERAGE) voxels++;
  });
  const origin = addScaled(positions[lowest], advance, sense * (stack.first - (planes.get(lowest) ?? NaN)));
  const axes = [scale(across, columnGap), scale(down, rowGap), scale(advance, sense * stack.step)] as const;
  return {
    grid: { dimensions: [columns, rows, stack.heights.length], origin, axes },
    coverage: new Uint8Array(coverage.buffer),
    voxels,
  };
}
