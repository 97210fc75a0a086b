import fs from 'node:fs/promises';
import path from 'node:path';
import { closeStudy, getCatalogue, getTags, openDemo, openPaths, type Opening } from '@core/api/studies';
import { writeDemo } from '@main/demo/write-demo';
import type { Host } from '@main/host/host';
import { openInto } from '@main/host/open';
import { whenReleased } from '@main/store/private-file';
import { route, type CallWork, type Route } from '../route';

/** Written once, and under its final name only when it is whole. */
async function demoFolder({ folders }: Host, work: CallWork): Promise<string> {
  const folder = path.join(folders.cache, 'demo-study');
  if (await fs.stat(folder).catch(() => false)) return folder;
  await fs.mkdir(folders.cache, { recursive: true, mode: 0o700 });
  const partial = await fs.mkdtemp(`${folder}-`);
  try {
    await writeDemo(partial, work);
    // Another window may have been quicker.
    await whenReleased(() => fs.rename(partial, folder)).catch(() => fs.access(folder));
  } finally {
    await fs.rm(partial, { recursive: true, force: true });
  }
  return folder;
}

export default (host: Host): Route[] => {
  const opened = (opening: Opening) => ({ ...host.studies.catalogue(), ...opening });
  return [
    route(openPaths, async ({ paths, ...options }, work) =>
      opened(await openInto(host, paths, { ...work, ...options })),
    ),
    route(openDemo, async (_, work) => opened(await openInto(host, [await demoFolder(host, work)], work, false))),
    route(getCatalogue, () => ({ ...host.studies.catalogue(), pending: host.pendingPaths.splice(0) })),
    route(closeStudy, async ({ studyId }) => {
      await host.studies.close(studyId);
      void host.tasks.releaseMemory?.();
      return host.studies.catalogue();
    }),
    route(getTags, ({ seriesId, slice, time }, work) => host.studies.get(seriesId).tags(slice, time, work)),
  ];
};
