import { InputError } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import { maskWhere, union, type BitMask } from '@core/segment/bit-mask';
import { resampleMask } from '@core/segment/resample';
import { coverageOf, type CoverageField } from '@core/surface/coverage';
import { signedDistances, withLastAxis } from '@main/surface/signed-field';

const sliceOf = ({ grid, coverage }: CoverageField, k: number): Uint8Array => {
  const area = grid.dimensions[0] * grid.dimensions[1];
  return coverage.subarray(k * area, (k + 1) * area);
};

const drawnSlices = (field: CoverageField): number[] =>
  Array.from({ length: field.grid.dimensions[2] }, (_, k) => k).filter((k) => sliceOf(field, k).includes(255));

function centroidOf(slice: Uint8Array, columns: number): [number, number] {
  let [x, y, count] = [0, 0, 0];
  slice.forEach(
    (value, at) => value && ([x, y, count] = [x + (at % columns), y + Math.floor(at / columns), count + 1]),
  );
  return [x / count, y / count];
}

/** Blends the distances to two outlines, each moved so that its centre follows the line from one to the other. */
function fillGap(field: CoverageField, below: number, above: number): void {
  const [columns, rows] = field.grid.dimensions;
  const far = 2 * Math.hypot(...spacingOf(field.grid).slice(0, 2)) * Math.max(columns, rows);
  const ends = [below, above].map((k) => sliceOf(field, k));
  const [from, to] = ends.map((slice) => signedDistances(slice, field.grid, far));
  const [start, end] = ends.map((slice) => centroidOf(slice, columns));
  const read = (distances: Float32Array, x: number, y: number): number =>
    x < 0 || y < 0 || x >= columns || y >= rows ? -far : distances[x + columns * y];
  for (let k = below + 1; k < above; k++) {
    const share = (k - below) / (above - below);
    const [[ax, ay], [bx, by]] = [share, share - 1].map((part) =>
      [0, 1].map((axis) => Math.round(part * (end[axis] - start[axis]))),
    );
    const slice = sliceOf(field, k);
    for (let y = 0, at = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++, at++)
        if ((1 - share) * read(from, x - ax, y - ay) + share * read(to, x - bx, y - by) > 0) slice[at] = 255;
    }
  }
}

/** Fills the empty slices between drawn ones, along whichever of the grid's axes has the most of them. */
export function fillBetweenSlices(mask: BitMask): BitMask {
  const trimmed = coverageOf(mask);
  const [best] = (trimmed ? [2, 1, 0] : [])
    .map((axis) => {
      const field = withLastAxis(trimmed!, axis);
      const drawn = drawnSlices(field);
      return { field, drawn, empty: 1 - drawn.length / (drawn.at(-1)! - drawn[0] + 1) };
    })
    .filter(({ empty }) => empty > 0)
    .sort((a, b) => b.empty - a.empty);
  if (!best)
    throw new InputError(
      'there is no empty slice between two drawn ones. Paint on at least two parallel slices first.',
    );
  const { field, drawn } = best;
  drawn.slice(1).forEach((above, n) => above - drawn[n] > 1 && fillGap(field, drawn[n], above));
  return union(
    mask,
    resampleMask(
      maskWhere(field.grid, (voxel) => field.coverage[voxel] > 0),
      mask.grid,
    ),
  );
}
