import { faceNormal, type Mesh } from '@core/surface/mesh';
import type { MeshFormat } from '@core/surface/recipe';
import { vertexNormals } from './smoothing';
import { compact } from './shared-arrays';

export type ExportedMesh = Mesh & { normals?: Float32Array | null };
type MeshWithNormals = Mesh & { normals: Float32Array };

/** 3D Slicer reads the coordinate system from this. */
const COMMENT = 'Halftone surface, millimetres, SPACE=LPS';

const total = (meshes: Mesh[], part: keyof Mesh): number =>
  meshes.reduce((sum, mesh) => sum + mesh[part].length / 3, 0);

function stl(meshes: Mesh[]): Uint8Array[] {
  const bytes = Buffer.alloc(84 + 50 * total(meshes, 'indices'));
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  bytes.write(COMMENT.padEnd(80));
  view.setUint32(80, total(meshes, 'indices'), true);
  const normal = new Float64Array(3);
  let to = 84;
  for (const mesh of meshes) {
    for (let at = 0; at < mesh.indices.length; at += 3, to += 50) {
      faceNormal(mesh, at, normal);
      const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) || 1;
      for (let axis = 0; axis < 3; axis++) {
        view.setFloat32(to + 4 * axis, normal[axis] / length, true);
        for (let corner = 0; corner < 3; corner++) {
          view.setFloat32(to + 12 + 12 * corner + 4 * axis, mesh.positions[3 * mesh.indices[at + corner] + axis], true);
        }
      }
    }
  }
  return [bytes];
}

function ply(meshes: MeshWithNormals[]): Uint8Array[] {
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    `comment ${COMMENT}`,
    `element vertex ${total(meshes, 'positions')}`,
    ...['x', 'y', 'z', 'nx', 'ny', 'nz'].map((name) => `property float ${name}`),
    `element face ${total(meshes, 'indices')}`,
    'property list uchar int vertex_indices',
    'end_header\n',
  ];
  const vertices = new Float32Array(6 * total(meshes, 'positions'));
  const faces = new DataView(new ArrayBuffer(13 * total(meshes, 'indices')));
  let [first, to] = [0, 0];
  for (const { positions, normals, indices } of meshes) {
    for (let at = 0; at < positions.length; at++) {
      const place = 6 * first + 2 * at - (at % 3);
      vertices[place] = positions[at];
      vertices[place + 3] = normals[at];
    }
    for (let at = 0; at < indices.length; at++, to += 4) {
      if (at % 3 === 0) faces.setUint8(to++, 3);
      faces.setInt32(to, first + indices[at], true);
    }
    first += positions.length / 3;
  }
  return [Buffer.from(header.join('\n')), new Uint8Array(vertices.buffer), new Uint8Array(faces.buffer)];
}

function obj(meshes: MeshWithNormals[]): Uint8Array[] {
  const chunks = [Buffer.from(`# ${COMMENT}\n`)];
  // In pieces, since a string has a greatest length.
  const write = (tag: string, values: ArrayLike<number>, text: (value: number) => string): void => {
    for (let at = 0; at < values.length;) {
      let lines = '';
      for (const end = Math.min(values.length, at + 30_000); at < end; at += 3) {
        lines += `${tag} ${text(values[at])} ${text(values[at + 1])} ${text(values[at + 2])}\n`;
      }
      chunks.push(Buffer.from(lines));
    }
  };
  let first = 1;
  meshes.forEach(({ positions, normals, indices }, number) => {
    chunks.push(Buffer.from(`o surface${number + 1}\n`));
    write('v', positions, (value) => value.toFixed(4));
    write('vn', normals, (value) => value.toFixed(4));
    write('f', indices, (vertex) => `${first + vertex}//${first + vertex}`);
    first += positions.length / 3;
  });
  return chunks;
}

export function encodeMeshes(meshes: ExportedMesh[], format: MeshFormat): Uint8Array {
  if (format === 'stl') return stl(meshes)[0];
  const withNormals = meshes.map(({ positions, indices, normals }) => {
    if (normals) return { positions, indices, normals };
    const mesh = compact(positions, indices);
    return { ...mesh, normals: vertexNormals(mesh) };
  });
  return Buffer.concat({ obj, ply }[format](withNormals));
}
