import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { indexToWorld, worldToIndex } from '@core/geometry/grid';
import { distance, dot, normalize, subtract } from '@core/geometry/vector';
import { degrees } from '@core/numbers';
import { vertexAt } from '@core/surface/mesh';
import { recipeSchema } from '@core/surface/recipe';
import routes from '@main/api/routes/surfaces';
import { createHost } from '@main/host/host';
import { openInto } from '@main/host/open';
import { userFolders } from '@main/store/folders';
import { vertexNormals } from '@main/surface/smoothing';
import { tasks } from '../../support/inline-tasks';

export const work = { tasks };

export const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'halftone-surface-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

export function write(name, content) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

/** A host with these paths open, and the API's handlers on it. */
export async function opened(...paths) {
  const host = createHost(tasks, userFolders(folder));
  if (paths.length > 0) await openInto(host, paths, work, false);
  const [build, clearance, midPlane, list, exported] = routes(host);
  const { series, attachments } = host.studies.catalogue();
  return {
    host,
    seriesId: series[0]?.id,
    attachmentId: attachments[0]?.id,
    build: (source, rest = {}) => build.handle(recipeSchema.parse({ source, ...rest }), work),
    clearance: (...recipes) =>
      clearance.handle(
        recipes.map((recipe) => recipeSchema.parse(recipe)),
        work,
      ),
    midPlane: () => midPlane.handle({ seriesId: series[0].id }, work),
    list: (place) => list.handle(place, work),
    exported: (recipes, format) =>
      exported.handle({ recipes: recipes.map((recipe) => recipeSchema.parse(recipe)), format }, work),
  };
}

/** Whether each edge is walked exactly once in each direction. */
export function isWatertight({ indices }) {
  const edges = new Set();
  const ends = (at) => [indices[at], indices[at % 3 === 2 ? at - 2 : at + 1]];
  for (let at = 0; at < indices.length; at++) edges.add(ends(at).join());
  return edges.size === indices.length && indices.every((_, at) => edges.has(ends(at).reverse().join()));
}

export const vectorsOf = (floats) => Array.from({ length: floats.length / 3 }, (_, vertex) => vertexAt(floats, vertex));

/** The furthest that a vertex lies from a sphere. */
export const offSphere = ({ positions }, center, radius) =>
  vectorsOf(positions).reduce((worst, point) => Math.max(worst, Math.abs(distance(point, center) - radius)), 0);

/** The most degrees that a normal leans from a sphere's. Terraces lean far. */
export function worstTilt(mesh, center) {
  const normals = vectorsOf(vertexNormals(mesh));
  const cosines = vectorsOf(mesh.positions).map((point, at) => dot(normals[at], normalize(subtract(point, center))));
  return degrees(Math.acos(cosines.reduce((a, b) => Math.min(a, b))));
}

export function isInside({ grid, coverage }, point) {
  const [i, j, k] = worldToIndex(grid, point).map(Math.round);
  const [columns, rows] = grid.dimensions;
  return i >= 0 && j >= 0 && i < columns && j < rows && coverage[i + columns * (j + rows * k)] > 127;
}

/** Against a volume whose voxels other than 0 are inside, on that volume's grid. */
export function dice(mask, { grid, voxels, slope, intercept }) {
  const [columns, rows] = grid.dimensions;
  let [both, each] = [0, 0];
  voxels.forEach((stored, at) => {
    const ours = isInside(
      mask,
      indexToWorld(grid, [at % columns, Math.floor(at / columns) % rows, Math.floor(at / columns / rows)]),
    );
    const theirs = stored * slope + intercept !== 0;
    both += ours && theirs;
    each += ours + theirs;
  });
  return (2 * both) / each;
}
