// Greyscale presentation states (PS3.3 A.33.1), as they apply to the series that are open.
import { z } from 'zod';
import type { Camera } from '../geometry/camera';
import { indexToWorld, type Grid } from '../geometry/grid';
import { fitCamera } from '../geometry/planes';
import { addScaled, dot, normalize, scale } from '../geometry/vector';
import { COVER_KINDS } from '../study/cover';
import type { Mapping } from '../tone/mapping';

/** A column and a row. Pixel centres have whole ones, as in a grid. */
const pixelSchema = z.tuple([z.number(), z.number()]).readonly();
export type Pixel = z.infer<typeof pixelSchema>;

/** What a state draws on one image, and says about it. */
export const lookSchema = z.object({
  lines: z.array(z.object({ points: z.array(pixelSchema), filled: z.boolean() })),
  texts: z.array(
    z.object({
      text: z.string(),
      /** Two opposite corners. */
      box: z.tuple([pixelSchema, pixelSchema]).readonly().nullable(),
      align: z.enum(['left', 'center', 'right']),
      anchor: pixelSchema.nullable(),
      /** Whether a line leads to the anchor. */
      pointing: z.boolean(),
    }),
  ),
  covers: z.array(z.enum(COVER_KINDS)),
  warnings: z.array(z.string()),
});
export type Look = z.infer<typeof lookSchema>;

/** The picture is turned clockwise, and then mirrored from left to right. */
export interface Turning {
  quarterTurns: number;
  flipped: boolean;
}

/** How a state shows one image. */
export interface Presented extends Turning {
  look: Look;
  /** In the series' own units. */
  mapping: Pick<Mapping, 'window' | 'voiTable' | 'invert'> | null;
  /** The first and the last column and row that must be seen. */
  area: readonly [Pixel, Pixel];
}

export interface Presentation {
  ways: Presented[];
  /** By series, and then by `imageNumber`: an index of `ways`. */
  images: Partial<Record<string, Partial<Record<number, number>>>>;
}

export function presentedImage(
  state: Presentation | undefined,
  seriesId: string,
  image: number | null,
): Presented | undefined {
  const way = image === null ? undefined : state?.images[seriesId]?.[image];
  return way === undefined ? undefined : state?.ways[way];
}

export const firstPresented = (state: Presentation | undefined, seriesId: string): Presented | undefined =>
  presentedImage(state, seriesId, Number(Object.keys(state?.images[seriesId] ?? {}).at(0)));

/** The screen's right and bottom, each as steps along an image's row and down its column. */
export function screenAxes({ quarterTurns, flipped }: Turning): { right: Pixel; down: Pixel } {
  let [right, down]: Pixel[] = [
    [1, 0],
    [0, 1],
  ];
  for (let turn = 0; turn < quarterTurns; turn++) [right, down] = [[-down[0], -down[1]], right];
  return { right: flipped ? [-right[0], -right[1]] : right, down };
}

/** Shows the displayed area as the state turns it. Its centre lies on the first slice. */
export function presentedCamera(grid: Grid, presented: Presented, aspect: number): Camera {
  const across = normalize(grid.axes[0]);
  const below = normalize(addScaled(grid.axes[1], across, -dot(grid.axes[1], across)));
  const direction = ([i, j]: Pixel) => addScaled(scale(across, i), below, j);
  const { right, down } = screenAxes(presented);
  const [[left, top], [last, bottom]] = presented.area;
  const area: Grid = {
    origin: indexToWorld(grid, [left, top, 0]),
    dimensions: [last - left + 1, bottom - top + 1, 1],
    axes: grid.axes,
  };
  return fitCamera(area, { right: direction(right), up: scale(direction(down), -1) }, aspect);
}
