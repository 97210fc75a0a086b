import type { Box } from '../annotations/place-tags';
import type { Size } from '../geometry/camera';
import { clamp } from '../numbers';
import { HAIRLINE, legendBar, scaleBar, STRIP } from './bars';
import { extentOf, frameFigure, type Figure, type Picture } from './figure';
import { layOutLegend, type PlacedSwatch } from './object-legend';
import { overlayItems } from './overlay';
import { rectangle, type PageItem } from './page';
import type { Paragraph, Typesetter } from './typesetter';

export interface LaidOutCell {
  id: string;
  /** Round the picture and its text. */
  box: Box;
  /** Null for a cell that cannot be printed. */
  picture: Picture | null;
  swatches: PlacedSwatch[];
  items: PageItem[];
}

/** Millimetres: the least that a picture gets. */
const LEAST_PICTURE = 12;

/** Text grows a little with its cell, but stays legible in the smallest. It does not depend on the resolution. */
const textSizeFor = (width: number): number => clamp(1.9 + width / 180, 2.2, 2.8);

function paragraphsOf(figure: Figure, number: number, width: number, cropped: boolean): Paragraph[] {
  const size = textSizeFor(width);
  const scale = figure.framing === 'true' ? `True size 1:1${cropped ? ', cropped to the cell' : ''}.` : '';
  const [heading, ...details] = figure.caption ? [figure.caption, ...figure.lines] : figure.lines;
  return [
    { text: `${number}. ${heading ?? ''}`, size: 1.2 * size, bold: true, mostLines: width < 70 ? 3 : 5 },
    ...details.map((text) => ({ text, size })),
    { text: [scale, ...figure.warnings.map((warning) => `${warning}.`)].join(' '), size, bold: true },
  ];
}

/** The most of a cell's height that the swatches of its legend take. */
const LEGEND_SHARE = 0.3;

/** The text, and under it the legend of an illustration, from the top left corner of `place`. */
function captionOf(
  figure: Figure,
  number: number,
  cell: Size,
  place: Omit<Box, 'height'>,
  cropped: boolean,
  setter: Typesetter,
) {
  const text = setter.block(paragraphsOf(figure, number, cell.width, cropped), place.x, place.y, place.width);
  const room = { ...place, y: place.y + text.height, height: LEGEND_SHARE * cell.height };
  const { items, swatches, height } = layOutLegend(figure.id, figure.objects, room, textSizeFor(cell.width), setter);
  return { items: [...text.items, ...items], swatches, height: text.height + height };
}

/** How much of a cell's height is not picture, where its text is this wide. */
export const textHeightOf = (figure: Figure, cell: Size, setter: Typesetter, width = cell.width): number =>
  STRIP + captionOf(figure, 88, cell, { x: 0, y: 0, width }, true, setter).height;

function refusal(id: string, number: number, problem: string, room: Box, setter: Typesetter): LaidOutCell {
  const box = { ...room, height: Math.min(room.height, 0.75 * room.width) };
  const text = setter.block(
    [{ text: `${number}. ${problem}`, size: 3, bold: true }],
    box.x + 4,
    box.y + 4,
    box.width - 8,
  );
  return {
    id,
    box,
    picture: null,
    swatches: [],
    items: [rectangle(box, { stroke: { ...HAIRLINE, dash: 1.5 } }), ...text.items],
  };
}

/** A picture with its overlay, scale bar, legend and caption. `textHeight` is kept free under it. */
export function layOutCell(
  figure: Figure,
  number: number,
  room: Box,
  textHeight: number,
  setter: Typesetter,
): LaidOutCell {
  if (figure.problem) return refusal(figure.id, number, figure.problem, room, setter);
  const height = Math.max(LEAST_PICTURE, room.height - textHeight);
  const { magnification, ...picture } = frameFigure(figure, { ...room, height });
  const { box } = picture;
  // The text starts under the picture's left edge, unless it would then need more room than it was given.
  const indented = { ...room, x: box.x, y: box.y + box.height, width: room.x + room.width - box.x };
  const fits = textHeightOf(figure, room, setter, indented.width) <= textHeight + 1e-6;
  const under = fits && indented.width >= 50 ? indented : { ...room, y: indented.y };
  const strip = box.width >= 50 ? { ...box, y: under.y } : under;
  const extent = extentOf(figure);
  const cropped = extent.width > box.width + 0.5 || extent.height > box.height + 0.5;
  const text = captionOf(figure, number, room, { ...under, y: under.y + STRIP }, cropped, setter);
  return {
    id: figure.id,
    box: { ...room, height: box.height + STRIP + text.height },
    picture,
    swatches: text.swatches,
    items: [
      { kind: 'picture', id: figure.id, box },
      rectangle(box, { stroke: HAIRLINE }),
      ...overlayItems(figure, picture, clamp(1.7 + box.width / 110, 2.2, 3.4), setter),
      ...scaleBar(figure, magnification, strip, 0.3 * strip.width, setter),
      ...(figure.legend ? legendBar(figure.legend, strip, 0.4 * strip.width, setter) : []),
      ...text.items,
    ],
  };
}
