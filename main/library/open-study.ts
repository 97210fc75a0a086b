import { InputError } from '@core/errors';
import { joinFindings, type Findings } from '@main/study/findings';
import { groupBy } from '@main/study/grouping';
import { scanFindings } from '@main/study/scan';
import type { Scan, Work } from '@main/study/series';
import { isMissing } from './copies';
import { unpack } from './entry';
import type { Index } from './library-index';
import { update } from './update';

/**
 * A study from the headers in the index. Its folders are looked through first, and only the files that are new or
 * changed are read.
 */
export async function scanStudy(index: Index, studyId: string, work: Work): Promise<Scan> {
  const known = await index.ask('filesOf', studyId);
  const [present, missing]: string[][] = [[], []];
  for (const files of groupBy(known, ({ root }) => root)) {
    const [{ root }] = files;
    if (await isMissing(root)) missing.push(root);
    else {
      await update(index, root, { folders: [...new Set(files.map(({ folder }) => folder))] }, work);
      present.push(root);
    }
  }
  const { files, own, beside } = await index.ask('studyUnder', studyId, present);
  if (files.length === 0)
    throw new InputError(
      missing.length > 0
        ? `${missing[0]} is not there. Connect its drive, and try again.`
        : 'The files of this study are no longer there.',
    );
  const findings = joinFindings(own.map(unpack<Findings>));
  // A file that cannot be read may be one of the study's.
  const skipped = findings.objects.length > 0 ? beside.map(unpack<Findings>) : [];
  const found = await scanFindings([files[0].folder], joinFindings([findings, ...skipped]), work);
  const reached = new Set(files.map(({ instance }) => instance));
  const lost = new Set(known.map(({ instance }) => instance).filter((instance) => !reached.has(instance))).size;
  const cause = missing.length > 0 ? 'on a drive that is missing' : 'no longer there';
  const warning = `${lost} of this study’s files ${lost === 1 ? 'is' : 'are'} ${cause}.`;
  for (const { info } of found.series) if (lost > 0 && info.format === 'dicom') info.warnings.unshift(warning);
  return found;
}
