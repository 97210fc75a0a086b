import { sameScale } from '@core/annotations/ultrasound';
import { addScaled, cross, dot, length, normalize, vectorOf } from '@core/geometry/vector';
import type { UltrasoundRegion } from '@core/study/series';
import type { Dataset } from './dataset';
import type { Calibration, Plane } from './image';

/** Millimetres. Outside this, a number is a corrupt one. */
const isDistance = (value: number): boolean => value >= 1e-6 && value <= 1e4;
const FARTHEST = 1e7;

/** PS3.3 C.7.6.2.1.1. Directions that are not two perpendicular unit vectors give no plane. */
export function readPlane(dataset: Dataset): Plane | undefined {
  const position = dataset.numbers('ImagePositionPatient');
  const cosines = dataset.numbers('ImageOrientationPatient');
  if (position.length !== 3 || cosines.length !== 6 || position.some((x) => Math.abs(x) > FARTHEST)) return undefined;
  const [across, down] = [0, 3].map((first) => vectorOf((axis) => cosines[first + axis]));
  if (Math.max(Math.abs(length(across) - 1), Math.abs(length(down) - 1), Math.abs(dot(across, down))) > 0.02)
    return undefined;
  return { position: vectorOf((axis) => position[axis]), across: normalize(across), down: normalize(down) };
}

const moved = (plane: Plane, distance: number): Plane => ({
  ...plane,
  position: addScaled(plane.position, normalize(cross(plane.across, plane.down)), distance),
});

/** Millimetres from slice to slice. Outside NM the sign has no agreed meaning, so a negative value counts as none. */
export function readSliceSpacing(dataset: Dataset): number | undefined {
  const spacing = dataset.number('SpacingBetweenSlices');
  return spacing !== undefined && isDistance(spacing) ? spacing : undefined;
}

/** The planes of a file that has no functional groups. Of several frames only NM, dose grids and CT have any. */
export function stackedPlanes(dataset: Dataset, frames: number): { planes: Plane[]; warning?: string } {
  const own = readPlane(dataset);
  const detector = dataset.item('DetectorInformationSequence');
  if (dataset.text('Modality') === 'NM' && dataset.text('ImageType').includes('RECON')) {
    const first = (detector && readPlane(detector)) ?? own;
    // PS3.3 C.8.4.15: here alone the sign counts. A negative spacing stacks the slices against the normal.
    const spacing = dataset.number('SpacingBetweenSlices') ?? 0;
    if (!first || (frames > 1 && !isDistance(Math.abs(spacing)))) return { planes: [] };
    const slices = dataset.numbers('SliceVector');
    const planes = Array.from({ length: frames }, (_, n) =>
      moved(first, spacing * (slices.length === frames ? slices[n] - 1 : n)),
    );
    return { planes };
  }
  const offsets = dataset.numbers('GridFrameOffsetVector');
  if (own && offsets.length === frames) return { planes: offsets.map((offset) => moved(own, offset - offsets[0])) };
  if (own && frames === 1) return { planes: [own] };
  const spacing = readSliceSpacing(dataset);
  if (!own || !spacing || dataset.text('Modality') !== 'CT') return { planes: [] };
  return {
    planes: Array.from({ length: frames }, (_, n) => moved(own, n * spacing)),
    warning:
      'The file places only its first slice. The others are taken to follow along its normal: check that the volume is not mirrored.',
  };
}

/** The first value is the distance between rows (PS3.3 10.7.1.3). */
function spacingIn(dataset: Dataset, keyword: string): Calibration['spacing'] | undefined {
  const values = dataset.numbers(keyword);
  return values.length === 2 && values.every(isDistance) ? [values[1], values[0]] : undefined;
}

const CENTIMETRES = 3;

/** PS3.3 C.8.5.5. A region has a spacing where both of its axes are lengths. */
function ultrasoundRegions(dataset: Dataset): UltrasoundRegion[] {
  return dataset.items('SequenceOfUltrasoundRegions').flatMap((region): UltrasoundRegion[] => {
    if (region.number('RegionSpatialFormat') === 0) return [];
    const [width, height] = ['X', 'Y'].map((axis) =>
      region.number(`PhysicalUnits${axis}Direction`) === CENTIMETRES
        ? 10 * Math.abs(region.number(`PhysicalDelta${axis}`) ?? NaN)
        : NaN,
    );
    const [left, top, right, bottom] = ['MinX0', 'MinY0', 'MaxX1', 'MaxY1'].map(
      (edge) => region.number(`RegionLocation${edge}`) ?? -1,
    );
    return [{ box: [left, top, right, bottom], spacing: [width, height].every(isDistance) ? [width, height] : null }];
  });
}

/** The modalities of radiographs. */
export const PROJECTIONS = ['CR', 'DX', 'MG', 'XA', 'RF', 'IO', 'PX', 'RG'];

/** PS3.3 10.7.1. A radiograph is magnified, so its spacing holds at the detector unless the file says more. */
function statedSpacing(dataset: Dataset): Calibration | undefined {
  const spacing = spacingIn(dataset, 'PixelSpacing');
  const detector = spacingIn(dataset, 'ImagerPixelSpacing') ?? spacingIn(dataset, 'NominalScannedPixelSpacing');
  if (!spacing) return detector && { calibration: 'detector', spacing: detector };
  const corrected = detector ? String(detector) !== String(spacing) : !PROJECTIONS.includes(dataset.text('Modality'));
  return { calibration: corrected || dataset.text('PixelSpacingCalibrationType') ? 'calibrated' : 'detector', spacing };
}

/** Where ultrasound regions differ, each one's scale holds inside it, whatever spacing the whole image claims. */
export function readCalibration(dataset: Dataset, positioned: boolean): Calibration {
  const spacing = positioned && spacingIn(dataset, 'PixelSpacing');
  if (spacing) return { calibration: 'patient', spacing };
  const [stated, regions] = [statedSpacing(dataset), ultrasoundRegions(dataset)];
  const first = regions.at(0)?.spacing;
  if (first && regions.every((region) => sameScale(region, regions[0])))
    return stated ?? { calibration: 'calibrated', spacing: first };
  const [width, height] = spacingIn(dataset, 'PixelAspectRatio') ?? [1, 1];
  const whole = stated ?? { calibration: 'none', spacing: [1, height / width] };
  return regions.some((region) => region.spacing) ? { ...whole, regions } : whole;
}

export function readThickness(dataset: Dataset): number | undefined {
  const thickness = dataset.number('SliceThickness');
  return thickness !== undefined && isDistance(thickness) ? thickness : undefined;
}
