import { spacingOf, type Grid } from '@core/geometry/grid';
import { DIRECTIONS } from './field';

/**
 * The cheapest way from any of `starts` to each cell, by sweeps to and fro over 26 neighbours. A step costs its length
 * times the mean of two cells' `tolls`, and `climb` for each unit of difference in `values`.
 */
export function geodesicDistances(
  grid: Grid,
  starts: Int32Array,
  tolls: Float32Array,
  values: Float32Array,
  climb: number,
): Float32Array {
  const [columns, rows, slices] = grid.dimensions;
  const spacing = spacingOf(grid);
  const distances = new Float32Array(tolls.length).fill(1e9);
  for (const place of starts) distances[place] = 0;
  const ways = DIRECTIONS.map(([i, j, k]) => (k * rows * columns + j * columns + i > 0 ? [i, j, k] : [-i, -j, -k]));
  const [is, js, ks] = [0, 1, 2].map((axis) => Int32Array.from(ways, (way) => way[axis]));
  const lengths = Float32Array.from(ways, (way) => Math.hypot(...way.map((part, axis) => part * spacing[axis])) / 2);
  for (const sign of [1, -1, 1, -1]) {
    for (let done = 0; done < tolls.length; done++) {
      const place = sign > 0 ? done : tolls.length - 1 - done;
      if (distances[place] === 0) continue;
      const i = place % columns;
      const j = ((place / columns) | 0) % rows;
      const k = (place / (columns * rows)) | 0;
      let least = distances[place];
      for (let way = 0; way < lengths.length; way++) {
        const x = i - sign * is[way];
        const y = j - sign * js[way];
        const z = k - sign * ks[way];
        if (x < 0 || y < 0 || z < 0 || x >= columns || y >= rows || z >= slices) continue;
        const from = x + columns * (y + rows * z);
        const cost =
          distances[from] +
          lengths[way] * (tolls[from] + tolls[place]) +
          climb * Math.abs(values[from] - values[place]);
        if (cost < least) least = cost;
      }
      distances[place] = least;
    }
  }
  return distances;
}
