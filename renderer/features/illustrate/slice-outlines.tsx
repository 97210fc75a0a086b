import { objectsOf } from '@core/case/scenes';
import { frameOf } from '@core/illustration/scene';
import { useCaseOf } from '@renderer/case/store';
import { useBuiltObjects } from '@renderer/data/meshes';
import { Outlines } from '@renderer/views/overlays/outlines';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';

export function SliceOutlines({ handle: { view, info }, size }: ViewportLayerProps) {
  const objects = useBuiltObjects(useCaseOf(info.id, (doc) => objectsOf(doc, frameOf(info))));
  return (
    view.plane !== '3d' && (
      <Outlines objects={objects.filter(({ onSlices }) => onSlices)} camera={view.camera} size={size} />
    )
  );
}
