import type { TagRow } from '@core/study/series';
import type { TaskContext } from '@main/workers/tasks';
import { contentNow, newUid, studyTagsOf } from './dicom-study';
import { longString } from './dicom-values';
import { readRaster } from './pictures';
import { encodeDicom } from './dicom-file';

const SECONDARY_CAPTURE = '1.2.840.10008.5.1.4.1.1.7';
/** High, so that a viewer lists the sheet after the images. */
const SERIES_NUMBER = 9001;

interface Request {
  /** The header of one of the study's own files. */
  source: TagRow[];
  description: string;
  pages: Uint8Array[];
}

export default function writeSecondaryCaptures(
  { source, description, pages }: Request,
  context: TaskContext,
): Uint8Array[] {
  const [study, now, seriesUid] = [studyTagsOf(source), contentNow(), newUid()];
  return pages.map((png, n) => {
    context.throwIfCancelled();
    const { width, height, channels, data } = readRaster(png);
    const uid = newUid();
    return encodeDicom({
      ...study,
      SpecificCharacterSet: 'ISO_IR 192',
      ImageType: ['DERIVED', 'SECONDARY'],
      SOPClassUID: SECONDARY_CAPTURE,
      SOPInstanceUID: uid,
      ...now,
      Modality: 'OT',
      ConversionType: 'WSD',
      SecondaryCaptureDeviceManufacturerModelName: 'Halftone',
      SeriesInstanceUID: seriesUid,
      SeriesNumber: SERIES_NUMBER,
      SeriesDescription: longString(description),
      Laterality: '',
      InstanceNumber: n + 1,
      PatientOrientation: '',
      BurnedInAnnotation: 'YES',
      SamplesPerPixel: channels,
      ...(channels === 3
        ? { PhotometricInterpretation: 'RGB', PlanarConfiguration: 0 }
        : { PhotometricInterpretation: 'MONOCHROME2', WindowCenter: 128, WindowWidth: 256 }),
      Rows: height,
      Columns: width,
      BitsAllocated: 8,
      BitsStored: 8,
      HighBit: 7,
      PixelRepresentation: 0,
      PixelData: data.buffer,
      _vrMap: { PixelData: 'OB' },
    });
    context.progress((n + 1) / pages.length);
  });
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'write-secondary-captures': typeof writeSecondaryCaptures;
  }
}
