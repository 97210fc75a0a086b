import type { DocumentContent, ReportItem } from '@core/documents/report';
import type { Studies } from '@main/host/studies';
import type { Series, Work } from '@main/study/series';
import { imagesOf } from './references';
import type { StoredItem } from './structured-report';

function withPlaces({ reference, children, ...item }: StoredItem, series: Series[]): ReportItem {
  const found = reference ? imagesOf(reference, series) : [];
  // A whole loop or volume is reached by its first frame.
  const meant = reference?.frames.length === 0 ? found.slice(0, 1) : found;
  const places = meant.map(({ series: { info }, image: { slice, time, inMosaic } }) => {
    return { seriesId: info.id, slice, time, pixel: inMosaic ? undefined : reference?.pixel };
  });
  return { ...item, places, children: children.map((child) => withPlaces(child, series)) };
}

export async function documentContent(studies: Studies, id: string, { tasks, signal }: Work): Promise<DocumentContent> {
  const { file, info } = studies.attachment(id);
  const source = { file, path: info.path, isPdf: info.kind === 'pdf' };
  const content = await tasks.run('read-document', source, { signal, urgent: true });
  if ('pdf' in content) return content;
  return { report: { ...content.report, root: withPlaces(content.report.root, studies.ofPatient(info.patientKey)) } };
}
