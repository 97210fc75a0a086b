import { create } from 'zustand';
import type { Case } from '@core/case/case';
import { objectsOf, sceneOf, selectedObject } from '@core/case/scenes';
import { orbitAxes } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import type { CutPlane, Cuts } from '@core/illustration/cuts';
import { fitMeshes, isSeen } from '@core/illustration/scene';
import { activeCase } from '@renderer/case/store';
import { builtObjects } from '@renderer/data/meshes';
import { editScene } from './store';

/** Cuts along a line that is drawn on the picture. */
export const SAW_TOOL = 'saw';

/** The index of the plane that the keys and the inspector act on, and whether its handles are on the picture. */
export const useChosenPlane = create(() => ({ index: 0, handles: false }));

export const cutsOf = (doc: Case): Cuts => sceneOf(doc).cuts;

/** Undo may have taken the chosen plane away. It is −1 where there is none. */
export const chosenIndex = (doc: Case, { index } = useChosenPlane.getState()): number =>
  Math.min(index, cutsOf(doc).planes.length - 1);

export const editCuts = (change: Partial<Cuts>, step: string): void =>
  editScene({ cuts: { ...cutsOf(activeCase()), ...change } }, step);

export function editPlane(
  change: (plane: CutPlane) => CutPlane,
  step = 'moving a cut plane',
  index = chosenIndex(activeCase()),
): void {
  editCuts({ planes: cutsOf(activeCase()).planes.map((plane, n) => (n === index ? change(plane) : plane)) }, step);
}

export function addPlane(plane: CutPlane): void {
  const { planes } = cutsOf(activeCase());
  editCuts({ planes: [...planes, plane] }, 'adding a cut plane');
  useChosenPlane.setState({ index: planes.length, handles: true });
}

export const removePlane = (index: number): void =>
  editCuts({ planes: cutsOf(activeCase()).planes.filter((_, n) => n !== index) }, 'removing a cut plane');

/** The middle of the selected object or, where that is hidden, of all that are seen. */
export function middleOf(doc: Case): Vec3 {
  const [seen, selected] = [objectsOf(doc).filter(isSeen), selectedObject(doc)];
  const meshes = builtObjects(selected && isSeen(selected) ? [selected] : seen).map(({ surface }) => surface);
  return meshes.length > 0 ? fitMeshes(meshes, orbitAxes(0, 0)).center : sceneOf(doc).camera.center;
}
