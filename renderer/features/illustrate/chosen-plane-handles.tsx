import type { Camera, Size } from '@core/geometry/camera';
import { useCase } from '@renderer/case/store';
import { PlaneHandles } from '@renderer/views/overlays/plane-handles';
import { chosenIndex, cutsOf, editPlane, useChosenPlane } from './cut-store';

export function ChosenPlaneHandles({ camera, size }: { camera: Camera; size: Size }) {
  const chosen = useChosenPlane();
  const plane = useCase((doc) => cutsOf(doc).planes.at(chosenIndex(doc, chosen)));
  if (!plane?.active || !chosen.handles) return null;
  return <PlaneHandles {...{ plane, camera, size }} onChange={(moved) => editPlane(() => moved)} />;
}
