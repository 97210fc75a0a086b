import { createHash } from 'node:crypto';
import {
  buildSurface,
  exportSurfaces,
  findMidPlane,
  listStructures,
  measureClearance,
  type BuiltSurface,
} from '@core/api/surfaces';
import type { Recipe } from '@core/surface/recipe';
import type { Host } from '@main/host/host';
import type { Work } from '@main/study/series';
import { buildMesh, stage } from '@main/surface/build';
import { structuresAt } from '@main/surface/structures';
import { route, type Route } from '../route';

/** Of the surfaces that are kept for an export or a reloaded page. */
const CACHED_TRIANGLES = 1_500_000;

export default (host: Host): Route[] => {
  const cache = new Map<string, BuiltSurface>();
  host.studies.on('removed', () => cache.clear());

  async function surfaceOf(recipe: Recipe, work: Work): Promise<BuiltSurface> {
    const { source } = recipe;
    // A file may have been opened again with other contents, and is quick to read.
    const key = 'attachmentId' in source ? null : createHash('sha256').update(JSON.stringify(recipe)).digest('hex');
    const known = key && cache.get(key);
    if (known) return known;
    const { mesh, millilitres, ...rest } = await buildMesh(host, recipe, stage(work, 0, 0.85));
    const { signal, onProgress } = stage(work, 0.85, 1);
    const surface = await work.tasks.run('surface-describe', mesh, { signal, onProgress });
    const built = { ...rest, surface, millilitres: millilitres ?? (surface.closed ? surface.volume / 1000 : null) };
    if (key) cache.set(key, built);
    let total = 0;
    for (const [name, { surface }] of [...cache].reverse()) {
      if ((total += surface.indices.length / 3) > CACHED_TRIANGLES) cache.delete(name);
    }
    return built;
  }

  return [
    route(buildSurface, (recipe, work) =>
      // A threshold or a mask leaves a working copy of the volume behind.
      surfaceOf(recipe, work).finally(
        () => ['threshold', 'mask'].includes(recipe.source.kind) && work.tasks.releaseMemory?.(),
      ),
    ),
    route(measureClearance, async (recipes, work) => {
      const [first, second] = [
        await surfaceOf(recipes[0], stage(work, 0, 0.2)),
        await surfaceOf(recipes[1], stage(work, 0.2, 0.4)),
      ].map(({ surface: { positions, indices, closed } }) => ({ positions, indices, closed }));
      return work.tasks.run('surface-clearance', [first, second], { signal: work.signal });
    }),
    route(findMidPlane, async ({ seriesId }, work) => {
      const volume = await host.volumes.whole({ seriesId, time: 0, suv: false, variant: 'regular' }, work);
      return work.tasks.run('find-mid-plane', volume, { signal: work.signal });
    }),
    route(listStructures, (place, work) => structuresAt(host, place, work)),
    route(exportSurfaces, async ({ recipes, format }, work) => {
      const meshes = [];
      for (const [done, recipe] of recipes.entries()) {
        const { surface } = await surfaceOf(recipe, stage(work, done / recipes.length, (done + 1) / recipes.length));
        meshes.push({ positions: surface.positions, indices: surface.indices, normals: surface.normals[0] });
      }
      return work.tasks.run('surface-encode', { meshes, format }, { signal: work.signal });
    }),
  ];
};
