import { makeEncapsulatedPdf, makePdf, makeSecondaryCaptures } from '@core/api/print';
import { headerOf } from '@main/export/document-tags';
import { encapsulatedPdf } from '@main/export/encapsulated-pdf';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
  route(makePdf, (request, { tasks, ...options }) => tasks.run('write-pdf', request, options)),

  route(makeEncapsulatedPdf, ({ seriesId, ...request }, work) => encapsulatedPdf(studies.get(seriesId), request, work)),

  route(makeSecondaryCaptures, async ({ seriesId, ...request }, work) => {
    const source = await headerOf(studies.get(seriesId), 'a Secondary Capture', work);
    const { tasks, ...options } = work;
    return tasks.run('write-secondary-captures', { ...request, source }, options);
  }),
];
