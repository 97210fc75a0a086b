import { createHash } from 'node:crypto';
import { DEMO_INJECTION, voxelCenter, type DemoGrid } from './study';

/** A UID under the root for UUIDs (PS3.5 B.2), the same in every run. */
export const demoUid = (name: string): string =>
  `2.25.${BigInt(`0x${createHash('sha256').update(`halftone demo/${name}`).digest('hex').slice(0, 32)}`)}`;

const DATE = '20250115';
const SCAN_TIME = '103000';
/** `DEMO_INJECTION.uptakeTime` before the scan. */
const INJECTION_TIME = '093000';

export function imageTags(modality: 'CT' | 'PT', grid: DemoGrid, slice: number) {
  const { dimensions, spacing } = grid;
  return {
    SOPInstanceUID: demoUid(`${modality}/${slice}`),
    StudyInstanceUID: demoUid('study'),
    SeriesInstanceUID: demoUid(modality),
    FrameOfReferenceUID: demoUid('frame of reference'),
    PositionReferenceIndicator: '',
    PatientName: 'Phantom^Demo',
    PatientID: 'DEMO-1',
    PatientBirthDate: '19700101',
    PatientSex: 'O',
    PatientSize: 1.75,
    PatientWeight: DEMO_INJECTION.weight,
    StudyDescription: 'PET/CT torso (synthetic)',
    StudyID: '1',
    AccessionNumber: '',
    ReferringPhysicianName: '',
    Manufacturer: 'Halftone',
    StudyDate: DATE,
    SeriesDate: DATE,
    AcquisitionDate: DATE,
    StudyTime: SCAN_TIME,
    SeriesTime: SCAN_TIME,
    AcquisitionTime: SCAN_TIME,
    Modality: modality,
    BodyPartExamined: 'CHESTABDPELVIS',
    InstanceNumber: slice + 1,
    ImagePositionPatient: [voxelCenter(grid, 0, 0), voxelCenter(grid, 1, 0), voxelCenter(grid, 2, slice)],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: [spacing[1], spacing[0]],
    SliceThickness: spacing[2],
    Columns: dimensions[0],
    Rows: dimensions[1],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    BitsAllocated: 16,
  };
}

export const CT_TAGS = {
  SOPClassUID: '1.2.840.10008.5.1.4.1.1.2',
  ImageType: ['ORIGINAL', 'PRIMARY', 'AXIAL'],
  SeriesNumber: 1,
  SeriesDescription: 'CT torso with contrast',
  PatientPosition: 'HFS',
  AcquisitionNumber: 1,
  KVP: 120,
  BitsStored: 12,
  HighBit: 11,
  PixelRepresentation: 0,
  RescaleIntercept: -1024,
  RescaleSlope: 1,
  RescaleType: 'HU',
  WindowCenter: 40,
  WindowWidth: 400,
};

export const PET_TAGS = {
  SOPClassUID: '1.2.840.10008.5.1.4.1.1.128',
  ImageType: ['ORIGINAL', 'PRIMARY'],
  SeriesNumber: 2,
  SeriesDescription: 'FDG PET',
  SeriesType: ['STATIC', 'IMAGE'],
  CollimatorType: 'NONE',
  PatientOrientationCodeSequence: [],
  PatientGantryRelationshipCodeSequence: [],
  CountsSource: 'EMISSION',
  Units: 'BQML',
  CorrectedImage: ['DECY', 'ATTN', 'SCAT'],
  DecayCorrection: 'START',
  DecayFactor: 1.0095,
  FrameReferenceTime: 89858,
  ActualFrameDuration: 180000,
  RadiopharmaceuticalInformationSequence: [
    {
      Radiopharmaceutical: 'Fluorodeoxyglucose',
      RadiopharmaceuticalStartTime: INJECTION_TIME,
      RadiopharmaceuticalStartDateTime: DATE + INJECTION_TIME,
      RadionuclideCodeSequence: [{ CodeValue: '77004003', CodingSchemeDesignator: 'SCT', CodeMeaning: '^18^Fluorine' }],
      RadionuclideTotalDose: DEMO_INJECTION.dose,
      RadionuclideHalfLife: DEMO_INJECTION.halfLife,
    },
  ],
  BitsStored: 16,
  HighBit: 15,
  PixelRepresentation: 1,
  RescaleIntercept: 0,
};
