import { z } from 'zod';
import type { Box } from '../annotations/place-tags';
import type { ScreenPoint } from '../geometry/camera';

export const boxSchema = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i);

const pathSchema = z.object({
  kind: z.literal('path'),
  lines: z.array(z.array(z.tuple([z.number(), z.number()]).readonly())),
  closed: z.boolean().optional(),
  fill: colourSchema.optional(),
  /** It has round joins and flat ends. `dash` is the length of its dashes and of their gaps. */
  stroke: z
    .object({ colour: colourSchema, width: z.number().positive(), dash: z.number().positive().optional() })
    .optional(),
  clip: boxSchema.optional(),
});

/** One line, from the left end of its baseline. It is drawn to `width` exactly, whatever the engine's own shaping gives. */
const textSchema = z.object({
  kind: z.literal('text'),
  text: z.string(),
  x: z.number(),
  y: z.number(),
  width: z.number(),
  size: z.number().positive(),
  bold: z.boolean(),
  colour: colourSchema,
});

const pictureSchema = z.object({ kind: z.literal('picture'), id: z.string(), box: boxSchema });

/** All that is on a page, back to front, in millimetres from its top left corner. The preview and every output draw this. */
export const pageSchema = z.object({
  width: z.number().min(10).max(1000),
  height: z.number().min(10).max(1000),
  items: z.array(z.discriminatedUnion('kind', [pathSchema, textSchema, pictureSchema])),
});

export type Page = z.infer<typeof pageSchema>;
export type PageItem = Page['items'][number];
export type PathItem = z.infer<typeof pathSchema>;
export type TextItem = z.infer<typeof textSchema>;

export const [BLACK, WHITE] = ['#000000', '#ffffff'];

export const line = (lines: ScreenPoint[][], width: number, colour = BLACK): PathItem => ({
  kind: 'path',
  lines,
  stroke: { colour, width },
});

export function rectangle({ x, y, width, height }: Box, style: Pick<PathItem, 'fill' | 'stroke'>): PathItem {
  const corners: ScreenPoint[] = [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
  return { kind: 'path', lines: [corners], closed: true, ...style };
}

/** As SVG path data, which canvases and pdfkit read too. */
export const pathData = ({ lines, closed }: Pick<PathItem, 'lines' | 'closed'>): string =>
  lines
    .map((points) => `M${points.map(([x, y]) => `${x.toFixed(3)} ${y.toFixed(3)}`).join('L')}${closed ? 'Z' : ''}`)
    .join('');
