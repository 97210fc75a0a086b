import type { BufferGeometry, Vector3 } from 'three';
import type { HitPointInfo } from 'three-mesh-bvh';
import type { Clearance } from '@core/api/surfaces';
import type { Vec3 } from '@core/geometry/vector';
import type { Mesh } from '@core/surface/mesh';

/** Millimetres: nearer surfaces cross, as far as floats can tell. */
const TOUCHING = 1e-4;

/** The nearest two points of two surfaces, between their triangles and not only their vertices. */
export default async function clearance(
  meshes: [Mesh & { closed: boolean }, Mesh & { closed: boolean }],
): Promise<Clearance> {
  const [three, { MeshBVH }] = await Promise.all([import('three'), import('three-mesh-bvh')]);
  const geometries = meshes.map(({ positions, indices }): BufferGeometry =>
    new three.BufferGeometry()
      .setAttribute('position', new three.BufferAttribute(positions, 3))
      // The tree sorts the triangles in place.
      .setIndex(new three.BufferAttribute(indices.slice(), 1)),
  );
  const trees = geometries.map((geometry) => (geometry.boundsTree = new MeshBVH(geometry)));
  const [here, there] = [0, 1].map((): HitPointInfo => ({ point: new three.Vector3(), distance: 0, faceIndex: 0 }));
  trees[0].closestPointToGeometry(geometries[1], new three.Matrix4(), here, there, TOUCHING);
  const points: [Vec3, Vec3] = [here.point.toArray(), there.point.toArray()];
  if (here.distance <= TOUCHING) return { points: [points[0], points[0]], relation: 'crossing' };
  const liesIn = (point: Vector3, other: number): boolean => {
    // An odd direction, which runs along no edge of a mesh made on a grid.
    const ray = new three.Ray(point, new three.Vector3(0.43, 0.57, 0.7).normalize());
    return meshes[other].closed && trees[other].raycast(ray, three.DoubleSide).length % 2 === 1;
  };
  return {
    points,
    relation: liesIn(here.point, 1) ? 'first inside' : liesIn(there.point, 0) ? 'second inside' : 'apart',
  };
}

declare module '@main/workers/tasks' {
  interface Tasks {
    'surface-clearance': typeof clearance;
  }
}
