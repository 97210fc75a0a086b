import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dcmjsValues, decoderMaker } from '@main/study/dicom/dcmjs-values';
import { Framer } from '@main/study/dicom/framing';
import { plainValues } from '@main/study/dicom/plain-values';
import { BIG_ENDIAN, encodeDataset, EXPLICIT, IMPLICIT } from '../../support/dicom-encode';

/** One of each plain VR, and one whose VR depends on the pixels' sign. */
const TEXTS = `StationAETitle PatientAge Modality StudyDate PixelSpacing AcquisitionDateTime SeriesNumber
  SeriesDescription ImageComments PatientName StationName InstitutionAddress StudyTime StudyInstanceUID TextValue`;
const NUMBERS =
  'Rows TagAngleSecondAxis SimpleFrameList ReferencePixelX0 GraphicData DiffusionBValue PixelPaddingValue';

function only(tags, syntax) {
  const bytes = encodeDataset(tags, syntax);
  const { elements } = new Framer(bytes).dataset(0, {
    explicit: syntax !== IMPLICIT,
    bigEndian: syntax === BIG_ENDIAN,
  });
  return [bytes, [...elements.values()][0]] as const;
}

test('plain values are what dcmjs makes of the same elements, in any character set', () => {
  const text = fc.string({ unit: fc.constantFrom(...'01.,-^=~Az \\\\\0\r\n'), minLength: 1, maxLength: 20 });
  const element = fc.oneof(
    fc.tuple(fc.constantFrom(...TEXTS.split(/\s+/)), text),
    fc.tuple(fc.constantFrom(...NUMBERS.split(' ')), fc.array(fc.nat(65535), { minLength: 1, maxLength: 3 })),
  );
  const sets = fc.constantFrom('ISO_IR 100', 'ISO_IR 192', 'ISO_IR 13', '\\ISO 2022 IR 87', 'GB18030');
  const syntaxes = fc.constantFrom(IMPLICIT, EXPLICIT, BIG_ENDIAN);
  fc.assert(
    fc.property(element, syntaxes, sets, fc.boolean(), ([keyword, value], syntax, names, signed) => {
      const decoder = decoderMaker(...only({ SpecificCharacterSet: names }, syntax), names)();
      const place = only({ [keyword]: value }, syntax);
      expect(plainValues(...place, signed)).toEqual(dcmjsValues(...place, signed, decoder));
    }),
    { seed: 17, numRuns: 800 },
  );
});

test('other letters, escapes and unknown VRs are left to dcmjs', () => {
  for (const PatientName of ['Müller', '\x1b$B;3ED', { vr: 'UN', value: Buffer.from('Smith ') }])
    expect(plainValues(...only({ PatientName }, EXPLICIT), false)).toBeUndefined();
});
