import { EIGENVALUES, fitDiffusion, MOST_TABLE_BYTES } from '@core/api/diffusion';
import { get, put, seriesOf } from '@core/case/case';
import { showInRead } from '@core/case/layout';
import { setMapping } from '@core/case/views';
import { defaultMapping } from '@core/tone/defaults';
import type { Operator } from '@core/tone/mapping';
import { call } from '@renderer/api';
import { setCatalogue } from '@renderer/case/catalogue';
import { caseOf, edit } from '@renderer/case/store';
import { withVolume } from '@renderer/data/volumes';
import { runJob } from '@renderer/state/jobs';

export const showMap = (seriesId: string): void => edit(seriesId, (doc) => showInRead(doc, seriesId));

async function tableAmong(files: File[], kind: string) {
  const file = files.find(({ name }) => name.toLowerCase().includes(kind));
  if (!file) throw new Error(`Choose both files at once. None has “${kind}” in its name.`);
  if (file.size > MOST_TABLE_BYTES) throw new Error(`${file.name}: it is too large to be a table of gradients.`);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

async function toneMap(seriesId: string, operator: Operator): Promise<void> {
  const info = seriesOf(caseOf(seriesId), seriesId);
  if (!info || get(caseOf(seriesId), 'mapping', `${seriesId} slice`)) return;
  const mapping = await withVolume(info, 0, ({ histogram }) => defaultMapping(info, histogram!));
  edit(seriesId, (doc) => setMapping(doc, { seriesId, plane: 'axial', group: 0 }, { ...mapping, operator }));
}

/** Without files it takes those beside the series. */
export const fit = (seriesId: string, files?: File[]): Promise<void> =>
  runJob('Fitting tensors', async (options) => {
    const tables = files && { bval: await tableAmong(files, 'bval'), bvec: await tableAmong(files, 'bvec') };
    const { catalogue, maps, field } = await call(fitDiffusion, { seriesId, tables }, options);
    await setCatalogue(catalogue);
    edit(seriesId, (doc) => put(doc, 'tensor-fit', seriesId, [seriesId], { maps, field }));
    // Fluid diffuses four times as fast as brain, and would take most of a linear window. Confidence crowds near 1.
    for (const name of ['diffusivity', ...EIGENVALUES] as const) await toneMap(maps[name], 'drago');
    await toneMap(maps.confidence, 'tissues');
    showMap(maps.anisotropy);
  });
