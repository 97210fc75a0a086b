import type { Dataset } from './dataset';
import { privateTag } from './private-tags';
import type { PetTags } from './suv';
import { parseDateTime, parseInstant, parseZone, type Instant } from './times';

/** UCUM codes of Enhanced PET (PS3.16 CID 84), as the Units and SUV Type of a classic file. */
const CODED_UNITS: Record<string, string[] | undefined> = {
  'Bq/ml': ['BQML'],
  'g/ml{SUVbw}': ['GML', 'BW'],
  'g/ml{SUVlbm}': ['GML', 'LBM'],
  'g/ml{SUVlbm(James128)}': ['GML', 'LBMJAMES128'],
  'g/ml{SUVlbm(Janma)}': ['GML', 'LBMJANMA'],
  'g/ml{SUVibw}': ['GML', 'IBW'],
  'cm2/ml{SUVbsa}': ['CM2ML', 'BSA'],
  '{counts}': ['CNTS'],
};

/** Enhanced PET gives its units with a mapping of the stored values, which need not be the rescale. */
export function petMapping(tags: Dataset): { units: string[]; slope: number; intercept: number } | undefined {
  if (tags.text('Units')) return undefined;
  for (const item of tags.items('RealWorldValueMappingSequence')) {
    const units = CODED_UNITS[item.item('MeasurementUnitsCodeSequence')?.text('CodeValue') ?? ''];
    const [slope, intercept = 0] = [item.number('RealWorldValueSlope'), item.number('RealWorldValueIntercept')];
    if (Array.isArray(units) && slope !== undefined) return { units, slope, intercept };
  }
  return undefined;
}

const secondsFrom = (milliseconds?: number): number | undefined =>
  milliseconds === undefined ? undefined : milliseconds / 1000;

export function readPetTags(tags: Dataset): PetTags {
  const maker = tags.text('Manufacturer');
  const [ge, siemens, philips] = [/^GE\b|^GEMS/i, /siemens|^CPS|^CTI/i, /philips/i].map((name) => name.test(maker));
  const zone = parseZone(tags.text('TimezoneOffsetFromUTC'));
  /** On the clock of the plain times, where the file says how they differ. */
  const dateTime = (text = ''): Instant | undefined => {
    const instant = parseDateTime(text);
    if (instant?.zone === undefined || zone === undefined) return instant;
    return { day: instant.day, seconds: instant.seconds - instant.zone + zone };
  };
  const philipsFactor = (element: number) => tags.number(privateTag(tags, 0x7053, /^Philips PET/i, element, philips));
  const drug = tags.item('RadiopharmaceuticalInformationSequence');
  const [units, suvType = tags.text('SUVType')] = petMapping(tags)?.units ?? [
    tags.text('Units') || tags.text('RescaleType'),
  ];
  const enhanced = tags.text('DecayCorrected');
  return {
    units,
    suvType,
    decayCorrection: enhanced ? (enhanced === 'YES' ? 'START' : 'NONE') : tags.text('DecayCorrection'),
    corrections:
      tags.text('AttenuationCorrected') === 'NO' ? ['none'] : tags.values('CorrectedImage').map(String).filter(Boolean),
    weight: tags.number('PatientWeight'),
    height: tags.number('PatientSize'),
    sex: tags.text('PatientSex'),
    dose: drug?.number('RadionuclideTotalDose'),
    halfLife: drug?.number('RadionuclideHalfLife'),
    injected:
      dateTime(drug?.text('RadiopharmaceuticalStartDateTime')) ??
      parseInstant('', drug?.text('RadiopharmaceuticalStartTime') ?? ''),
    seriesStart: parseInstant(tags.text('SeriesDate'), tags.text('SeriesTime')),
    acquired:
      dateTime(tags.text('FrameAcquisitionDateTime')) ??
      parseInstant(tags.text('AcquisitionDate') || tags.text('SeriesDate'), tags.text('AcquisitionTime')) ??
      dateTime(tags.text('AcquisitionDateTime')),
    correctedTo:
      dateTime(tags.text('DecayCorrectionDateTime')) ??
      dateTime(tags.text(privateTag(tags, 0x0071, /^SIEMENS MED PT$/i, 0x22, siemens))) ??
      dateTime(tags.text(privateTag(tags, 0x0009, /^GEMS_PETD_01/, 0x0d, ge))),
    measuredAt: dateTime(tags.text('FrameReferenceDateTime')),
    frameReference: secondsFrom(tags.number('FrameReferenceTime')),
    frameDuration: secondsFrom(tags.number('ActualFrameDuration') ?? tags.number('FrameAcquisitionDuration')),
    referenceIsFrameStart: ge,
    suvFactor: philipsFactor(0x00),
    activityFactor: philipsFactor(0x09),
  };
}
