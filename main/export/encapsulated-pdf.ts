// PS3.3 A.45.1.
import type { PdfRequest } from '@core/api/print';
import type { Series, Work } from '@main/study/series';
import { shortText } from './dicom-values';
import { documentTags, headerOf } from './document-tags';

const ENCAPSULATED_PDF = '1.2.840.10008.5.1.4.1.1.104.1';
/** After the Secondary Captures'. */
const SERIES_NUMBER = 9002;

/** These pages as a DICOM file in the study of `series`. */
export async function encapsulatedPdf(
  series: Series,
  { description, ...request }: PdfRequest & { description: string },
  work: Work,
): Promise<Uint8Array> {
  const { tasks, ...options } = work;
  const header = await headerOf(series, 'a PDF', work);
  const pdf = await tasks.run('write-pdf', request, options);
  const tags = {
    ...documentTags(header, SERIES_NUMBER, description),
    SOPClassUID: ENCAPSULATED_PDF,
    Modality: 'DOC',
    ConversionType: 'WSD',
    AcquisitionDateTime: '',
    BurnedInAnnotation: 'YES',
    DocumentTitle: shortText(description),
    ConceptNameCodeSequence: [],
    MIMETypeOfEncapsulatedDocument: 'application/pdf',
    EncapsulatedDocument: new Uint8Array(pdf).buffer,
    // The element itself is padded to an even length.
    EncapsulatedDocumentLength: pdf.length,
  };
  return tasks.run('encode-dicom', tags, { signal: work.signal });
}
