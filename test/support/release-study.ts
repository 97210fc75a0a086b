// The studies on which release 1 saved the work in test/fixtures/release-1. That work names them by ids that come from
// their tags and bytes, so `writeReleaseStudy` must go on writing exactly what it writes now.
import fs from 'node:fs';
import path from 'node:path';
import { uidOf, writeSeries } from './dicom';
import { encodeFile } from './dicom-encode';
import { writeRod } from './rod';

const CONTOUR_CORNERS = 24;

/**
 * Writes an RTSTRUCT with one ball-shaped ROI, and gives its path. `center` and `radius` are in patient millimetres.
 * It has the patient, study and frame of reference of `writeSeries`, unless `tags` say otherwise.
 */
export function writeContours(folder, { name = 'Ball', tags = {}, center = [0, 0, 0], radius = 10 } = {}) {
  const { FrameOfReferenceUID = uidOf('frame'), ...overrides } = tags;
  const planes = Math.max(4, Math.round(2 * radius));
  const contours = Array.from({ length: planes }, (_, plane) => {
    const height = radius * ((2 * plane + 1) / planes - 1);
    const ring = Math.sqrt(radius ** 2 - height ** 2);
    const corners = Array.from({ length: CONTOUR_CORNERS }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / CONTOUR_CORNERS;
      return [ring * Math.cos(angle), ring * Math.sin(angle), height].map((offset, axis) => center[axis] + offset);
    });
    return {
      ContourGeometricType: 'CLOSED_PLANAR',
      NumberOfContourPoints: CONTOUR_CORNERS,
      ContourData: corners.flat().map((millimetres) => Math.round(1000 * millimetres) / 1000),
    };
  });
  const bytes = encodeFile({
    SpecificCharacterSet: 'ISO_IR 192',
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.481.3',
    SOPInstanceUID: uidOf(`${name}/RTSTRUCT/0`),
    StudyDate: '20240301',
    Modality: 'RTSTRUCT',
    SeriesDescription: name,
    PatientName: 'Test^Phantom',
    PatientID: 'T-1',
    StudyInstanceUID: uidOf('study'),
    SeriesInstanceUID: uidOf(`${name}/RTSTRUCT`),
    StructureSetLabel: name,
    ReferencedFrameOfReferenceSequence: { FrameOfReferenceUID },
    StructureSetROISequence: { ROINumber: 1, ROIName: name, ReferencedFrameOfReferenceUID: FrameOfReferenceUID },
    ROIContourSequence: { ReferencedROINumber: 1, ROIDisplayColor: [255, 128, 0], ContourSequence: contours },
    ...overrides,
  });
  fs.mkdirSync(folder, { recursive: true });
  const file = path.join(folder, `${name.replace(/\W/g, '_')}-RTSTRUCT.dcm`);
  fs.writeFileSync(file, bytes);
  return file;
}

/** A cube of 64 mm about the origin. */
const CUBE = { dimensions: [32, 32, 32], spacing: [2, 2, 2], origin: [-31, -31, -31] };

/** As a function of the cube's indices: `peak` at `center`, falling to nothing at `radius`. */
const cone =
  (center, radius, peak) =>
  (...index) => {
    const offsets = index.map((place, axis) => CUBE.origin[axis] + place * CUBE.spacing[axis] - center[axis]);
    return peak * Math.max(0, 1 - Math.hypot(...offsets) / radius);
  };

function writeNrrd(file, value) {
  const [side] = CUBE.dimensions;
  const header = [
    'NRRD0004',
    'type: short',
    'dimension: 3',
    `sizes: ${CUBE.dimensions.join(' ')}`,
    'space: left-posterior-superior',
    'space directions: (2,0,0) (0,2,0) (0,0,2)',
    `space origin: (${CUBE.origin})`,
    'endian: little',
    'encoding: raw\n\n',
  ];
  const voxels = Int16Array.from({ length: side ** 3 }, (_, at) =>
    Math.round(value(...[1, side, side ** 2].map((stride) => Math.floor(at / stride) % side))),
  );
  fs.writeFileSync(file, Buffer.concat([Buffer.from(header.join('\n')), Buffer.from(voxels.buffer)]));
}

/** An octahedron of 12 mm about (24, −20, 0), with its normals outward. */
const MARKER = [
  ...['30 -20 0', '18 -20 0', '24 -14 0', '24 -26 0', '24 -20 6', '24 -20 -6'].map((corner) => `v ${corner}\n`),
  ...['1 3 5', '3 2 5', '2 4 5', '4 1 5', '3 1 6', '2 3 6', '4 2 6', '1 4 6'].map((face) => `f ${face}\n`),
].join('');

/**
 * One patient's CT "Rod", PET "Uptake" and RTSTRUCT "Target" in one frame of reference, and their MR "Anatomy" in
 * another. Beside them lie two files that name no patient: the mesh marker.obj and the volume lab.nrrd.
 */
export function writeReleaseStudy(folder) {
  writeRod(folder);
  writeSeries(folder, {
    ...CUBE,
    name: 'Uptake',
    modality: 'PT',
    value: cone([10, 6, 0], 16, 8000),
    tags: { SeriesNumber: 2 },
  });
  writeSeries(folder, {
    ...CUBE,
    name: 'Anatomy',
    modality: 'MR',
    value: cone([0, 0, 0], 30, 900),
    tags: { SeriesNumber: 3, FrameOfReferenceUID: uidOf('another frame') },
  });
  writeContours(folder, { name: 'Target', center: [-20, 18, 0], radius: 8 });
  fs.writeFileSync(path.join(folder, 'marker.obj'), MARKER);
  writeNrrd(path.join(folder, 'lab.nrrd'), cone([-8, 0, 0], 12, 200));
}
