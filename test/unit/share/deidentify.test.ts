import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { blankComments } from '@main/share/codestream-comments';
import { Pseudonyms } from '@main/share/pseudonyms';
import { halftone } from '../../support/cli';
import { PET_SUV_FACTOR, PET_TAGS, uidOf, writeSeries } from '../../support/dicom';
import { BIG_ENDIAN, DEFLATED, encodeDataset, EXPLICIT, IMPLICIT } from '../../support/dicom-encode';
import {
  contentItem,
  documentFile,
  GRAPHICS,
  imageItem,
  overlayTags,
  REPORT,
  stateFile,
} from '../../support/documents';
import { ofStudy } from '../../support/studies';
import { mosaics } from '../study/mosaic-fixtures';
import { expectValues, newFolder, opened, ramp, scanned, writeFile, written } from '../study/support';
import { ALL, BASIC, errorsOf, exported, hasValidator } from './support';

describe('de-identification', () => {
  const identity = {
    ...{ PatientName: 'Quixote^Alonso', PatientID: 'MRN7788990', PatientBirthDate: '19310715', PatientAge: '092Y' },
    ...{ AccessionNumber: 'ACC5550123', InstitutionName: 'Toboso Clinic', ReferringPhysicianName: 'Panza^Sancho' },
    ...{ StudyDescription: 'Chest of Mr QUIXOTE', ProtocolName: 'Plan 2024-03-01', ImageComments: 'Rocinante' },
    ...{ DeviceSerialNumber: 'SN4455667', SoftwareVersions: 'alonso build', StationName: 'Windmill' },
    OtherPatientIDsSequence: { PatientID: 'OLD1122334' },
    RequestAttributesSequence: { RequestedProcedureID: 'REQ9988776' },
    SourceImageSequence: {
      ReferencedSOPInstanceUID: uidOf('a/CT/0'),
      PurposeOfReferenceCodeSequence: {
        CodeMeaning: 'Source',
        OperatorsName: 'Dulcinea',
        '00131001': { vr: 'LO', value: 'Cervantes' },
      },
    },
    '00110010': { vr: 'LO', value: 'Vendor' },
    '00111001': { vr: 'SQ', value: { PatientName: 'Cervantes' }, undefinedLength: true },
    '00189998': { vr: 'LO', value: 'Cervantes' },
    '7fe10010': { vr: 'LO', value: 'Cervantes' },
    ...overlayTags(8, 6, () => true),
  };
  const secrets =
    /Quixote|Alonso|7788990|19310715|5550123|Toboso|Panza|Rocinante|4455667|Windmill|1122334|9988776|Dulcinea|Cervantes|2024-?03-?01|092Y/i;

  test.each([
    [EXPLICIT, BASIC],
    [EXPLICIT, ALL],
    [IMPLICIT, ALL],
    [BIG_ENDIAN, ALL],
    [DEFLATED, BASIC],
  ])('leaves no identity and the same volume, in %s', async (syntax, options) => {
    const source = written({ name: 'a', syntax, origin: [3, -4, 5], tags: { ...identity, RescaleSlope: 0.5 } });
    const { text, out, headers, pseudonyms } = await exported(source, options);
    expect(text).not.toMatch(secrets);
    for (const old of ['study', 'frame', 'a/CT', 'a/CT/0']) expect(text).not.toContain(uidOf(old));
    const [before, after] = [await opened(source), await opened(out)];
    expectValues(after, (i, j, k) => ramp(i, j, k) / 2);
    expect(after.volume.grid).toEqual(before.volume.grid);
    expect(pseudonyms).toEqual([{ patient: 'Quixote, Alonso', pseudonym: after.info.patientId }]);
    expect(headers[2].item('SourceImageSequence').text('ReferencedSOPInstanceUID')).toBe(
      headers[0].text('SOPInstanceUID'),
    );
    expect(headers[0].text('PatientAge')).toBe(options === ALL ? '090Y' : '');
    expect(headers[0].text('SeriesDescription')).toBe(options === ALL ? 'a' : '');
    expect(headers[0].items('DeidentificationMethodCodeSequence')).toHaveLength(options === ALL ? 5 : 1);
  });

  test('no text survives in an attribute of a kind that holds names or free text', async () => {
    const { nameMap } = (await import('dcmjs')).default.data.DicomMetaDictionary;
    const texts = Object.entries(nameMap).filter(
      ([, { vr, tag }]) => /^(PN|LT|ST|UT|AE)$/.test(vr) && /^\((?!000[0-4])[\dA-F]{4},[\dA-F]{4}\)$/.test(tag),
    );
    const planted = Object.fromEntries(texts.map(([keyword]) => [keyword, 'Planted']));
    const { text } = await exported(
      written({ tags: { ...planted, PatientName: 'A^B', ReferencedImageSequence: planted } }),
      BASIC,
    );
    expect(texts.length).toBeGreaterThan(200);
    expect(text).not.toContain('Planted');
  });

  test.each([
    ['SeriesDescription', 'Thorax Wu', 'REMOVED'],
    ['SeriesDescription', 'Thorax 4711', 'REMOVED'],
    ['SeriesDescription', 'CT Mueller', 'REMOVED'],
    ['SeriesDescription', 'Seen 3 March 2024', 'REMOVED'],
    ['SeriesDescription', 'Thorax 1.0 B30f', 'Thorax 1.0 B30f'],
    ['ConvolutionKernel', '0171 555-0123', 'REMOVED'],
    ['ConvolutionKernel', 'B30f', 'B30f'],
    ['SoftwareVersions', '11.2.34.567890', '11.2.34.567890'],
  ])('%s “%s” becomes “%s”', async (keyword, text, left) => {
    const tags = { PatientName: 'Müller^Wu', PatientID: '4711', [keyword]: text };
    expect((await exported(written({ dimensions: [8, 6, 1], tags }), ALL)).headers[0].text(keyword)).toBe(left);
  });

  test('shifted dates keep intervals and SUV, also where only the vendor states the time', async () => {
    const folder = newFolder();
    const pet = {
      ...{ Manufacturer: 'SIEMENS', SeriesTime: '150000', '00710010': { vr: 'LO', value: 'SIEMENS MED PT' } },
      '00711022': { vr: 'DT', value: '20240301110000' },
      '00711023': { vr: 'LO', value: 'Cervantes' },
      RadiopharmaceuticalInformationSequence: {
        ...PET_TAGS.RadiopharmaceuticalInformationSequence,
        RadiopharmaceuticalStartDateTime: '20240301100000',
      },
    };
    writeSeries(folder, { modality: 'PT', tags: pet, syntax: IMPLICIT });
    writeSeries(folder, { tags: ofStudy('prior', '20231130', { PatientWeight: 71 }) });
    const { out, text, warnings, kept, headers } = await exported(folder, { ...BASIC, shiftDates: true });
    const [now, prior] = (await scanned(out)).series.map(({ info }) => info);
    expect(text).not.toMatch(/20240301|20231130|Cervantes/);
    expect(now.suv.factor).toBeCloseTo(PET_SUV_FACTOR, 9);
    expect((Date.parse(now.studyDate) - Date.parse(prior.studyDate)) / 864e5).toBe(92);
    expect(now.patientKey).toBe(prior.patientKey);
    expect(new Set(headers.map((tags) => tags.text('Modality') + tags.text('PatientWeight')))).toEqual(
      new Set(['CT', 'PT70']),
    );
    expect(kept.join()).toMatch(/In PET files.*weight/);
    expect(warnings.join()).not.toMatch(/SUV/);

    const basic = await exported(folder, { ...BASIC, keepCharacteristics: true });
    expect(basic.warnings.join()).toMatch(/SUV is not that of the original/);
    expect((await scanned(basic.out)).series.find(({ info }) => info.suv).info.suv.available).toBe(false);
  });

  test('a mosaic keeps its slices and their direction with the vendor’s numbers, and is reported without', async () => {
    const source = written(mosaics({ NumberOfImagesInMosaic: [7], SliceNormalVector: [0, 0, -1], Secret: [424242] }));
    const { out, text } = await exported(source, { ...BASIC, keepSafePrivate: true });
    expect((await opened(out)).volume).toMatchObject({ grid: (await opened(source)).volume.grid });
    expect(text).not.toContain('424242');
    expect((await exported(source, BASIC)).warnings.join()).toMatch(/not arranged as in the original/);
  });

  test('states and key images still find their images; reports are left out, and it is said', async () => {
    const folder = newFolder();
    writeSeries(folder, { name: 'a' });
    writeFile(folder, 'state', stateFile(['a/CT/1'], GRAPHICS));
    const ContentSequence = [contentItem('TEXT', 'Why', { TextValue: 'Rocinante' }), imageItem('a/CT/2')];
    writeFile(folder, 'keys', documentFile('key-objects', { ContentSequence }));
    writeFile(folder, 'report', documentFile('report', REPORT));
    const { out, headers, warnings, text } = await exported(folder, BASIC);
    const [series] = (await scanned(out)).series;
    const of = (modality) => headers.find((tags) => tags.text('Modality') === modality);
    const sliceOf = (item) => series.imagesOf(item.text('ReferencedSOPInstanceUID'))[0].slice;
    expect(sliceOf(of('PR').item('ReferencedSeriesSequence').item('ReferencedImageSequence'))).toBe(1);
    expect(sliceOf(of('KO').items('ContentSequence')[1].item('ReferencedSOPSequence'))).toBe(2);
    expect(text).not.toMatch(/Rocinante|nodule/);
    expect(of('PR').element('GraphicAnnotationSequence')).toBeUndefined();
    expect(warnings.join()).toMatch(/Left out .*report: a report.*drawn annotations/);
  });

  test.each([
    [{ tags: { BurnedInAnnotation: 'YES', BodyPartExamined: 'KNEE' } }, /^Text is burned/, 'NO'],
    [
      { tags: { BodyPartExamined: 'KNEE', 60020100: { vr: 'US', value: 16 } } },
      /^An overlay lies[^:]*: CT[^:]*$/,
      'YES',
    ],
    [{ modality: 'US' }, /^Images of this kind often/, 'YES'],
    [{ tags: { BodyPartExamined: 'HEAD' } }, /^A face/, 'YES'],
    [{ tags: { BodyPartExamined: 'KNEE' } }, /^$/, 'YES'],
  ])('pixels that may identify are warned of, case %#', async (options, warning, removed) => {
    const { warnings, headers } = await exported(written(options), BASIC);
    expect(warnings.join()).toMatch(warning);
    expect(headers[0].text('PatientIdentityRemoved')).toBe(removed);
  });

  test('a JPEG’s comment is blanked, and the image decodes as before', async () => {
    const jpeg = fs.readFileSync('test/fixtures/codecs/grey8.jpg');
    const comment = Buffer.concat([Buffer.of(0xff, 0xfe, 0, 10), Buffer.from('Quixote!')]);
    const fragments = [Buffer.alloc(0), Buffer.concat([jpeg.subarray(0, 2), comment, jpeg.subarray(2)])];
    const source = written({
      dimensions: [24, 16, 1],
      Pixels: Uint8Array,
      syntax: `${IMPLICIT}.4.50`,
      tags: { PixelData: { vr: 'OB', fragments } },
    });
    const { text, out } = await exported(source, BASIC);
    expect(text).not.toContain('Quixote');
    expect((await opened(out)).volume.voxels).toEqual((await opened(source)).volume.voxels);
    const stream = fs.readFileSync('test/fixtures/codecs/grey12.j2k');
    expect(stream.toString('latin1')).toContain('OpenJPEG');
    blankComments(stream);
    expect(stream.toString('latin1')).not.toContain('OpenJPEG');
  });

  test('what lies behind the pixels or in the preamble is not passed on', async () => {
    const [file] = writeSeries(newFolder(), { dimensions: [8, 6, 1] });
    const bytes = Buffer.concat([
      fs.readFileSync(file),
      encodeDataset({ fffcfffc: { vr: 'OB', value: Buffer.from('Quixote!') } }),
    ]);
    bytes.write('Quixote');
    fs.writeFileSync(file, bytes);
    expect((await exported(file, ALL)).text).not.toContain('Quixote');
  });

  test.skipIf(!hasValidator)('the demo study is as valid afterwards as before, through the command', async () => {
    const [demo, out] = [newFolder(), newFolder()];
    await halftone('demo', demo);
    const { code, out: printed } = await halftone(
      'export',
      demo,
      '--deidentify',
      '--shift-dates',
      '--out',
      out,
      '--json',
    );
    expect([code, JSON.parse(printed).studies]).toEqual([0, 1]);
    const series = path.join(out, 'DICOM/PA000001/ST000001');
    const firsts = fs.readdirSync(series).map((name) => path.join(series, name, 'IM000001'));
    expect(firsts).toHaveLength(2);
    expect([...firsts, path.join(out, 'DICOMDIR')].flatMap(errorsOf)).toEqual([]);
    expect((await halftone('export', demo, '--shift-dates', '--out', newFolder())).code).toBe(2);
    expect((await halftone('export', demo, '--deidentify', '--out', path.join(out, 'a.nii'))).code).toBe(2);
  });

  test('any two dates of a patient keep their distance, and UIDs stay valid and distinct', () => {
    const day = fc
      .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
      .map((date) => date.toISOString().slice(0, 10));
    const parse = (text) => Date.parse(text.replace(/(\d{4})(\d\d)(\d\d)/, '$1-$2-$3'));
    const property = fc.property(fc.uint8Array({ minLength: 32 }), day, day, (key, a, b) => {
      const pseudonyms = new Pseudonyms(key);
      const [first, second] = [a, b].map((date) => parse(pseudonyms.shifted(date.replaceAll('-', ''), 'patient')));
      expect(first - second).toBe(parse(a) - parse(b));
      expect(parse(a) - first).toBeGreaterThanOrEqual(365 * 864e5);
      expect(pseudonyms.uid(a)).toMatch(/^2\.25\.[1-9]\d{0,38}$/);
      expect(pseudonyms.uid(a) === pseudonyms.uid(b)).toBe(a === b);
    });
    fc.assert(property, { seed: 20 });
  });
});
