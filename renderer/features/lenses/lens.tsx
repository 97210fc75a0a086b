import { useMemo, type ReactNode } from 'react';
import { pixelSize, worldToScreen, type Size } from '@core/geometry/camera';
import { throughPoint } from '@core/geometry/planes';
import type { Vec3 } from '@core/geometry/vector';
import type { View } from '@core/view/view';
import { useCover } from '@renderer/data/covers';
import { useCursor } from '@renderer/state/app';
import { FileMarks } from '@renderer/views/overlays/file-marks';
import { usePicture } from '@renderer/views/picture';
import { ViewCanvas } from '@renderer/views/view-canvas';
import type { ViewHandle } from '@renderer/views/viewport/handle';

interface Props {
  /** Its view is what the lens shows. */
  handle: ViewHandle;
  /** The viewport's. */
  size: Size;
  magnification: number;
  label: string;
}

function Shown({ handle: { view: whole, info }, size: around, magnification, label, point }: Props & { point: Vec3 }) {
  const side = 2 * Math.round(Math.min(130, 0.25 * Math.min(around.width, around.height)));
  const view = useMemo((): View => {
    const fov = (side * pixelSize(whole.camera, around)) / magnification;
    return { ...whole, camera: throughPoint({ ...whole.camera, center: point, fov }, whole.camera.center) };
  }, [whole, around, side, magnification, point]);
  const measured = useMemo(() => {
    const pixels = Math.round(side * devicePixelRatio);
    return { size: { width: side, height: side }, pixels: { width: pixels, height: pixels } };
  }, [side]);
  const [picture, cover] = [usePicture(view), useCover(info, view)];
  const [x, y] = worldToScreen(whole.camera, around, point).map((at) => Math.round(at - side / 2));
  const { size } = measured;
  return (
    <svg data-lens {...{ x, y }} {...size} pointerEvents="none">
      <foreignObject {...size}>{picture && <ViewCanvas picture={picture} measured={measured} />}</foreignObject>
      <FileMarks view={view} grid={info.layout.grid} cover={typeof cover === 'object' ? cover : null} size={size} />
      <rect {...size} fill="none" stroke="#8fc7e8" strokeWidth={2} />
      <text x={6} y={side - 6} fill="#8fc7e8" fontSize={12} stroke="#000" strokeWidth={3} paintOrder="stroke">
        {label}
      </text>
    </svg>
  );
}

/** A second picture of what lies under the pointer, drawn from the voxels. It goes into a viewport's SVG layer. */
export function Lens(props: Props): ReactNode {
  const point = useCursor(({ cursor }) => (cursor?.viewId === props.handle.id ? cursor.point : null));
  return point && <Shown {...props} point={point} />;
}
