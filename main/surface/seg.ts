import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { addScaled, cross, distance, dot, scale, subtract, vectorOf, type Vec3 } from '@core/geometry/vector';
import { hexColour, rgbOfDicomLab } from '@core/illustration/colour';
import type { CoverageField } from '@core/surface/coverage';
import { decompress } from '@main/study/dicom/codecs';
import type { Dataset } from '@main/study/dicom/dataset';
import type { DicomFile } from '@main/study/dicom/file';
import { frameRanges, readRanges } from '@main/study/dicom/frame-ranges';
import { readPixelFormat } from '@main/study/dicom/pixel-format';
import { samplesOf } from '@main/study/samples';
import { SAME_PLANE, stackPlanes, usualGap } from './plane-stack';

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

/** Reads a frame's stored values. */
function frameReader(file: DicomFile, frames: number, area: number): (frame: number) => Promise<ArrayLike<number>> {
  const { dataset, pixelData, bytes, syntax } = file;
  if (!pixelData) throw new InputError('it has no pixels.');
  if (dataset.number('BitsAllocated') !== 1) {
    const format = readPixelFormat(dataset, pixelData, syntax);
    const ranges = frameRanges(bytes, pixelData, format, frames);
    return async (frame) => {
      const stored = readRanges(bytes, ranges[frame]);
      return format.codec
        ? (await decompress(stored, format)).samples
        : samplesOf(stored, format.type, format.bigEndian);
    };
  }
  if (pixelData.undefinedLength) throw new InputError('compressed segments of one bit a pixel are not supported.');
  const length = Math.ceil((frames * area) / 8);
  if (length > Math.min(pixelData.end, bytes.size) - pixelData.value) throw new InputError('the file is cut short.');
  // The frames' bits follow each other without padding (PS3.5 8.1.1).
  const bits = bytes.read(pixelData.value, length);
  return async (frame) => {
    const values = new Uint8Array(area);
    for (let at = 0, bit = frame * area; at < area; at++, bit++)
      values[at] = (bits[Math.floor(bit / 8)] >> (bit % 8)) & 1;
    return values;
  };
}

export async function segmentCoverage(file: DicomFile, number: number): Promise<CoverageField> {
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
  const [stated, usual] = [Math.abs(measure('SpacingBetweenSlices')[0]), usualGap(heights)];
  const fits = stated > 0 && (!usual || Math.abs(usual / stated - Math.max(1, Math.round(usual / stated))) < 0.05);
  const gap = fits ? stated : (usual ?? measure('SliceThickness')[0]);
  if (!(rowGap > 0 && columnGap > 0 && gap > 0)) throw new InputError('its voxel size is not given.');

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
  if (!(area > 0 && (area * span) / gap < 2 ** 30 && span / gap < 20_000))
    throw new InputError('its size cannot be right.');
  const stack = stackPlanes(
    frames.map((frame) => heights[frame]),
    gap,
  );
  const read = frameReader(file, groups.length, area);
  const full =
    dataset.text('SegmentationType') === 'FRACTIONAL' ? (dataset.number('MaximumFractionalValue') ?? 255) : 1;
  const label = isLabelMap(dataset) ? number : null;
  const coverage = new Uint8ClampedArray(area * stack.heights.length);
  for (const frame of frames) {
    const values = await read(frame);
    stack.heights.forEach((height, slice) => {
      if (height === null || Math.abs(height - heights[frame]) > SAME_PLANE) return;
      for (let at = 0; at < area; at++) {
        if (values[at] && (label === null || values[at] === label))
          coverage[slice * area + at] = (255 * values[at]) / full;
      }
    });
  }
  const axes = [scale(across, columnGap), scale(down, rowGap), scale(advance, stack.step)] as const;
  return {
    grid: { dimensions: [columns, rows, stack.heights.length], origin: placeAt(stack.first), axes },
    coverage: new Uint8Array(coverage.buffer),
  };
}
