import { memo } from 'react';
import { objectsOf } from '@core/case/scenes';
import type { Camera, Size } from '@core/geometry/camera';
import { frameOf } from '@core/illustration/scene';
import { maskOutline, meshOutline, pathOf } from '@core/surface/outline';
import { useCaseOf } from '@renderer/case/store';
import { useBuiltObjects, type BuiltObject } from '@renderer/data/meshes';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';

interface Slice {
  camera: Camera;
  /** In CSS pixels. */
  size: Size;
}

const Outline = memo(function Outline({ object, camera, size }: Slice & { object: BuiltObject }) {
  const { mask, surface, name, colour } = object;
  const path = pathOf(mask ? maskOutline(mask, camera, size) : meshOutline(surface, camera, size));
  return path && <path data-outline={name} d={path} stroke={colour} />;
});

/** The scene's objects where the plane through the camera's centre cuts them: masks and contours as they were given. */
export function SliceOutlines({ handle: { view, info }, size }: ViewportLayerProps) {
  const objects = useBuiltObjects(useCaseOf(info.id, (doc) => objectsOf(doc, frameOf(info))));
  if (view.plane === '3d') return null;
  return (
    <g fill="none" strokeWidth={1.5} strokeLinecap="round">
      {objects.map(
        (object) => object.onSlices && <Outline key={object.id} object={object} camera={view.camera} size={size} />,
      )}
    </g>
  );
}
