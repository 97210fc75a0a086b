import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { length, vectorOf } from '@core/geometry/vector';
import { hexColour } from '@core/illustration/colour';
import { clamp } from '@core/numbers';
import type { CoverageField } from '@core/surface/coverage';
import type { Dataset } from '@main/study/dicom/dataset';
import { heightOf, normalOf, rasteriseContours, unevennessOf, type Contour, type ContourPlanes } from './contours';
import { matchSlices, stackOnSlices, THICKEST_SLICE, type ImageSlices } from './image-slices';
import { distinctHeights, SAME_PLANE, stackPlanes, usualGap } from './plane-stack';

// PS3.3 C.8.8.5 and C.8.8.6.

const roiOf = (dataset: Dataset, number: number): Dataset | undefined =>
  dataset.items('ROIContourSequence').find((roi) => roi.number('ReferencedROINumber') === number);

const closedContours = (roi: Dataset | undefined): Dataset[] =>
  roi?.items('ContourSequence').filter((item) => item.text('ContourGeometricType').startsWith('CLOSED')) ?? [];

const contoursOf = (roi: Dataset | undefined): Contour[] =>
  closedContours(roi).map((item) => {
    const numbers = item.numbers('ContourData');
    if (numbers.length === 0 || numbers.length % 3 !== 0) throw new InputError('a contour is damaged.');
    return Array.from({ length: numbers.length / 3 }, (_, point) => vectorOf((axis) => numbers[3 * point + axis]));
  });

/** The ROIs that enclose something; points and open lines do not. */
export function listRois(dataset: Dataset): Structure[] {
  return dataset.items('StructureSetROISequence').flatMap((item) => {
    const number = item.number('ROINumber') ?? -1;
    const roi = roiOf(dataset, number);
    if (!roi || closedContours(roi).length === 0) return [];
    const rgb = roi.numbers('ROIDisplayColor').map((value) => value / 255);
    const colour = rgb.length === 3 ? hexColour(rgb) : null;
    const frameOfReference = item.text('ReferencedFrameOfReferenceUID');
    return [{ number, name: item.text('ROIName') || `ROI ${number}`, colour, frameOfReference }];
  });
}

/** Millimetres by which a contour's points may lie off its plane. */
const MOST_UNEVEN = 0.5;

const namedSeries = (dataset: Dataset): string[] =>
  dataset
    .items('ReferencedFrameOfReferenceSequence')
    .flatMap((frame) => frame.items('RTReferencedStudySequence'))
    .flatMap((study) => study.items('RTReferencedSeriesSequence'))
    .map((series) => series.text('SeriesInstanceUID'));

function planesOnImages(dataset: Dataset, contours: Contour[], open: ImageSlices[]): ContourPlanes | undefined {
  const match = matchSlices(open, namedSeries(dataset), (normal) =>
    unevennessOf(contours, normal) <= MOST_UNEVEN ? contours.map((contour) => heightOf(contour, normal)) : undefined,
  );
  if (!match) return undefined;
  const { normal, heights } = match.images;
  return { normal, heights: match.slices.map((slice) => heights[slice]), stack: stackOnSlices(match) };
}

/** For contours that lie on no open images' slices: the thickness is the usual gap between their own planes. */
function ownPlanes(dataset: Dataset, number: number, contours: Contour[], open: ImageSlices[]): ContourPlanes {
  const normal = normalOf(contours);
  const unevenness = unevennessOf(contours, normal);
  if (unevenness > MOST_UNEVEN) throw new InputError('its contours do not lie in parallel planes.');
  // Rounded coordinates tilt the normal, and so part the contours of one oblique plane by several times the rounding.
  const tolerance = clamp(6 * unevenness, SAME_PLANE, MOST_UNEVEN);
  const planesOf = (some: Contour[]): number[] =>
    distinctHeights(
      some.map((contour) => heightOf(contour, normal)),
      tolerance,
    );
  const planes = planesOf(contours);
  const plausible = (gap?: number): number | undefined => (gap && gap <= THICKEST_SLICE ? gap : undefined);
  const imageGaps = new Set(open.map(({ gap }) => Number(gap.toFixed(2))));
  const gap =
    plausible(usualGap(planes)) ??
    closedContours(roiOf(dataset, number))[0].number('ContourSlabThickness') ??
    (imageGaps.size === 1 ? [...imageGaps][0] : undefined) ??
    plausible(usualGap(planesOf(dataset.items('ROIContourSequence').flatMap(contoursOf))));
  if (!gap) {
    const where = planes.length === 1 ? 'one plane' : 'planes that are far apart';
    throw new InputError(`ROI ${number} lies in ${where}. Open its images too, which give its thickness.`);
  }
  const heights = contours.map((contour) => heightOf(contour, normal));
  return {
    normal,
    heights: heights.map((height) => planes.findLast((plane) => plane <= height) ?? height),
    stack: stackPlanes(planes, Math.abs(gap)),
  };
}

/** `open` are the images in the file's frame of reference. A contour is as thick as the slice that it was drawn on. */
export function roiCoverage(dataset: Dataset, number: number, open: ImageSlices[] = []): CoverageField {
  const roi = roiOf(dataset, number);
  const contours = contoursOf(roi);
  if (contours.length === 0) throw new InputError(`ROI ${number} has no closed contours.`);
  if (length(normalOf(contours)) === 0) throw new InputError('its contours enclose nothing.');
  const planes = planesOnImages(dataset, contours, open) ?? ownPlanes(dataset, number, contours, open);
  const exclusive = closedContours(roi).some((item) => item.text('ContourGeometricType') === 'CLOSEDPLANAR_XOR');
  return rasteriseContours(contours, planes, exclusive);
}
