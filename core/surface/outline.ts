import { pixelSize, screenToWorld, viewDirection, worldToScreen, type Camera, type Size } from '../geometry/camera';
import { cornersOf, directionToIndex, spacingOf, worldToIndex } from '../geometry/grid';
import { addScaled, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import { trilinear } from '../volume/sample';
import { BOUNDARY_COVERAGE, type CoverageField } from './coverage';
import { boxExtent, CLUSTER_TRIANGLES, vertexAt, type Surface } from './mesh';

/** Line segments on the screen: x and y of one end, then of the other. */
export type Segments = number[];

const MOST_SAMPLES = 120_000;

/** Where the plane through the camera's centre cuts a structure's boundary, by marching squares. */
export function maskOutline({ grid, coverage }: CoverageField, camera: Camera, size: Size): Segments {
  const corners = cornersOf(grid);
  const depths = corners.map((corner) => dot(subtract(corner, camera.center), viewDirection(camera)));
  if (Math.min(...depths) > 0 || Math.max(...depths) < 0) return [];
  const [[left, right], [top, bottom]] = [size.width, size.height].map((side, axis) => {
    const places = corners.map((corner) => worldToScreen(camera, size, corner)[axis]);
    return [Math.max(-8, Math.min(...places)), Math.min(side + 8, Math.max(...places))];
  });
  if (right <= left || bottom <= top) return [];
  const pixel = pixelSize(camera, size);
  const step = Math.max(
    1,
    Math.min(...spacingOf(grid)) / pixel / 3,
    Math.sqrt(((right - left) * (bottom - top)) / MOST_SAMPLES),
  );
  const [columns, rows] = [right - left, bottom - top].map((side) => Math.ceil(side / step) + 1);
  // The field's border is empty, so continuing it past the edge is right.
  const sample = trilinear({ grid, voxels: coverage, type: 'int16', slope: 1, intercept: -BOUNDARY_COVERAGE }, 0);
  const origin = worldToIndex(grid, screenToWorld(camera, size, [left, top]));
  const across = directionToIndex(grid, scale(camera.right, step * pixel));
  const down = directionToIndex(grid, scale(camera.up, -step * pixel));
  const values = new Float32Array(columns * rows);
  for (let y = 0; y < rows; y++) {
    const [i, j, k] = addScaled(origin, down, y);
    for (let x = 0; x < columns; x++)
      values[x + y * columns] = sample(i + x * across[0], j + x * across[1], k + x * across[2]);
  }

  const segments: Segments = [];
  const cross = (x: number, y: number, dx: number, dy: number): void => {
    const from = values[x + y * columns];
    const to = values[x + dx + (y + dy) * columns];
    if (from > 0 === to > 0) return;
    const share = from / (from - to);
    segments.push(left + step * (x + dx * share), top + step * (y + dy * share));
  };
  // A cell has no, two or four crossings, which pair up in this order.
  for (let y = 0; y < rows - 1; y++) {
    for (let x = 0; x < columns - 1; x++) {
      cross(x, y, 1, 0);
      cross(x + 1, y, 0, 1);
      cross(x, y + 1, 1, 0);
      cross(x, y, 0, 1);
    }
  }
  return segments;
}

/** Where the plane through the camera's centre cuts a mesh. */
export function meshOutline({ positions, indices, clusters }: Surface, camera: Camera, size: Size): Segments {
  const normal = viewDirection(camera);
  const level = dot(camera.center, normal);
  const height = (vertex: number): number =>
    positions[3 * vertex] * normal[0] +
    positions[3 * vertex + 1] * normal[1] +
    positions[3 * vertex + 2] * normal[2] -
    level;
  const segments: Segments = [];
  for (let box = 0; box < clusters.length / 6; box++) {
    const [low, high] = boxExtent(clusters, box, normal);
    if (low > level || high < level) continue;
    const first = 3 * CLUSTER_TRIANGLES * box;
    for (let at = first; at < Math.min(indices.length, first + 3 * CLUSTER_TRIANGLES); at++) {
      const from = indices[at];
      const to = indices[at % 3 === 2 ? at - 2 : at + 1];
      if (height(from) > 0 === height(to) > 0) continue;
      const start: Vec3 = vertexAt(positions, from);
      const point = addScaled(
        start,
        subtract(vertexAt(positions, to), start),
        height(from) / (height(from) - height(to)),
      );
      segments.push(...worldToScreen(camera, size, point));
    }
  }
  return segments;
}

export function pathOf(segments: Segments): string {
  let path = '';
  for (let at = 0; at < segments.length; at += 2) {
    path += `${at % 4 ? 'L' : 'M'}${Math.round(10 * segments[at]) / 10} ${Math.round(10 * segments[at + 1]) / 10}`;
  }
  return path;
}
