import type { PointerEvent } from 'react';
import { panCamera, turnCamera, zoomCamera, type Camera, type ScreenPoint, type Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';

export type CameraGesture = 'pan' | 'zoom' | 'turn';

/** The habits that hold in every view, whatever the tool. */
export function habitOf({ button, shiftKey }: PointerEvent): 'pan' | 'zoom' | null {
  if (button === 2) return 'zoom';
  return button === 1 || shiftKey ? 'pan' : null;
}

const RADIANS_PER_PIXEL = 0.008;
export const TEN_DEGREES_PIXELS = Math.PI / 18 / RADIANS_PER_PIXEL;

/** The object follows the pointer. While the head is roughly up, it turns about the body's own axis, and stays upright. */
export function orbitCamera(camera: Camera, [dx, dy]: ScreenPoint, pivot?: Vec3): Camera {
  const upright = Math.abs(camera.right[2]) < 0.01 && Math.abs(camera.up[2]) > 0.3;
  const axis: Vec3 = upright ? [0, 0, Math.sign(camera.up[2])] : camera.up;
  const turned = turnCamera(camera, axis, -dx * RADIANS_PER_PIXEL, pivot);
  return turnCamera(turned, turned.right, -dy * RADIANS_PER_PIXEL, pivot);
}

/** The camera after a drag, from the camera and the point at which it started. Dragging up zooms in. */
export function dragCamera(
  gesture: CameraGesture,
  camera: Camera,
  size: Size,
  start: ScreenPoint,
  moved: ScreenPoint,
  pivot?: Vec3,
): Camera {
  if (gesture === 'pan') return panCamera(camera, size, moved);
  return gesture === 'zoom'
    ? zoomCamera(camera, size, Math.exp(-moved[1] / 200), start)
    : orbitCamera(camera, moved, pivot);
}

export const wheelZoom = (camera: Camera, size: Size, deltaY: number, at: ScreenPoint): Camera =>
  zoomCamera(camera, size, Math.exp(-Math.max(-150, Math.min(150, deltaY)) / 700), at);

const ARROWS: Record<string, ScreenPoint> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The four arrows, as commands name them. */
export const arrowKeys = (modifier = ''): string[] => Object.keys(ARROWS).map((arrow) => modifier + arrow);

/** One of those as a drag of that many pixels. */
export function arrowDrag(key: string, pixels: number): ScreenPoint {
  const [x, y] = ARROWS[key.slice(key.indexOf('Arrow'))];
  return [x * pixels, y * pixels];
}

/** Azimuth and elevation. From above and from below, the front is at the top. */
export const STANDARD_VIEWS = {
  Front: [0, 0],
  Back: [180, 0],
  Left: [90, 0],
  Right: [-90, 0],
  Above: [180, 90],
  Below: [0, -90],
} as const;
