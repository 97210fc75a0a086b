import { makeMeasurementReport } from '@core/api/results';
import { measurementReport } from '@main/export/report/measurement-report';
import type { Host } from '@main/host/host';
import { route, type Route } from '../route';

export default ({ studies }: Host): Route[] => [
  route(makeMeasurementReport, ({ results }, work) => measurementReport(studies, results, work)),
];
