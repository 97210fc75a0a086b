// Whole studies, small enough to write for each test.
import path from 'node:path';
import { uidOf, writeSeries } from './dicom';

const SAGITTAL = [0, 1, 0, 0, 0, -1];
const value = (i, j, k) => 100 + 7 * i + 3 * j + 20 * k;

/** The axial groups of `writeSpine`: each has three images 4 mm apart, the middle one through (0, 0, z). */
export const DISCS = [
  { z: -30, degrees: 20 },
  { z: 0, degrees: 0 },
  { z: 30, degrees: -10 },
];

/** A localizer, two sagittal series, and one axial series at three angles. */
export function writeSpine(folder, tags = {}) {
  const write = (name, SeriesNumber, options, own = {}) =>
    writeSeries(path.join(folder, `${name} ${options.part ?? ''}`), {
      ...{ name, modality: 'MR', value, ...options },
      tags: (k) => ({ SeriesNumber, SOPInstanceUID: uidOf([folder, name, options.part, k]), ...own, ...tags }),
    });
  const sagittal = { dimensions: [40, 60, 5], spacing: [2, 2, 4], orientation: SAGITTAL, origin: [8, -39, 59] };
  write('Localizer', 1, sagittal, { ImageType: ['ORIGINAL', 'PRIMARY', 'LOCALIZER'] });
  write('Sag T2', 2, sagittal);
  write('Sag T1', 3, sagittal);
  for (const [part, { z, degrees }] of DISCS.entries()) {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const position = (k) => [-31, -31 * cos - 4 * (k - 1) * sin, z - 31 * sin + 4 * (k - 1) * cos];
    write('Ax T2', 4, {
      part,
      dimensions: [32, 32, 3],
      spacing: [2, 2, 4],
      orientation: [1, 0, 0, 0, cos, sin],
      position,
    });
  }
}

export function writePetCt(folder, tags = {}) {
  const common = { value, tags };
  writeSeries(path.join(folder, 'ct'), { ...common, dimensions: [32, 32, 16], spacing: [2, 2, 2] });
  writeSeries(path.join(folder, 'pet'), { ...common, modality: 'PT', dimensions: [24, 24, 8], spacing: [4, 4, 4] });
}

/** `views` are such as `R CC A\\L`: the side, the view, and the stored image's right and bottom edges. */
export function writeRadiographs(folder, modality, views, tags = {}) {
  writeSeries(folder, {
    ...{ modality, value, dimensions: [30, 40, views.length] },
    tags(k) {
      const [ImageLaterality, ViewPosition, edges] = views[k].split(' ');
      const unplaced = { ImagePositionPatient: undefined, ImageOrientationPatient: undefined };
      return { ...unplaced, ImageLaterality, ViewPosition, PatientOrientation: edges.split('\\'), ...tags };
    },
  });
}

export const ofStudy = (name, StudyDate, more = {}) => ({
  ...{ StudyDate, StudyInstanceUID: uidOf(name), FrameOfReferenceUID: uidOf(`frame ${name}`) },
  ...more,
});
