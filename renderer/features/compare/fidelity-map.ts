import type { Grid } from '@core/geometry/grid';
import { isSame, memoize } from '@core/memo';
import type { Fidelity } from '@core/tone/fidelity';
import { modeOf } from '@core/projection/projection';
import type { View } from '@core/view/view';
import { faces, type PlanePicture } from '@renderer/views/overlays/plane-picture';
import type { Numbers } from './numbers';

export const MAP_MEANING = 'Red: where the greys lose the values’ structure';

const MOST_OPAQUE = 0.8;

const pictureOf = memoize(({ map }: Fidelity, grid: Grid, axis: 0 | 1 | 2, place: number): PlanePicture => {
  const image = new ImageData(map.width, map.height);
  map.data.forEach((fidelity, n) => image.data.set([255, 40, 20, MOST_OPAQUE * (255 - fidelity)], 4 * n));
  return { grid, axis, place, image };
});

/** The map for a pane, where that shows the very slice that it is of. */
export function fidelityMapOf({ rows, plane }: Numbers, view: View, grid: Grid): PlanePicture | null {
  if (view.comparison || !modeOf(view.projection).thin || !faces(view.camera, { ...plane, grid })) return null;
  const fidelity = rows.find(({ mapping }) => isSame(mapping, view.mapping))?.fidelity;
  return fidelity ? pictureOf(fidelity, grid, plane.axis, plane.place) : null;
}
