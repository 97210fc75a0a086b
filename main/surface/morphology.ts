import type { Grid } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { complement, maskWhere, unpackMask } from '@core/segment/bit-mask';
import { dilateByBox } from '@core/segment/morphology';

// These work on scratch arrays of a byte per cell, 0 or 1, by column, then row, then slice.

/** Gives `value` to every cell within a box of these radii round one that has it: 1 dilates and 0 erodes. */
export function spread(flags: Uint8Array, dimensions: Vec3, radii: Vec3, value: 0 | 1): Uint8Array {
  const grid: Grid = {
    dimensions,
    origin: [0, 0, 0],
    axes: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
  const grown = dilateByBox(
    maskWhere(grid, (cell) => flags[cell] === value),
    radii,
  );
  return unpackMask(value ? grown : complement(grown));
}

/** Calls `visit` with the cells of each face-connected region that holds `value`. No region crosses `flatAxis`. */
export function forEachRegion(
  flags: Uint8Array,
  [columns, rows]: Vec3,
  { value, flatAxis }: { value: 0 | 1; flatAxis?: number },
  visit: (cells: Int32Array, touchesEdge: boolean) => void,
): void {
  const open = flags.slice();
  const queue = new Int32Array(flags.length);
  const perSlice = columns * rows;
  let count: number;
  let touchesEdge: boolean;
  const reach = (cell: number, within: boolean): void => {
    if (!within) touchesEdge = true;
    else if (open[cell] === value) {
      open[cell] = 2;
      queue[count++] = cell;
    }
  };
  for (let seed = open.indexOf(value); seed >= 0; seed = open.indexOf(value, seed)) {
    [count, touchesEdge] = [0, false];
    reach(seed, true);
    for (let next = 0; next < count; next++) {
      const cell = queue[next];
      const inSlice = cell % perSlice;
      const column = inSlice % columns;
      if (flatAxis !== 0) {
        reach(cell - 1, column > 0);
        reach(cell + 1, column < columns - 1);
      }
      if (flatAxis !== 1) {
        reach(cell - columns, inSlice >= columns);
        reach(cell + columns, inSlice < perSlice - columns);
      }
      if (flatAxis !== 2) {
        reach(cell - perSlice, cell >= perSlice);
        reach(cell + perSlice, cell < flags.length - perSlice);
      }
    }
    visit(queue.subarray(0, count), touchesEdge);
  }
}
