import type { Camera, Size } from '@core/geometry/camera';
import type { Cuts } from '@core/illustration/cuts';
import { withMarks, type Marked } from '@core/illustration/marks';
import type { Appearance, Scene } from '@core/illustration/scene';
import type { MapName, Shading } from '@core/illustration/shading';
import type { Surface } from '@core/surface/mesh';
import type { Rectangle } from '@renderer/gpu/pass';

export type DrawnObject = Marked<Appearance> & { id: string; surface: Surface };

/** A scene with its meshes. */
export interface Drawing {
  objects: readonly DrawnObject[];
  shading: Shading;
  camera: Camera;
  cuts: Cuts;
}

/** Those of a scene's objects that are `built`, each with the mark that it has among all of them. */
export function markedIn<Item extends { id: string }>(
  { objects, distinctMarks }: Pick<Scene, 'objects' | 'distinctMarks'>,
  built: Item[],
): Marked<Item>[] {
  const marks = new Map(withMarks(objects, distinctMarks).map(({ id, mark }) => [id, mark]));
  return built.map((object) => ({ ...object, mark: marks.get(object.id)! }));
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

/** The width of a cut face's border, in pixels. */
export const borderWidth = ({ lineWidth }: Shading, pixelsPerMillimetre: number): number =>
  Math.max(1, Math.max(0.35, 1.3 * lineWidth) * pixelsPerMillimetre);
