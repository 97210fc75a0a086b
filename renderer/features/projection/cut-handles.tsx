import type { PointerEvent } from 'react';
import { depthOf, pixelSize, worldToScreen } from '@core/geometry/camera';
import { spacingOf } from '@core/geometry/grid';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import { middleOf, pointAtShares, WHOLE, withFaceAt, type Crop } from '@core/projection/crop';
import { followDrag } from '@renderer/ui/drag';
import { GRIP, HANDLE_COLOUR, PlaneHandles } from '@renderer/views/overlays/plane-handles';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';
import { changeProjection, sideName, useHandles } from './cutting';

const AXES = [0, 1, 2];
const FACES = ['low', 'high'] as const;

/** An axis that is seen at less than this share of its length points at the viewer, and gives a drag no direction. */
const END_ON = 0.2;

function CropBox({ handle, size }: Omit<ViewportLayerProps, 'active'>) {
  const { camera, projection } = handle.view;
  const { grid } = handle.info.layout;
  const crop = projection.crop ?? WHOLE;
  const onScreen = (shares: Vec3) => worldToScreen(camera, size, pointAtShares(grid, shares));
  const corner = (bits: number): Vec3 => vectorOf((axis) => crop[FACES[(bits >> axis) & 1]][axis]);
  const corners = Array.from({ length: 8 }, (_, bits) => corner(bits));
  // What lies behind the eye has no place on the screen.
  if (corners.some((one) => depthOf(camera, pointAtShares(grid, one)) <= -(camera.eyeDistance ?? Infinity)))
    return null;
  const edges = corners.flatMap((from, bits) =>
    AXES.filter((axis) => !((bits >> axis) & 1)).map(
      (axis) => `M${onScreen(from).join()}L${onScreen(corners[bits | (1 << axis)]).join()}`,
    ),
  );

  function grip(axis: number, face: keyof Crop) {
    const at = (share: number) => onScreen(vectorOf((n) => (n === axis ? share : middleOf(crop)[n])));
    const [[x, y], [nextX, nextY]] = [at(crop[face][axis]), at(crop[face][axis] + 0.01)];
    // Pixels for the axis' whole length.
    const way = [100 * (nextX - x), 100 * (nextY - y)];
    const seen = Math.hypot(...way);
    if (seen * pixelSize(camera, size) < END_ON * spacingOf(grid)[axis] * grid.dimensions[axis]) return null;
    const moveBy = ([dx, dy]: readonly number[]): void => {
      const share = crop[face][axis] + (dx * way[0] + dy * way[1]) / seen ** 2;
      changeProjection(handle, { crop: withFaceAt(crop, axis, face, share) });
    };
    const begin = (event: PointerEvent): void => {
      if (!habitOf(event)) followDrag(event, () => ({ move: (_, by) => moveBy(by) }));
    };
    const name = sideName(handle.info, axis, face);
    return (
      <rect
        key={`${axis} ${face}`}
        data-handle={name}
        {...{ x: x - GRIP, y: y - GRIP, width: 2 * GRIP, height: 2 * GRIP }}
        fill={HANDLE_COLOUR}
        stroke="#fff"
        pointerEvents="all"
        cursor="move"
        onPointerDown={begin}
      >
        <title>{`Drag to crop from ${name}`}</title>
      </rect>
    );
  }

  return (
    <g data-crop-handles strokeWidth={1.5}>
      <path d={edges.join('')} fill="none" stroke={HANDLE_COLOUR} />
      {AXES.flatMap((axis) => FACES.map((face) => grip(axis, face)))}
    </g>
  );
}

/** The crop box and the clip plane of the active 3D view, to be dragged. */
export function CutHandles({ handle, size, active }: ViewportLayerProps) {
  const shown = useHandles();
  const { plane, camera, projection } = handle.view;
  if (!active || plane !== '3d' || !handle.key) return null;
  return (
    <>
      {shown.crop && <CropBox handle={handle} size={size} />}
      {shown.clip && projection.clip && (
        <PlaneHandles
          plane={projection.clip}
          {...{ camera, size }}
          onChange={(clip) => changeProjection(handle, { clip })}
        />
      )}
    </>
  );
}
