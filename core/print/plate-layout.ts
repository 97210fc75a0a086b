// Where a plate's picture, bars and text go. The picture's place never depends on the text, so a film holds still.
import type { Box } from '../annotations/place-tags';
import type { Size } from '../geometry/camera';
import { legendBar, scaleBar, STRIP } from './bars';
import type { Figure } from './figure';
import { layOutLegend, type PlacedSwatch } from './object-legend';
import { overlayItems } from './overlay';
import { BLACK, rectangle, WHITE, type Page, type PageItem } from './page';
import type { Plate } from './plate';
import type { Paragraph, Typesetter } from './typesetter';

export interface PlateFormat {
  /** Of the picture itself, in pixels. */
  size: Size;
  dpi: number;
  /** A film's frames have this one size, in pixels, with the text beside the picture. Else it is under it. */
  frame?: Size;
}

/** Millimetres. */
const [MARGIN, TEXT_SIZE, LABEL_SIZE, COLUMN, LEAST_WIDTH, MOST_LEGEND_HEIGHT] = [3, 3, 2.8, 60, 100, 130];
/** A film's frame is laid out as a page of this height, whatever its pixels. */
const FRAME_HEIGHT = 127;
/** A player's controls lie over about so much of a frame's lower edge. */
const CONTROLS = 8;

/** A small viewport still gives a picture whose longer side fills a slide. */
const LEAST_PIXELS = 1200;

const coloursOf = ({ dark }: Figure) =>
  dark
    ? { ground: BLACK, ink: '#e4e7ea', caution: '#f0b95c', edge: '#4a525a' }
    : { ground: WHITE, ink: BLACK, caution: BLACK, edge: '#9ba3ab' };

const scaled = ({ width, height }: Size, factor: number): Size => ({
  width: Math.max(1, Math.round(factor * width)),
  height: Math.max(1, Math.round(factor * height)),
});

/** With at least `scale` pixels for each of the view's, which has 96 to an inch. */
export const stillFormat = (view: Size, scale: number): PlateFormat => ({
  size: scaled(view, Math.max(scale, Math.ceil(LEAST_PIXELS / Math.max(view.width, view.height)))),
  dpi: 96 * scale,
});

/** At most 16:9. The width is a multiple of 8 and `lines` must be one, as video codecs work in blocks. */
export function filmFormat(view: Size, lines: number): Required<PlateFormat> {
  const column = (COLUMN * lines) / FRAME_HEIGHT;
  const size = scaled(view, Math.min(lines / view.height, Math.floor((16 / 9) * lines - column) / view.width));
  const frame = { width: 8 * Math.ceil((size.width + column) / 8), height: lines };
  return { size, dpi: (25.4 * lines) / FRAME_HEIGHT, frame };
}

/** Gives black text and lines another colour. Fills, such as the grey bar's, keep theirs. */
const inked = (items: PageItem[], colour: string): PageItem[] =>
  items.map((item) =>
    item.kind === 'text'
      ? { ...item, colour }
      : item.kind === 'path' && item.stroke
        ? { ...item, stroke: { ...item.stroke, colour } }
        : item,
  );

interface Text {
  items: PageItem[];
  swatches: PlacedSwatch[];
  height: number;
}

/** In a `narrow` column each part of a line has its own, so that a number that changes moves nothing else. */
function textIn(room: Box, { figure, heading }: Plate, size: number, narrow: boolean, setter: Typesetter): Text {
  const { ink, caution } = coloursOf(figure);
  const headed = ([first, ...rest]: string[]): Paragraph[] => [
    { text: first, size: 1.1 * size, bold: true },
    ...rest.flatMap((text) => (narrow ? text.split(' · ') : text)).map((text) => ({ text, size })),
  ];
  const warnings = figure.warnings.map((warning) => `${warning}.`);
  const blocks: [Paragraph[], string][] = [
    [headed(heading), ink],
    [(narrow ? warnings : [warnings.join(' ')]).map((text) => ({ text, size, bold: true })), caution],
    [headed([figure.caption || [], figure.lines].flat()), ink],
  ];
  const items: PageItem[] = [];
  let y = room.y;
  for (const [paragraphs, colour] of blocks) {
    const block = setter.block(paragraphs, room.x, y, room.width);
    items.push(...inked(block.items, colour));
    y += block.height && block.height + (narrow ? 0.8 : 0.3) * size;
  }
  const left = { ...room, y, height: Math.min(MOST_LEGEND_HEIGHT, room.y + room.height - y) };
  // Beside its swatch, an object's text takes about two rows in a column.
  const legend = layOutLegend(
    figure.id,
    figure.objects,
    { ...left, height: left.height / (narrow ? 2 : 1) },
    0.9 * size,
    setter,
  );
  return {
    items: [...items, ...inked(legend.items, ink)],
    swatches: legend.swatches,
    height: y - room.y + legend.height,
  };
}

/** A frame cannot grow, and no warning may be cut off. So the text shrinks until it fits. */
function fittedText(room: Box, plate: Plate, setter: Typesetter): Text {
  for (let size = TEXT_SIZE; size > TEXT_SIZE / 2; size *= 0.92) {
    const text = textIn(room, plate, size, true, setter);
    if (text.height <= room.height) return text;
  }
  throw new Error('What must be said about this view does not fit into a film’s frame. Hide some of what it shows.');
}

interface Around extends Text {
  page: Size;
  box: Box;
}

/** Millimetres on the page for one of the patient's. */
const magnificationOf = ({ camera }: Figure, { width, height }: Size): number => Math.min(width, height) / camera.fov;

function textBeside(plate: Plate, picture: Size, page: Size, dot: number, setter: Typesetter): Around {
  const { figure } = plate;
  const box = { x: 0, y: dot * Math.floor((page.height - picture.height) / 2 / dot + 1e-6), ...picture };
  const column = { x: picture.width + MARGIN, width: page.width - picture.width - 2 * MARGIN };
  const y = page.height - CONTROLS - (figure.legend ? 2 : 1) * STRIP;
  const bars = [
    ...scaleBar(figure, magnificationOf(figure, picture), { ...column, y }, 0.55 * column.width, setter),
    ...(figure.legend ? legendBar(figure.legend, { ...column, y: y + STRIP }, column.width, setter) : []),
  ];
  const text = fittedText({ ...column, y: MARGIN, height: y - MARGIN }, plate, setter);
  return { ...text, page, box, items: [...text.items, ...inked(bars, coloursOf(figure).ink)] };
}

function textUnder(plate: Plate, picture: Size, dot: number, setter: Typesetter): Around {
  const { figure } = plate;
  const aside = dot * Math.max(0, Math.round((LEAST_WIDTH - picture.width) / 2 / dot));
  const width = picture.width + 2 * aside;
  const strip = { x: MARGIN, y: picture.height + 0.5, width: width - 2 * MARGIN };
  const bars = [
    ...scaleBar(figure, magnificationOf(figure, picture), strip, 0.3 * strip.width, setter),
    ...(figure.legend ? legendBar(figure.legend, strip, 0.45 * strip.width, setter) : []),
  ];
  const text = textIn({ ...strip, y: strip.y + STRIP, height: Infinity }, plate, TEXT_SIZE, false, setter);
  return {
    ...text,
    page: { width, height: strip.y + STRIP + text.height + MARGIN / 2 },
    box: { x: aside, y: 0, ...picture },
    items: [...text.items, ...inked(bars, coloursOf(figure).ink)],
  };
}

/** The picture lies on whole pixels, under its figure's id. */
export function layOutPlate(
  plate: Plate,
  { size, dpi, frame }: PlateFormat,
  setter: Typesetter,
): { page: Page; swatches: PlacedSwatch[] } {
  const { id, camera, wipeAt } = plate.figure;
  const { ground, edge } = coloursOf(plate.figure);
  const dot = 25.4 / dpi;
  const onPage = ({ width, height }: Size): Size => ({ width: dot * width, height: dot * height });
  const { page, box, swatches, ...around } = frame
    ? textBeside(plate, onPage(size), onPage(frame), dot, setter)
    : textUnder(plate, onPage(size), dot, setter);
  const rule = frame
    ? { x: box.width, y: 0, width: 0.2, height: page.height }
    : { x: 0, y: box.height, width: page.width, height: 0.2 };
  const items: PageItem[] = [
    // Past the edges, so that rounding leaves no line of white.
    rectangle({ x: -1, y: -1, width: page.width + 2, height: page.height + 2 }, { fill: ground }),
    { kind: 'picture', id, box },
    ...overlayItems(plate.figure, { id, box, camera, wipeAt }, LABEL_SIZE, setter),
    rectangle(rule, { fill: edge }),
    ...around.items,
  ];
  return { page: { ...page, items }, swatches };
}
