import type { Shown } from '../annotations/marks';
import type { Box } from '../annotations/place-tags';
import { pixelSize, screenToWorld, type Camera, type Size } from '../geometry/camera';
import type { Swatch } from '../illustration/legend';
import type { EdgeLetters } from '../view/labels';
import type { Legend } from '../view/legend';
import type { Cell, Framing } from './sheet';

/** One object in an illustration's legend. */
export interface LegendRow {
  name: string;
  text: string;
  swatches: Swatch[];
}

/** All that the layout needs to know of a cell. */
export interface Figure {
  id: string;
  caption: string;
  /** What it shows, where, and through which mapping. */
  lines: string[];
  warnings: string[];
  /** Why it cannot be printed, if it cannot. */
  problem?: string;
  /** The view's own, with its viewport's size. */
  camera: Camera;
  size: Size;
  drawn: Box | null;
  framing: Framing;
  unit: string;
  letters: EdgeLetters | null;
  legend: Legend | null;
  /** An illustration's legend. */
  objects: LegendRow[];
  /** Whether lines over it are yellow on black, as on the screen. Else they are black on white. */
  dark: boolean;
  annotations: Shown[];
  outlines: Cell['outlines'];
  /** A wipe's place, as a share of the viewport's width. */
  wipeAt?: number;
}

/** A cell's picture as it must be drawn. */
export interface Picture {
  id: string;
  box: Box;
  camera: Camera;
  /** As a share of its own width. */
  wipeAt?: number;
}

/** Pictures lie on whole dots at 300 and at 600 dpi, so that no printer or viewer has to resample them. */
const DOT = 25.4 / 300;

export const snap = (millimetres: number): number => Math.round(millimetres / DOT) * DOT;

/** Millimetres on paper round fitted objects, for the orientation letters. */
const CLEARANCE = 3.5;

/** What must be shown, in the patient's millimetres. */
export function extentOf({ camera, size, drawn, framing }: Figure): Size {
  const [pixel, { width, height }] = [pixelSize(camera, size), (framing === 'objects' && drawn) || size];
  return { width: width * pixel, height: height * pixel };
}

/** An illustration has no edge of its own. So it takes all the room, with its objects as large as they fit. */
function frameObjects(figure: Figure, drawn: Box, room: Box): Picture & { magnification: number } {
  const extent = extentOf(figure);
  const box = { x: snap(room.x), y: snap(room.y), width: snap(room.width - DOT), height: snap(room.height - DOT) };
  const magnification = Math.min(
    (box.width - 2 * CLEARANCE) / extent.width,
    (box.height - 2 * CLEARANCE) / extent.height,
  );
  const center = screenToWorld(figure.camera, figure.size, [drawn.x + drawn.width / 2, drawn.y + drawn.height / 2]);
  const camera = { ...figure.camera, center, fov: Math.min(box.width, box.height) / magnification };
  return { id: figure.id, box, camera, magnification };
}

/** Puts a view at the top middle of some room. Unless its objects are fitted, it never shows more than its viewport did. */
export function frameFigure(figure: Figure, room: Box): Picture & { magnification: number } {
  if (figure.framing === 'objects' && figure.drawn) return frameObjects(figure, figure.drawn, room);
  const extent = extentOf(figure);
  const ratios = [room.width / extent.width, room.height / extent.height];
  const magnification = figure.framing === 'true' ? 1 : Math[figure.framing === 'fill' ? 'max' : 'min'](...ratios);
  const width = Math.max(DOT, snap(Math.min(room.width, magnification * extent.width)));
  const height = Math.max(DOT, snap(Math.min(room.height, magnification * extent.height)));
  const { id, camera, wipeAt } = figure;
  return {
    id,
    box: { x: snap(room.x + (room.width - width) / 2), y: snap(room.y), width, height },
    camera: { ...camera, fov: Math.min(width, height) / magnification },
    wipeAt: wipeAt === undefined ? undefined : 0.5 + ((wipeAt - 0.5) * magnification * extent.width) / width,
    magnification,
  };
}
