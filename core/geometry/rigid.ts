import type { Camera } from './camera';
import { add, dot, scale, vectorOf, type Vec3 } from './vector';

/** point ↦ rotation · point + translation. The rotation is given by its rows. */
export interface Rigid {
  rotation: readonly [Vec3, Vec3, Vec3];
  translation: Vec3;
}

export const turnVector = ({ rotation }: Pick<Rigid, 'rotation'>, vector: Vec3): Vec3 =>
  vectorOf((row) => dot(rotation[row], vector));

export const movePoint = (rigid: Rigid, point: Vec3): Vec3 => add(turnVector(rigid, point), rigid.translation);

export function invertRigid(rigid: Rigid): Rigid {
  const column = (n: number): Vec3 => vectorOf((row) => rigid.rotation[row][n]);
  const rotation = [column(0), column(1), column(2)] as const;
  return { rotation, translation: scale(turnVector({ rotation }, rigid.translation), -1) };
}

export function moveCamera(rigid: Rigid, camera: Camera): Camera {
  const { center, right, up } = camera;
  return { ...camera, center: movePoint(rigid, center), right: turnVector(rigid, right), up: turnVector(rigid, up) };
}

export const NO_MOVE: Rigid = {
  rotation: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  translation: [0, 0, 0],
};
