import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Opening } from '@core/api/studies';
import { databaseFolderOf } from '@main/layers/manifest';
import { scan } from '@main/study/scan';
import type { ScanOptions } from '@main/study/series';
import { EarlyScan } from './early-scan';
import type { Host } from './host';
import { scanWithSeries } from './lone-slice';

const studiesAmong = (paths: string[]): string[] => paths.filter((item) => !databaseFolderOf(item));

/** Begins to read the headers of the host's pending paths, ahead of the page that will open them. */
export function scanEarly(host: Host): void {
  const studies = studiesAmong(host.pendingPaths.map((item) => path.resolve(item)));
  if (studies.length > 0) host.earlyScan = new EarlyScan(studies, host.tasks);
}

/** Scans paths into the host's studies. Image-layer databases among them are only named. */
export async function openInto(
  host: Host,
  given: string[],
  options: ScanOptions & { withSeries?: boolean },
  remember = true,
): Promise<Opening> {
  const paths = given.map((item) => path.resolve(item));
  const studies = studiesAmong(paths);
  const withSeries = options.withSeries && !options.raw;
  const early = withSeries && isDeepStrictEqual(host.earlyScan?.paths, studies) ? host.earlyScan : undefined;
  if (early) host.earlyScan = undefined;
  const found =
    studies.length > 0
      ? await (early?.takeOver(options) ?? (withSeries ? scanWithSeries : scan)(studies, options))
      : null;
  if (found) await host.studies.add(found);
  // Settings that cannot be saved are reported where they are read, and must not keep a study from opening.
  if (remember && !options.raw) await host.settings.remember(paths).catch(() => {});
  return {
    opened: found?.series.map(({ info }) => info.id) ?? [],
    databases: paths.flatMap((item) => databaseFolderOf(item) ?? []),
  };
}
