import type { Camera, Size } from '@core/geometry/camera';
import type { Appearance } from '@core/illustration/scene';
import type { MapName, Shading } from '@core/illustration/shading';
import type { Surface } from '@core/surface/mesh';
import type { Rectangle } from '@renderer/gpu/pass';

export type DrawnObject = Appearance & { surface: Surface };

/** A scene with its meshes. */
export interface Drawing {
  objects: readonly DrawnObject[];
  shading: Shading;
  camera: Camera;
}

/** The pixels that a drawing is rendered to. */
export interface Raster {
  /** Of the whole picture. */
  size: Size;
  /** On paper. It sizes marks and lines. */
  pixelsPerMillimetre: number;
  /** Draws only this part, with the histogram of the last whole picture. It starts on a multiple of `blurOf`'s stride. */
  tile?: Rectangle;
  /** Fewer triangles and layers, and marks with soft edges, for a view that moves. */
  coarse?: boolean;
  /** One map alone, of the opaque objects; or of the others, where there are none. */
  map?: MapName | null;
}

/** Samples on each side of the middle in the depth's blur. */
export const BLUR_TAPS = 5;

/** The depth is blurred at a lower resolution: `stride` pixels to one, with a `deviation` in those. */
export function blurOf({ shadowSize }: Shading, { width, height }: Size): { stride: number; deviation: number } {
  const radius = (shadowSize / 100) * Math.min(width, height);
  const stride = Math.max(1, Math.ceil(radius / BLUR_TAPS));
  return { stride, deviation: radius / stride / 2.2 };
}
