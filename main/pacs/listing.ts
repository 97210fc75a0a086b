// What a node says that it holds.
import type { FoundStudy, SearchResult } from '@core/pacs/query';
import { formatDate } from '@main/study/dicom/times';
import { LIMITS } from '@main/study/limits';
import { isUid } from './instance';
import { orRefusal, Refusal, UID_OF_LEVEL, type Keys, type Level, type Matches, type Peer } from './peer';

const asking = (keywords: string): Keys => Object.fromEntries(keywords.split(' ').map((keyword) => [keyword, '']));

const STUDY_KEYS = asking(
  'StudyInstanceUID PatientName PatientID PatientBirthDate StudyDate StudyDescription AccessionNumber ModalitiesInStudy NumberOfStudyRelatedInstances',
);

/** Some nodes write 0 for a count that they do not keep. */
const countOf = (text: string): number | null => (/^\d+$/.test(text) && Number(text)) || null;

export async function findStudies(peer: Peer, keys: Keys, most: number): Promise<SearchResult> {
  const { rows, more } = await peer.find('STUDY', { ...STUDY_KEYS, ...keys }, most);
  const studies = rows.map((row): FoundStudy => ({
    studyUid: row.StudyInstanceUID,
    patientName: row.PatientName.replace(/[\^= ]+$/, ''),
    patientId: row.PatientID,
    birthDate: formatDate(row.PatientBirthDate),
    studyDate: formatDate(row.StudyDate),
    description: row.StudyDescription,
    accession: row.AccessionNumber,
    modalities: row.ModalitiesInStudy.split('\\').filter(Boolean),
    files: countOf(row.NumberOfStudyRelatedInstances),
  }));
  return { studies: studies.sort((a, b) => b.studyDate.localeCompare(a.studyDate)), more };
}

/** Anonymisers reuse UIDs, so a node may hold one for several patients. */
export async function studiesWithUid(peer: Peer, studyUid: string): Promise<FoundStudy[]> {
  const { studies } = await findStudies(peer, { StudyInstanceUID: studyUid }, 1000);
  return studies.filter((study) => study.studyUid === studyUid);
}

export interface ListedSeries {
  seriesUid: string;
  modality: string;
  /** The most that the node has stated or listed. */
  files: number;
  instanceUids: string[];
  /** Whether `instanceUids` are all. */
  exhaustive: boolean;
  /** Empty unless the node gives each instance's. */
  sopClasses: string[];
}

export interface Listing {
  series: ListedSeries[];
  /** Whether `series` are all. */
  exhaustive: boolean;
}

/** One row for each UID. A refused search is a list that stops short, since the files may still be given. */
async function findBelow(peer: Peer, level: Level, above: Keys, keywords: string): Promise<Matches> {
  const own = UID_OF_LEVEL[level];
  const found = await orRefusal(peer.find(level, { ...asking(`${own} ${keywords}`), ...above }, LIMITS.files));
  if (found instanceof Refusal) return { rows: [], more: true };
  const rows = found.rows.filter((row) => Object.keys(above).every((key) => ['', above[key]].includes(row[key])));
  const usable = rows.filter((row) => isUid(row[own]));
  return {
    rows: [...new Map(usable.map((row) => [row[own], row])).values()],
    more: found.more || usable.length === 0 || usable.length < rows.length,
  };
}

export async function listStudy(peer: Peer, studyUid: string): Promise<Listing> {
  const study = { StudyInstanceUID: studyUid };
  const found = await findBelow(peer, 'SERIES', study, 'Modality NumberOfSeriesRelatedInstances');
  const series: ListedSeries[] = [];
  for (const { SeriesInstanceUID, Modality, NumberOfSeriesRelatedInstances } of found.rows) {
    const { rows, more } = await findBelow(peer, 'IMAGE', { ...study, SeriesInstanceUID }, 'SOPClassUID');
    const stated = countOf(NumberOfSeriesRelatedInstances);
    const sopClasses = [...new Set(rows.map((row) => row.SOPClassUID))];
    const exhaustive = stated === null ? !more : rows.length === stated || (!more && rows.length > stated);
    series.push({
      seriesUid: SeriesInstanceUID,
      modality: Modality,
      files: Math.max(stated ?? 0, rows.length),
      instanceUids: rows.map((row) => row.SOPInstanceUID),
      exhaustive,
      sopClasses: exhaustive && sopClasses.every(isUid) ? sopClasses : [],
    });
  }
  return { series, exhaustive: !found.more };
}
