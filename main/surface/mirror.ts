import { indexToWorld } from '@core/geometry/grid';
import { addScaled, dot, subtract, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { CoverageField } from '@core/surface/coverage';
import { vertexAt, type Mesh } from '@core/surface/mesh';
import { reflected, type Mirror } from '@core/surface/recipe';
import { sharedFloats, sharedIndices } from './shared-arrays';

/** What lies on the mirror's side of its plane. Voxels that the plane cuts keep their share. */
export function sideOf({ grid, coverage }: CoverageField, { point, normal, side }: Mirror): CoverageField {
  const [columns, rows, slices] = grid.dimensions;
  const sign = side === 'left' ? 1 : -1;
  const rises = grid.axes.map((axis) => sign * dot(axis, normal));
  const width = Math.hypot(...rises);
  const kept = new Uint8Array(coverage.length);
  for (let row = 0, at = 0; row < rows * slices; row++) {
    const start = sign * dot(subtract(indexToWorld(grid, [0, row % rows, Math.floor(row / rows)]), point), normal);
    for (let i = 0; i < columns; i++, at++)
      kept[at] = Math.min(coverage[at], 255 * clamp(0.5 + (start + i * rises[0]) / width));
  }
  return { grid, coverage: kept };
}

interface Shape {
  mesh: Mesh;
  mask: CoverageField | null;
}

/** The mirror image. Its triangles are turned over, so that their normals still point outward. */
export function mirrored({ mesh, mask }: Shape, { point, normal }: Mirror): Shape {
  const turn = (vector: Vec3): Vec3 => addScaled(vector, normal, -2 * dot(vector, normal));
  const reflect = (place: Vec3): Vec3 => reflected(place, { point, normal });
  const [positions, indices] = [sharedFloats(mesh.positions.length), sharedIndices(mesh.indices.length)];
  for (let vertex = 0; vertex < positions.length / 3; vertex++)
    positions.set(reflect(vertexAt(mesh.positions, vertex)), 3 * vertex);
  for (let at = 0; at < indices.length; at++) indices[at] = mesh.indices[at + 2 - 2 * (at % 3)];
  if (!mask) return { mesh: { positions, indices }, mask };
  const { dimensions, origin, axes } = mask.grid;
  const grid = { dimensions, origin: reflect(origin), axes: [turn(axes[0]), turn(axes[1]), turn(axes[2])] } as const;
  return { mesh: { positions, indices }, mask: { grid, coverage: mask.coverage } };
}
