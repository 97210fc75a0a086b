import { memo } from 'react';
import type { Camera, Size } from '@core/geometry/camera';
import { maskOutline, meshOutline, pathOf } from '@core/surface/outline';
import type { BuiltObject } from '@renderer/data/meshes';

interface Slice {
  camera: Camera;
  /** In CSS pixels. */
  size: Size;
  /** Follows the surfaces as they are drawn, and not the masks and contours that they were made from. */
  asDrawn?: boolean;
}

const Outline = memo(function Outline({ object, camera, size, asDrawn }: Slice & { object: BuiltObject }) {
  const { mask, surface, name, colour } = object;
  const path = pathOf(mask && !asDrawn ? maskOutline(mask, camera, size) : meshOutline(surface, camera, size));
  return (
    path && (
      <>
        {asDrawn && <path d={path} stroke="#000" strokeWidth={2.5} opacity={0.6} />}
        <path data-outline={name} d={path} stroke={colour} strokeWidth={asDrawn ? 1.1 : undefined} />
      </>
    )
  );
});

/** Objects where the plane through the camera's centre cuts them. */
export function Outlines({ objects, ...slice }: Slice & { objects: BuiltObject[] }) {
  return (
    <g fill="none" strokeWidth={1.5} strokeLinecap="round">
      {objects.map((object) => (
        <Outline key={object.id} object={object} {...slice} />
      ))}
    </g>
  );
}
