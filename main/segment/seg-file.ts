import { InputError } from '@core/errors';
import { indexToWorld, sliceNormal, spacingOf } from '@core/geometry/grid';
import { dot, normalize } from '@core/geometry/vector';
import { rgbOf } from '@core/illustration/colour';
import { unpackSlice, type BitMask } from '@core/segment/bit-mask';
import { contentNow, newUid } from '@main/export/dicom-study';
import { code, longString } from '@main/export/dicom-values';
import type { SegSource } from './seg-source';
import { encodeDicom } from '@main/export/dicom-file';

// PS3.3 A.51 and C.8.20.

const SEGMENTATION_STORAGE = '1.2.840.10008.5.1.4.1.1.66.4';

/** A decimal string holds 16 characters. */
const decimals = (values: readonly number[]): string[] =>
  values.map((value) => String(Number(value.toFixed(8).slice(0, 16))));

/** The inverse of `rgbOfDicomLab`. */
function dicomLabOf(colour: string): number[] {
  const [r, g, b] = rgbOf(colour).map((share) => (share > 0.04045 ? ((share + 0.055) / 1.055) ** 2.4 : share / 12.92));
  const [x, y, z] = [
    (0.4361 * r + 0.3851 * g + 0.1431 * b) / 0.9642,
    0.2225 * r + 0.7169 * g + 0.0606 * b,
    (0.0139 * r + 0.0971 * g + 0.7142 * b) / 0.8249,
  ].map((share) => (share > (6 / 29) ** 3 ? Math.cbrt(share) : (841 / 108) * share + 4 / 29));
  return [655.35 * (116 * y - 16), 257 * (500 * (x - y) + 128), 257 * (200 * (y - z) + 128)].map(Math.round);
}

/** Frames follow each other without padding (PS3.5 8.1.1). */
function packFrames(mask: BitMask, frames: number[]): ArrayBuffer {
  const slice = new Uint8Array(mask.grid.dimensions[0] * mask.grid.dimensions[1]);
  const bytes = new Uint8Array(2 * Math.ceil((frames.length * slice.length) / 16));
  frames.forEach((k, frame) => {
    unpackSlice(mask, k, slice.fill(0), 1);
    for (let at = 0, bit = frame * slice.length; at < slice.length; at++, bit++)
      if (slice[at]) bytes[bit >>> 3] |= 1 << (bit & 7);
  });
  return bytes.buffer;
}

/** A binary segmentation with one segment, in the source's study and frame of reference. */
export function encodeSeg(
  mask: BitMask,
  { name, colour }: { name: string; colour: string },
  source: SegSource,
): Uint8Array {
  const { grid, slices } = mask;
  const [first, last] = [slices.findIndex(Boolean), slices.findLastIndex(Boolean)];
  if (first < 0) throw new InputError('The segment is empty.');
  const frames = Array.from({ length: last - first + 1 }, (_, n) => first + n);
  const [columnGap, rowGap] = spacingOf(grid);
  const gap = decimals([dot(grid.axes[2], sliceNormal(grid))]);
  const [SOPInstanceUID, DimensionOrganizationUID] = [newUid(), newUid()];
  const label = longString(name.replaceAll('\\', ' ')) || 'Segment';
  const images = [...new Map(source.images.map((image) => [image.ReferencedSOPInstanceUID, image])).values()];
  const asSource = (image: SegSource['images'][number]) => ({
    ...image,
    PurposeOfReferenceCodeSequence: code('121322', 'DCM', 'Source image for image processing operation'),
  });
  const derivationOf = (k: number) => ({
    DerivationImageSequence: [
      {
        DerivationCodeSequence: code('113076', 'DCM', 'Segmentation'),
        SourceImageSequence: [asSource(source.images[k])],
      },
    ],
  });
  return encodeDicom({
    ...source.shared,
    SpecificCharacterSet: 'ISO_IR 192',
    SOPClassUID: SEGMENTATION_STORAGE,
    SOPInstanceUID,
    Modality: 'SEG',
    SeriesInstanceUID: newUid(),
    SeriesNumber: 9000,
    SeriesDescription: label,
    InstanceNumber: 1,
    ...contentNow(),
    Manufacturer: 'Halftone',
    ManufacturerModelName: 'Halftone',
    DeviceSerialNumber: 'none',
    SoftwareVersions: 'Halftone',
    ImageType: ['DERIVED', 'PRIMARY'],
    ContentLabel: 'SEGMENTATION',
    ContentDescription: label,
    ContentCreatorName: '',
    SegmentationType: 'BINARY',
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    PixelRepresentation: 0,
    BitsAllocated: 1,
    BitsStored: 1,
    HighBit: 0,
    Columns: grid.dimensions[0],
    Rows: grid.dimensions[1],
    NumberOfFrames: frames.length,
    ReferencedSeriesSequence: [{ SeriesInstanceUID: source.seriesUid, ReferencedInstanceSequence: images }],
    // Where no frame can name its image, the file as a whole names them all.
    ...(!source.imagePerSlice && { SourceImageSequence: images.map(asSource) }),
    SegmentSequence: [
      {
        SegmentNumber: 1,
        SegmentLabel: label,
        SegmentAlgorithmType: 'SEMIAUTOMATIC',
        SegmentAlgorithmName: 'Halftone',
        RecommendedDisplayCIELabValue: dicomLabOf(colour),
        SegmentedPropertyCategoryCodeSequence: code('85756007', 'SCT', 'Tissue'),
        SegmentedPropertyTypeCodeSequence: code('85756007', 'SCT', 'Tissue'),
      },
    ],
    DimensionOrganizationSequence: [{ DimensionOrganizationUID }],
    // Frames are indexed by ReferencedSegmentNumber and by ImagePositionPatient.
    DimensionIndexSequence: [
      { DimensionOrganizationUID, DimensionIndexPointer: 0x0062000b, FunctionalGroupPointer: 0x0062000a },
      { DimensionOrganizationUID, DimensionIndexPointer: 0x00200032, FunctionalGroupPointer: 0x00209113 },
    ],
    SharedFunctionalGroupsSequence: [
      {
        PlaneOrientationSequence: [{ ImageOrientationPatient: decimals(grid.axes.slice(0, 2).flatMap(normalize)) }],
        PixelMeasuresSequence: [
          { PixelSpacing: decimals([rowGap, columnGap]), SliceThickness: gap, SpacingBetweenSlices: gap },
        ],
      },
    ],
    PerFrameFunctionalGroupsSequence: frames.map((k, frame) => ({
      ...(source.imagePerSlice && derivationOf(k)),
      FrameContentSequence: [{ DimensionIndexValues: [1, frame + 1] }],
      PlanePositionSequence: [{ ImagePositionPatient: decimals(indexToWorld(grid, [0, 0, k])) }],
      SegmentIdentificationSequence: [{ ReferencedSegmentNumber: 1 }],
    })),
    PixelData: packFrames(mask, frames),
    _vrMap: { PixelData: 'OB' },
  });
}
