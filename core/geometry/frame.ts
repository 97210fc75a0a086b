import { pixelSize, screenToWorld, type Camera, type Size } from './camera';
import { subtract, type Vec3 } from './vector';

/** What one drawing covers: a camera's whole picture, or a tile of it in pixels from its top left corner. */
export interface Frame {
  camera: Camera;
  size: Size;
  tile?: Size & { x: number; y: number };
}

export const drawnSize = ({ size, tile }: Frame): Size => (tile ? { width: tile.width, height: tile.height } : size);

/** The camera whose whole picture is the frame's tile. In perspective there is none. */
export function tileCamera({ camera, size, tile }: Frame): Camera {
  if (!tile) return camera;
  const center = screenToWorld(camera, size, [tile.x + tile.width / 2, tile.y + tile.height / 2]);
  return { ...camera, center, fov: pixelSize(camera, size) * Math.min(tile.width, tile.height) };
}

/** The frame's bottom left corner in patient space, and its bottom and left edges. */
export function frameEdges(frame: Frame): { corner: Vec3; across: Vec3; upward: Vec3 } {
  const { x, y, width, height } = frame.tile ?? { x: 0, y: 0, ...frame.size };
  const at = (left: number, top: number): Vec3 => screenToWorld(frame.camera, frame.size, [left, top]);
  const corner = at(x, y + height);
  return { corner, across: subtract(at(x + width, y + height), corner), upward: subtract(at(x, y), corner) };
}
