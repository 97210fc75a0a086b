import { makeMeasurementReport } from '@core/api/results';
import type { Case } from '@core/case/case';
import { plainLine } from '@core/print/text';
import { omissionText } from '@core/results/of-case';
import { displayName } from '@core/study/series';
import { safeFileName } from '@core/text';
import { call } from '@renderer/api';
import { isIdentityHidden } from '@renderer/state/identity';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { downloadDicom } from '@renderer/ui/download-dicom';
import { shownResults } from '@renderer/views/shown-results';

/** Saves a structured report for each of the case's studies that has measurements, and says what is in none. */
export function saveReports(doc: Case): Promise<void> {
  const hidden = isIdentityHidden();
  return runJob('Writing the report', async (options) => {
    const { studies, omissions } = await shownResults(doc, options);
    if (studies.length === 0) throw new Error(`Nothing here can go into a DICOM report. ${omissionText(omissions)}`);
    const files: [string, Uint8Array][] = [];
    for (const [n, { info, results }] of studies.entries()) {
      const name = safeFileName(plainLine(`${n + 1} ${info.studyDate} ${displayName(info.patientName)}`));
      files.push([name, await call(makeMeasurementReport, { results }, { signal: options.signal })]);
    }
    const [{ info }] = studies;
    const whose = hidden ? [] : [studies.length === 1 ? info.studyDate : '', displayName(info.patientName)];
    downloadDicom(files, plainLine(['Measurements', ...whose].join(' ')));
    if (studies.length > 1) report(`There is a report for each of ${studies.length} studies.`);
    if (hidden) report('A DICOM report names its patient, although the screen hides the identity.', 'warning');
    if (omissions.length > 0) report(`Left out of the report. ${omissionText(omissions)}`, 'warning');
  });
}
