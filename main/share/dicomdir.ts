// The index of a file-set (PS3.3 annex F).
import { newUid } from '@main/export/dicom-study';
import { date, identifier, time } from '@main/export/dicom-values';
import type { Dataset } from '@main/study/dicom/dataset';
import { tagOfKeyword, vrOfTag } from '@main/study/dicom/dictionary';
import type { DicomFile } from '@main/study/dicom/file';
import { SYNTAX } from '@main/study/dicom/syntaxes';
import { groupBy } from '@main/study/grouping';
import { encodeTags, fileStart, unsigned, type Tags } from './elements';
import { dummyOf } from './profile';

/** A file's place, and the keys of its patient's, its study's, its series' and its own record. */
export interface Listed {
  place: string[];
  records: Tags[];
}

/** A record's type and its keys. Those that end in `?` may be empty, and those in `!` may be absent. */
type Kind = [type: string, keys: string];

const CONTENT = 'InstanceNumber ContentDate ContentTime';
const LABEL = 'ContentLabel ContentDescription? ContentCreatorName?';
const LEVELS: Kind[] = [
  ['PATIENT', 'PatientName? PatientID'],
  ['STUDY', 'StudyDate StudyTime AccessionNumber? StudyDescription? StudyInstanceUID StudyID'],
  ['SERIES', 'Modality SeriesInstanceUID SeriesNumber SeriesDescription!'],
];

/** By the end of the SOP class (PS3.3 F.5). Everything else is an image. */
const KINDS: [RegExp, ...Kind][] = [
  [/\.481\.2$/, 'RT DOSE', 'InstanceNumber DoseSummationType'],
  [/\.481\.3$/, 'RT STRUCTURE SET', 'InstanceNumber StructureSetLabel StructureSetDate? StructureSetTime?'],
  [/\.481\.[58]$/, 'RT PLAN', 'InstanceNumber RTPlanLabel RTPlanDate? RTPlanTime?'],
  [/\.481\.[4679]$/, 'RT TREAT RECORD', 'InstanceNumber TreatmentDate? TreatmentTime?'],
  [
    /\.1\.1\.11\.\d+$/,
    'PRESENTATION',
    `InstanceNumber PresentationCreationDate PresentationCreationTime ${LABEL} ReferencedSeriesSequence!`,
  ],
  [/\.88\.59$/, 'KEY OBJECT DOC', `${CONTENT} ConceptNameCodeSequence!`],
  [/\.88\.\d+$/, 'SR DOCUMENT', `${CONTENT} CompletionFlag VerificationFlag ConceptNameCodeSequence!`],
  [
    /\.104\.\d+$/,
    'ENCAP DOC',
    'InstanceNumber ContentDate? ContentTime? DocumentTitle? ConceptNameCodeSequence? MIMETypeOfEncapsulatedDocument',
  ],
  [/\.1\.1\.9\.\d+\.\d+$/, 'WAVEFORM', CONTENT],
  [/\.66$/, 'RAW DATA', CONTENT],
  [/\.66\.[13]$/, 'REGISTRATION', `${CONTENT} ${LABEL}`],
  [/\.66\.2$/, 'FIDUCIAL', `${CONTENT} ${LABEL}`],
  [/\.66\.5$/, 'SURFACE', `${CONTENT} ${LABEL}`],
  [/\.67$/, 'VALUE MAP', `${CONTENT} ${LABEL}`],
];

const ITEM_KEYS =
  'CodeValue! CodingSchemeDesignator! CodeMeaning! SeriesInstanceUID! ReferencedImageSequence! ReferencedSOPClassUID! ReferencedSOPInstanceUID!';

const VALID: Partial<Record<string, (text: string) => string>> = { DA: date, TM: time, SH: identifier(16) };

/** A key that must have a value gets a placeholder where the file has none. The file itself is not changed. */
function keysOf(dataset: Dataset, keys: string): Tags {
  const tags: Tags = {};
  for (const key of keys.split(' ')) {
    const keyword = key.replace(/[?!]$/, '');
    const vr = vrOfTag(tagOfKeyword(keyword)) ?? '';
    const value =
      vr === 'SQ'
        ? dataset.items(keyword).map((item) => keysOf(item, ITEM_KEYS))
        : (VALID[vr] ?? String)(dataset.text(keyword));
    if (value.length > 0 || key.endsWith('?')) tags[keyword] = value;
    else if (key === keyword) tags[keyword] = vr === 'UI' ? newUid() : /^(IS|SH|LO)$/.test(vr) ? '0' : dummyOf(vr);
  }
  return tags;
}

export function recordsOf({ dataset, meta, syntax }: Omit<DicomFile, 'bytes'>, place: string[]): Tags[] {
  const sopClass = meta.text('MediaStorageSOPClassUID');
  const [, ...own] = KINDS.find(([end]) => end.test(sopClass)) ?? [null, 'IMAGE', 'InstanceNumber'];
  const records = [...LEVELS, own].map(([type, keys]): Tags => {
    const tags = keysOf(dataset, keys);
    const ascii = /^[ -~]*$/.test(JSON.stringify(tags));
    return { DirectoryRecordType: type, ...(!ascii && { SpecificCharacterSet: 'ISO_IR 192' }), ...tags };
  });
  const verified = dataset.items('VerifyingObserverSequence').map((item) => item.text('VerificationDateTime'));
  Object.assign(records[LEVELS.length], verified.length > 0 && { VerificationDateTime: verified.sort().at(-1) }, {
    ReferencedFileID: place.join('\\'),
    ReferencedSOPClassUIDInFile: sopClass,
    ReferencedSOPInstanceUIDInFile: meta.text('MediaStorageSOPInstanceUID'),
    ReferencedTransferSyntaxUIDInFile: syntax,
  });
  return records;
}

interface Entry {
  tags: Tags;
  next?: Entry;
  lower?: Entry;
  offset: number;
}

/** Each record, followed by those below it. `level` counts the folders below DICOM. */
function entriesOf(files: Listed[], level: number): { all: Entry[]; first?: Entry; last?: Entry } {
  if (level > LEVELS.length) return { all: [] };
  const branches = groupBy(files, ({ place }) => place[level + 1]).map((group): Entry[] => {
    const below = entriesOf(group, level + 1);
    return [{ tags: group[0].records[level], lower: below.first, offset: 0 }, ...below.all];
  });
  branches.forEach(([entry], n) => (entry.next = branches.at(n + 1)?.[0]));
  return { all: branches.flat(), first: branches.at(0)?.[0], last: branches.at(-1)?.[0] };
}

const ITEM_HEAD_BYTES = 8;

export function encodeDicomdir(files: Listed[]): Buffer {
  const { all, first, last } = entriesOf(files, 0);
  const offsetOf = (entry?: Entry): Buffer => unsigned(entry?.offset ?? 0, 4);
  const recordOf = ({ tags, next, lower }: Entry): Tags => ({
    ...tags,
    OffsetOfTheNextDirectoryRecord: offsetOf(next),
    RecordInUseFlag: unsigned(0xffff, 2),
    OffsetOfReferencedLowerLevelDirectoryEntity: offsetOf(lower),
  });
  const start = fileStart('1.2.840.10008.1.3.10', newUid(), SYNTAX.explicit);
  const bodyOf = (entries: Entry[]): Buffer =>
    encodeTags({
      FileSetID: '',
      OffsetOfTheFirstDirectoryRecordOfTheRootDirectoryEntity: offsetOf(first),
      OffsetOfTheLastDirectoryRecordOfTheRootDirectoryEntity: offsetOf(last),
      FileSetConsistencyFlag: unsigned(0, 2),
      DirectoryRecordSequence: entries.map(recordOf),
    });
  let at = start.length + bodyOf([]).length;
  for (const entry of all) {
    entry.offset = at;
    at += ITEM_HEAD_BYTES + encodeTags(recordOf(entry)).length;
  }
  return Buffer.concat([start, bodyOf(all)]);
}
