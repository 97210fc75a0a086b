import { InputError } from '@core/errors';
import type { SourceFile } from '../file-bytes';
import { idOf } from '../identity';
import { LIMITS } from '../limits';
import type { Rescale } from '../samples';
import { coverOfFrame } from './cover-tags';
import type { Dataset } from './dataset';
import type { DicomFile } from './file';
import { readCalibration, readPlane, stackedPlanes } from './frame-geometry';
import { frameRanges } from './frame-ranges';
import type { Element } from './framing';
import type { Frame, Moment, PixelFormat, SeriesTags } from './image';
import { readImageFacts } from './image-facts';
import { mosaicSlices } from './mosaic';
import { readMrTags } from './mr-tags';
import { readOverlayPlanes } from './overlay-planes';
import { readPetTags } from './pet-tags';
import { readPixelFormat } from './pixel-format';
import { petUnits } from './suv';
import { isLossy } from './syntaxes';
import { tableOfItem } from './tables';
import { formatDate, formatTime, parseDateTime, parseInstant, secondsOf } from './times';
import { readValueScale } from './value-scale';

let lastTags: { key: string; tags: SeriesTags } | undefined;

/** Files of one series get the same object, which then crosses between threads once. */
export function readSeriesTags(dataset: Dataset): SeriesTags {
  const own = {
    patientName: dataset.text('PatientName').replace(/[\^= ]+$/, ''),
    patientId: dataset.text('PatientID'),
    birthDate: formatDate(dataset.text('PatientBirthDate')),
    sex: dataset.text('PatientSex'),
    age: /^\d{1,3}[DWMY]$/.exec(dataset.text('PatientAge'))?.[0],
    studyUid: dataset.text('StudyInstanceUID'),
    studyDate: formatDate(dataset.text('StudyDate')),
    studyTime: formatTime(dataset.text('StudyTime')),
    studyDescription: dataset.text('StudyDescription'),
    seriesUid: dataset.text('SeriesInstanceUID'),
    seriesNumber: dataset.number('SeriesNumber') ?? null,
    modality: dataset.text('Modality') || 'OT',
    description: dataset.text('SeriesDescription') || dataset.text('ProtocolName'),
    bodyPart: dataset.text('BodyPartExamined').toUpperCase() || undefined,
    frameOfReference: dataset.text('FrameOfReferenceUID'),
  };
  const key = JSON.stringify(own);
  if (lastTags?.key !== key) {
    // Without an ID or a name, nothing says that two studies are of one patient.
    const patientKey = idOf(
      own.patientId,
      own.patientName.toUpperCase(),
      own.patientId || own.patientName ? '' : own.studyUid,
    );
    lastTags = { key, tags: { ...own, patientKey, studyId: idOf(patientKey, own.studyUid || own.studyDate) } };
  }
  return lastTags.tags;
}

/** The functional groups that are used (PS3.3 C.7.6.16). Private ones repeat standard tags with other values. */
const MACROS = [
  'PixelMeasuresSequence',
  'PlanePositionSequence',
  'PlaneOrientationSequence',
  'PixelValueTransformationSequence',
  'FrameVOILUTSequence',
  'FrameContentSequence',
  'FramePixelDataPropertiesSequence',
  'CardiacSynchronizationSequence',
  'MREchoSequence',
  'MRDiffusionSequence',
  'MRImageFrameTypeSequence',
  'CTImageFrameTypeSequence',
  'FrameDisplayShutterSequence',
  'FrameAnatomySequence',
  'PatientOrientationInFrameSequence',
  'MRTimingAndRelatedParametersSequence',
  'MRModifierSequence',
  'CTXRayDetailsSequence',
];

/** A frame's tags as if it had a file of its own. */
function withGroups(dataset: Dataset, groups: Dataset | undefined): Dataset {
  return groups ? dataset.overlaidWith([groups, ...MACROS.flatMap((macro) => groups.item(macro) ?? [])]) : dataset;
}

export const frameTags = (dataset: Dataset, index: number): Dataset =>
  withGroups(
    withGroups(dataset, dataset.item('SharedFunctionalGroupsSequence')),
    dataset.items('PerFrameFunctionalGroupsSequence').at(index),
  );

function readVoiTables(tags: Dataset, format: PixelFormat, { intercept }: Rescale): Frame['voiTables'] {
  const signed = !format.modalityTable && (format.type.startsWith('int') || intercept < 0);
  return tags.items('VOILUTSequence').flatMap((item) => {
    const table = tableOfItem(item, signed);
    return table ? { ...table, name: item.text('LUTExplanation') } : [];
  });
}

function readMoment(tags: Dataset, timeSlot: number | undefined): Moment {
  const acquired =
    parseDateTime(tags.text('FrameAcquisitionDateTime')) ??
    parseInstant(tags.text('AcquisitionDate'), tags.text('AcquisitionTime'));
  const mr = tags.text('Modality') === 'MR' ? readMrTags(tags) : {};
  return {
    ...mr,
    imageType: [tags.text('FrameType') || tags.text('ImageType'), tags.text('ComplexImageComponent')].join('\\'),
    echoTime: tags.number('EffectiveEchoTime') ?? tags.number('EchoTime'),
    temporalIndex: timeSlot ?? tags.number('TemporalPositionIndex') ?? tags.number('TemporalPositionIdentifier'),
    triggerTime: tags.number('NominalCardiacTriggerDelayTime') ?? tags.number('TriggerTime'),
    referenceTime: tags.number('FrameReferenceTime'),
    bValue: tags.number('DiffusionBValue') ?? mr.bValue,
    acquisitionNumber: tags.number('AcquisitionNumber'),
    acquisitionTime: acquired && secondsOf(acquired),
  };
}

/** The Cine module (PS3.3 C.7.6.5). Of frames at uneven times it gives the mean. */
function readFrameMilliseconds(dataset: Dataset): number | undefined {
  const steps = dataset.numbers('FrameTimeVector').slice(1);
  return [
    dataset.number('FrameTime') ?? NaN,
    steps.reduce((sum, step) => sum + step, 0) / steps.length,
    1000 / (dataset.number('CineRate') ?? NaN),
    1000 / (dataset.number('RecommendedDisplayFrameRate') ?? NaN),
  ].find((milliseconds) => milliseconds > 0 && milliseconds < Infinity);
}

/** Every frame of an image file. */
export function readFrames(dicom: DicomFile, pixelData: Element, source: SourceFile & { stamp: string }): Frame[] {
  const { dataset } = dicom;
  const format = readPixelFormat(dataset, pixelData, dicom.syntax);
  const count = dataset.number('NumberOfFrames') || 1;
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.frames) {
    throw new InputError(`the header claims ${count} frames, and the limit is ${LIMITS.frames}`);
  }
  const ranges = frameRanges(dicom.bytes, pixelData, format, count);
  const series = readSeriesTags(dataset);
  const shared = withGroups(dataset, dataset.item('SharedFunctionalGroupsSequence'));
  const groups = dataset.items('PerFrameFunctionalGroupsSequence');
  if (groups.length > 0 && groups.length < count)
    throw new InputError(`only ${groups.length} of ${count} frames are described`);
  const { planes, warning } = groups.length > 0 ? { planes: [] } : stackedPlanes(shared, count);
  const timeSlots = dataset.numbers('TimeSlotVector');
  const frameMilliseconds = count > 1 ? readFrameMilliseconds(dataset) : undefined;

  const overlays = readOverlayPlanes(dataset);
  const lossy = isLossy(dicom.syntax, dataset.text('LossyImageCompression'));

  // Frames that share a VOI LUT share its memory.
  const voiTables = new Map<Element | undefined, Frame['voiTables']>();

  const frames = ranges.map((frameRange, index): Frame => {
    const tags = withGroups(shared, groups[index]);
    const plane = groups.length > 0 ? readPlane(tags) : planes[index];
    const calibration = readCalibration(tags, plane !== undefined);
    const { slope, intercept, table, remapped, units, windows, warnings } = readValueScale(
      tags,
      format,
      series.modality,
    );
    const rescale = { slope, intercept };
    const pet = series.modality === 'PT' ? readPetTags(tags) : undefined;
    const moment = readMoment(tags, timeSlots[index]);
    const facts = readImageFacts(tags, series.modality, index, count);
    const voiElement = tags.element('VOILUTSequence');
    const tables = voiTables.get(voiElement) ?? readVoiTables(tags, format, rescale);
    voiTables.set(voiElement, tables);
    return {
      series,
      pixels: {
        ...source,
        ...rescale,
        deflatedAt: dicom.deflatedAt,
        format: table ? { ...format, modalityTable: table } : format,
        ranges: frameRange,
        index,
      },
      instanceUid: dataset.text('SOPInstanceUID'),
      instanceNumber: dataset.number('InstanceNumber') ?? 0,
      framesInFile: count,
      ...calibration,
      plane: calibration.calibration === 'patient' ? plane : undefined,
      thickness: facts.thickness,
      edgeLetters: facts.edgeLetters,
      facts,
      moment,
      units: pet ? petUnits(pet) : units,
      windows,
      voiTables: remapped ? [] : tables,
      // MONOCHROME1 comes with the shape INVERSE, and is inverted once (PS3.3 C.8.11.3.1.2).
      inverted:
        format.photometric === 'MONOCHROME1' ||
        (format.photometric === 'MONOCHROME2' && tags.text('PresentationLUTShape') === 'INVERSE'),
      frameMilliseconds,
      cover: coverOfFrame(tags, format, overlays, { file: source.path, index, framesInFile: count }),
      lossy,
      localizer: moment.imageType.includes('LOCALIZER'),
      pet,
      warnings: warning ? [...warnings, warning] : warnings,
    };
  });
  // An enhanced file that was made from mosaics may still say so, though each of its frames is one slice.
  const isMosaic = groups.length === 0 && count === 1 && dataset.values('ImageType').includes('MOSAIC');
  return isMosaic ? mosaicSlices(dataset, frames[0]) : frames;
}
