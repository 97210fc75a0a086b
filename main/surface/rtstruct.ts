import type { Structure } from '@core/api/surfaces';
import { InputError } from '@core/errors';
import { vectorOf } from '@core/geometry/vector';
import { hexColour } from '@core/illustration/colour';
import type { CoverageField } from '@core/surface/coverage';
import type { Dataset } from '@main/study/dicom/dataset';
import { heightOf, normalOf, rasteriseContours, type Contour } from './contours';
import { usualGap } from './plane-stack';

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

/** `sliceGap`, of the images, is the thickness of contours in a file that has only one plane. */
export function roiCoverage(dataset: Dataset, number: number, sliceGap?: number): CoverageField {
  const roi = roiOf(dataset, number);
  const contours = contoursOf(roi);
  if (contours.length === 0) throw new InputError(`ROI ${number} has no closed contours.`);
  const normal = normalOf(contours);
  const gapOf = (some: Contour[]): number | undefined => usualGap(some.map((contour) => heightOf(contour, normal)));
  const gap =
    gapOf(contours) ??
    closedContours(roi)[0].number('ContourSlabThickness') ??
    sliceGap ??
    gapOf(dataset.items('ROIContourSequence').flatMap(contoursOf));
  if (!gap) throw new InputError(`ROI ${number} lies in one plane. Open its images too, which give its thickness.`);
  return rasteriseContours(contours, Math.abs(gap));
}
