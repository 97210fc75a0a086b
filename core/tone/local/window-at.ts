import { worldToIndex } from '../../geometry/grid';
import type { Vec3 } from '../../geometry/vector';
import type { SliceSource } from '../../volume/plane';
import { nearestVoxel } from '../../volume/sample';
import type { ToneField } from './field';
import { pointToner } from './tone-voxels';

/** The slope is taken over this share of the curve's span, to either side: 13 HU on CT. */
const REACH = 1 / 200;

/** Of the 3 × 3 voxels around one in its slice, so that noise does not make the window jump. */
function medianAround(source: SliceSource, [i, j, k]: Vec3): number | undefined {
  const { grid, slope, intercept } = source.layout;
  const [columns, rows] = grid.dimensions;
  const voxels = source.slice(k);
  const around = [j - 1, j, j + 1]
    .flatMap((row) => [i - 1, i, i + 1].map((column) => [column, row]))
    .filter(([column, row]) => column >= 0 && column < columns && row >= 0 && row < rows)
    .map(([column, row]) => (voxels?.[row * columns + column] ?? NaN) * slope + intercept)
    .filter(Number.isFinite);
  return around.sort((a, b) => a - b).at(around.length >> 1);
}

/** The window that gives the tissue at a point the same grey and contrast. Null outside, and where all is black or white. */
export function windowAt(source: SliceSource, field: ToneField, point: Vec3): { center: number; width: number } | null {
  const voxel = nearestVoxel(source.layout, point);
  const value = voxel ? medianAround(source, voxel) : undefined;
  if (value === undefined) return null;
  const [toner, reach] = [pointToner(field, source.layout), REACH * field.tone.curve.span];
  const [below, above] = [-reach, reach].map((step) => toner(...worldToIndex(source.layout.grid, point), value + step));
  if (above - below < 1e-4) return null;
  const width = (2 * reach) / (above - below);
  return { center: value + (0.5 - (above + below) / 2) * width, width };
}
