// PS3.3 A.35.13, with the content of PS3.16 TID 1500.
import { InputError } from '@core/errors';
import type { Result } from '@core/results/result';
import type { Studies } from '@main/host/studies';
import { groupBy } from '@main/study/grouping';
import type { Work } from '@main/study/series';
import { code } from '../dicom-values';
import { documentTags, headerOf } from '../document-tags';
import { dcm, OWN_SCHEME, sct } from './codes';
import { coded, container, item, text, uidRef, type Item } from './content-items';
import { measurementGroup } from './measurement-group';
import { SourceImages } from './source-images';

const COMPREHENSIVE_3D_SR = '1.2.840.10008.5.1.4.1.1.88.34';
const SERIES_NUMBER = 9003;
/** Halftone knows nothing of its user, and names itself as the observer. */
const DEVICE_UID = '2.25.96143207550318926140738211590423687215';

const CONTEXT = [
  item(
    'HAS CONCEPT MOD',
    dcm('121049', 'Language of Content Item and Descendants'),
    coded(code('en', 'RFC5646', 'English')),
  ),
  item('HAS OBS CONTEXT', dcm('121005', 'Observer Type'), coded(dcm('121007', 'Device'))),
  item('HAS OBS CONTEXT', dcm('121012', 'Device Observer UID'), uidRef(DEVICE_UID)),
  item('HAS OBS CONTEXT', dcm('121015', 'Device Observer Model Name'), text('Halftone')),
  item('HAS CONCEPT MOD', dcm('121058', 'Procedure reported'), coded(sct('363679005', 'Imaging procedure'))),
];

/** One DICOM series may have been opened as several. */
function evidenceOf(sources: SourceImages[]): Item[] {
  const named = sources.filter(({ evidence }) => evidence.length > 0);
  return groupBy(named, ({ series }) => series.info.seriesUid).map((parts) => ({
    SeriesInstanceUID: parts[0].series.info.seriesUid,
    ReferencedSOPSequence: [
      ...new Map(
        parts.flatMap(({ evidence }) => evidence).map((file) => [file.ReferencedSOPInstanceUID, file]),
      ).values(),
    ],
  }));
}

/** These results as a DICOM file in their study. It refuses results of several studies, and so of several patients. */
export async function measurementReport(studies: Studies, results: Result[], work: Work): Promise<Uint8Array> {
  const all = [...new Set(results.map(({ seriesId }) => seriesId))].map((id) => studies.get(id));
  const { studyId, studyUid } = all[0].info;
  if (all.some(({ info }) => info.studyId !== studyId || info.derivedFrom))
    throw new InputError('A report can hold only what was measured on the acquired images of one study.');
  const header = await headerOf(all[0], 'a report', work);
  const objects = studies.objectsOf(studyId);
  const sources = new Map(all.map((series) => [series.info.id, new SourceImages(series, objects)]));
  const groups = results.map((result) => measurementGroup(result, sources.get(result.seriesId)!));
  const evidence = evidenceOf([...sources.values()]);
  const tags = {
    ...documentTags(header, SERIES_NUMBER, 'Halftone measurements'),
    SOPClassUID: COMPREHENSIVE_3D_SR,
    Modality: 'SR',
    CodingSchemeIdentificationSequence: [{ CodingSchemeDesignator: OWN_SCHEME, CodingSchemeName: 'Halftone' }],
    ReferencedPerformedProcedureStepSequence: [],
    PerformedProcedureCodeSequence: [],
    // Measurements are no whole report of a study, and nobody has signed them.
    CompletionFlag: 'PARTIAL',
    VerificationFlag: 'UNVERIFIED',
    ...(evidence.length > 0 && {
      CurrentRequestedProcedureEvidenceSequence: [{ StudyInstanceUID: studyUid, ReferencedSeriesSequence: evidence }],
    }),
    ConceptNameCodeSequence: dcm('126000', 'Imaging Measurement Report'),
    ...container([...CONTEXT, item('CONTAINS', dcm('126010', 'Imaging Measurements'), container(groups))], '1500'),
  };
  return work.tasks.run('encode-dicom', tags, { signal: work.signal });
}
