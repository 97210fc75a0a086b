// A comparison as one page that stands alone: panes, curves, numbers and notes.
import type { Box } from '../annotations/place-tags';
import type { ScreenPoint } from '../geometry/camera';
import { formatValue } from '../numbers';
import type { ValueAxis } from '../tone/plot';
import { layOutCell, textHeightOf } from './cell-layout';
import { extentOf, type Figure, type Picture } from './figure';
import { BLACK, line, rectangle, type Page, type PageItem } from './page';
import type { Typesetter } from './typesetter';

/** Millimetres. A journal's two columns are about this wide. */
const [WIDTH, MARGIN, GAP, PLOT_HEIGHT, TEXT, ROW] = [190, 5, 3, 42, 2.4, 4];
const INNER = WIDTH - 2 * MARGIN;
const AXIS_ROOM = 8;
export const PLOT_WIDTH = INNER - AXIS_ROOM;

/** Dark enough for paper, and told apart by most readers who lack a colour. */
const INKS = ['#000000', '#d55e00', '#0072b2', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#7a4fb5', '#777777'];

export interface ComparisonFigure {
  title: string;
  subtitle: string;
  panes: Figure[];
  /** Each mapping's name and its curve, in millimetres along the axis and levels from 0 to 1. */
  curves: { name: string; points: ScreenPoint[]; dashed: boolean }[];
  axis: { ticks: ValueAxis['ticks']; label: string; bars: number[] };
  /** A row for each of the curves. */
  table: { head: string[]; cells: string[][] };
  notes: string[];
}

interface Part {
  items: PageItem[];
  height: number;
}

function panesAt(top: number, panes: Figure[], setter: Typesetter): Part & { pictures: Picture[] } {
  const columns = panes.length === 4 ? 2 : Math.min(3, panes.length);
  const width = (INNER - (columns - 1) * GAP) / columns;
  const part = { items: [] as PageItem[], pictures: [] as Picture[], height: 0 };
  for (let first = 0; first < panes.length; first += columns) {
    const row = panes.slice(first, first + columns);
    const extent = extentOf(row[0]);
    const size = { width, height: Math.min(140, (width * extent.height) / extent.width) };
    const textHeight = Math.max(...row.map((pane) => textHeightOf(pane, size, setter)));
    row.forEach((pane, n) => {
      const room = { x: MARGIN + n * (width + GAP), y: top + part.height, width, height: size.height + textHeight };
      const { items, picture } = layOutCell(pane, first + n + 1, room, textHeight, setter);
      part.items.push(...items);
      part.pictures.push(picture!);
    });
    part.height += size.height + textHeight + GAP;
  }
  return part;
}

const strokeOf = (lines: ScreenPoint[][], n: number, dashed: boolean): PageItem => ({
  ...line(lines, 0.3),
  stroke: { colour: INKS[n], width: 0.35, dash: dashed ? 0.9 : undefined },
});

function plotAt(top: number, { curves, axis }: ComparisonFigure, setter: Typesetter): Part {
  const box: Box = { x: MARGIN + AXIS_ROOM, y: top + 1, width: PLOT_WIDTH, height: PLOT_HEIGHT };
  const at = ([x, level]: ScreenPoint): ScreenPoint => [box.x + x, box.y + box.height * (1 - level)];
  const [bottom, step] = [box.y + box.height, box.width / axis.bars.length];
  const skyline = axis.bars.flatMap((bar, n) => [at([n * step, bar]), at([(n + 1) * step, bar])]);
  const apart = axis.ticks.filter(([x], n) => n === 0 || x - axis.ticks[n - 1][0] > 6);
  const items: PageItem[] = [
    { kind: 'path', lines: [[at([0, 0]), ...skyline, at([box.width, 0])]], closed: true, fill: '#e4e4e4' },
    ...curves.map(({ points, dashed }, n) => ({ ...strokeOf([points.map(at)], n, dashed), clip: box })),
    rectangle(box, { stroke: { colour: BLACK, width: 0.15 } }),
    ...[0, 128, 255].map((grey) =>
      setter.line(String(grey), box.x - 1, at([0, grey / 255])[1] + 0.8, { size: TEXT, align: 1 }),
    ),
    ...apart.flatMap(([x, value]) => [
      line([[at([x, 0]), [box.x + x, bottom + 1]]], 0.15),
      setter.line(formatValue(value), box.x + x, bottom + 3.6, { size: TEXT, align: 0.5 }),
    ]),
    setter.line(axis.label, box.x + box.width / 2, bottom + 7, { size: TEXT, align: 0.5 }),
  ];
  return { items, height: PLOT_HEIGHT + 8 + GAP };
}

function tableAt(top: number, { curves, table }: ComparisonFigure, setter: Typesetter): Part {
  const names = 38;
  const width = (INNER - names) / table.head.length;
  const items = [table.head, ...table.cells].flatMap((cells, row) => {
    const [y, bold, curve] = [top + ROW * row + 2.8, row === 0, row > 0 ? curves[row - 1] : null];
    const across = (from: number, to: number, at: number): ScreenPoint[][] => [[from, to].map((x) => [MARGIN + x, at])];
    return [
      ...(curve ? [strokeOf(across(0, 5, y - 0.8), row - 1, curve.dashed)] : []),
      setter.line(curve?.name ?? 'Mapping', MARGIN + 6.5, y, { size: TEXT, bold }),
      ...cells.map((cell, n) => setter.line(cell, MARGIN + names + (n + 1) * width, y, { size: TEXT, bold, align: 1 })),
      line(across(0, INNER, y + 1.2), bold ? 0.3 : 0.1),
    ];
  });
  return { items, height: ROW * (table.cells.length + 1) + GAP };
}

export function layOutComparison(figure: ComparisonFigure, setter: Typesetter): { page: Page; pictures: Picture[] } {
  const paragraphs = [
    { text: figure.title, size: 3.6, bold: true },
    { text: figure.subtitle, size: TEXT },
  ];
  const heading = setter.block(paragraphs, MARGIN, MARGIN, INNER);
  const panes = panesAt(MARGIN + heading.height + GAP, figure.panes, setter);
  const items = [...heading.items, ...panes.items];
  let y = MARGIN + heading.height + GAP + panes.height;
  const notesAt = (top: number): Part =>
    setter.block(
      figure.notes.map((text) => ({ text, size: 2.2 })),
      MARGIN,
      top,
      INNER,
    );
  for (const partAt of [plotAt, tableAt, notesAt]) {
    const part = partAt(y, figure, setter);
    items.push(...part.items);
    y += part.height;
  }
  return { page: { width: WIDTH, height: y + MARGIN, items }, pictures: panes.pictures };
}
