import type { Box } from '../annotations/place-tags';
import type { ScreenPoint, Size } from '../geometry/camera';
import { layOutCell, textHeightOf, type LaidOutCell } from './cell-layout';
import { extentOf, type Figure } from './figure';
import type { Heading } from './identity';
import { line, type Page, type PageItem } from './page';
import { GRID_SIDES, pageSizeOf, type Sheet } from './sheet';
import { layOutTables } from './table-layout';
import type { Measure } from './text';
import { LEADING, Typesetter } from './typesetter';

export interface LaidOutPage extends Page {
  cells: Omit<LaidOutCell, 'items'>[];
}

/** Millimetres. Office printers leave about five unprinted. */
const [MARGIN, GAP, RULER_HEIGHT, NOTES_SIZE] = [11, 5, 12, 3.1];

/** Pictures are rounded to whole dots, so a page's rows can take up to this many millimetres more than their room. */
const ROUNDING = 0.5;
const MOST_AUTOMATIC_CELLS = 6;

function header(
  { patient, patientFacts, study, studyFacts, title }: Heading,
  pageText: string,
  { width }: Size,
  setter: Typesetter,
) {
  const [inner, right] = [width - 2 * MARGIN, width - MARGIN];
  const who = setter.block(
    [
      { text: patient, size: 4.6, bold: true, mostLines: 4 },
      { text: patientFacts, size: 3, mostLines: 2 },
    ],
    MARGIN,
    MARGIN - 1,
    0.6 * inner,
  );
  const what = setter.block(
    [
      { text: study, size: 3.4, bold: true, align: 1, mostLines: 2 },
      { text: [studyFacts, pageText].filter(Boolean).join(' · '), size: 3, align: 1 },
    ],
    right,
    MARGIN + 0.5,
    0.38 * inner,
  );
  const rule = MARGIN + Math.max(who.height, what.height + 1.5) + 0.3;
  const named = setter.block([{ text: title, size: 4, bold: true, mostLines: 3 }], MARGIN, rule + 2, inner);
  return {
    items: [
      ...who.items,
      ...what.items,
      line(
        [
          [
            [MARGIN, rule],
            [right, rule],
          ],
        ],
        0.35,
      ),
      ...named.items,
    ],
    bottom: rule + 3.5 + named.height,
  };
}

/** It shows whether the printer has scaled the page. */
function checkRuler({ width, height }: Size, setter: Typesetter): PageItem[] {
  const y = height - MARGIN;
  const ticks = Array.from({ length: 101 }, (_, n): ScreenPoint[] => [
    [MARGIN + n, y],
    [MARGIN + n, y - (n % 10 === 0 ? 3.5 : n % 5 === 0 ? 2.4 : 1.4)],
  ]);
  const advice = 'This ruler must measure 100 mm. If it does not, print again at 100 % (actual size).';
  return [
    line(
      [
        [
          [MARGIN, y],
          [MARGIN + 100, y],
        ],
        ...ticks,
      ],
      0.15,
    ),
    ...Array.from({ length: 11 }, (_, n) =>
      setter.line(String(10 * n), MARGIN + 10 * n, y - 4.3, { size: 2.2, align: 0.5 }),
    ),
    ...setter.block([{ text: advice, size: 2.6 }], MARGIN + 106, y - 6.3, width - 2 * MARGIN - 106).items,
  ];
}

type Grid = NonNullable<Sheet['grid']>;

const cellSizeOf = ({ rows, columns }: Grid, { width, height }: Size): Size => ({
  width: (width - (columns - 1) * GAP) / columns,
  height: (height - (rows - 1) * GAP) / rows,
});

function largestGrid(figures: Figure[], room: Size, setter: Typesetter): Grid {
  // Pages are filled evenly: seven cells make two pages of four.
  const count = Math.ceil(figures.length / Math.ceil(figures.length / MOST_AUTOMATIC_CELLS)) || 1;
  const areaWith = (grid: Grid): number => {
    const { width, height } = cellSizeOf(grid, room);
    return figures.reduce((sum, figure) => {
      const extent = extentOf(figure);
      const free = Math.max(0, height - textHeightOf(figure, { width, height }, setter));
      return sum + Math.min(width / extent.width, free / extent.height) ** 2 * extent.width * extent.height;
    }, 0);
  };
  return GRID_SIDES.flatMap((rows) => GRID_SIDES.map((columns) => ({ rows, columns })))
    .filter(({ rows, columns }) => rows * columns >= count)
    .map((grid) => ({ grid, area: areaWith(grid) }))
    .reduce((best, next) => (next.area > best.area + 1e-6 ? next : best)).grid;
}

/** Each row starts where the one above ends, so that spare room gathers at the bottom. */
function layOutRows(figures: Figure[], firstNumber: number, grid: Grid, room: Box, setter: Typesetter) {
  const size = cellSizeOf(grid, room);
  const textHeight = Math.max(...figures.map((figure) => textHeightOf(figure, size, setter)));
  const cells: LaidOutCell[] = [];
  let y = room.y;
  for (let first = 0; first < figures.length; first += grid.columns) {
    const row = figures
      .slice(first, first + grid.columns)
      .map((figure, n) =>
        layOutCell(
          figure,
          firstNumber + first + n,
          { x: room.x + n * (size.width + GAP), y, ...size },
          textHeight,
          setter,
        ),
      );
    cells.push(...row);
    y += Math.max(...row.map(({ box }) => box.height)) + GAP;
  }
  return { cells, bottom: y };
}

/** A sheet's pages. The notes and then the tables follow the last cell, and run on to pages of their own. */
export function layOutSheet(sheet: Sheet, heading: Heading, figures: Figure[], measure: Measure): LaidOutPage[] {
  const setter = new Typesetter(measure);
  const size = pageSizeOf(sheet);
  const hasRuler = (some: Figure[]): boolean => some.some(({ framing }) => framing === 'true');
  const top = header(heading, 'Page 88 of 88', size, setter).bottom;
  const roomFor = (some: Figure[]): Box => ({
    x: MARGIN,
    y: top,
    width: size.width - 2 * MARGIN,
    height: size.height - MARGIN - top - (hasRuler(some) ? RULER_HEIGHT : 0),
  });
  const whole = roomFor(figures);
  const notes = (heading.notes.trim() ? heading.notes.trim().split('\n') : []).flatMap((text) =>
    setter.wrap({ text, size: NOTES_SIZE }, whole.width),
  );
  const step = LEADING * NOTES_SIZE;
  const notesHeight = notes.length > 0 ? Math.min(notes.length * step + GAP + ROUNDING, 0.2 * whole.height) : 0;
  const grid = sheet.grid ?? largestGrid(figures, { ...whole, height: whole.height - notesHeight }, setter);
  const perPage = grid.rows * grid.columns;

  const pages: LaidOutPage[] = [];
  /** What is left of the last page. */
  let free = { top, bottom: top };
  for (let first = 0; first < figures.length || notes.length > 0 || first === 0; first += perPage) {
    const own = figures.slice(first, first + perPage);
    const isLast = first + perPage >= figures.length;
    const room = roomFor(own);
    const { cells, bottom } = layOutRows(
      own,
      first + 1,
      grid,
      { ...room, height: room.height - (isLast ? notesHeight : 0) },
      setter,
    );
    const written = isLast ? notes.splice(0, Math.max(0, Math.floor((room.y + room.height - bottom) / step))) : [];
    const items = [
      ...cells.flatMap((cell) => cell.items),
      ...written.map((text, n) => setter.line(text, MARGIN, bottom + NOTES_SIZE + n * step, { size: NOTES_SIZE })),
      ...(hasRuler(own) ? checkRuler(size, setter) : []),
    ];
    pages.push({ ...size, items, cells: cells.map(({ items, ...cell }) => cell) });
    free = { top: bottom + written.length * step + (written.length > 0 ? GAP : 0), bottom: room.y + room.height };
  }
  const [following, ...further] = layOutTables(heading.tables, roomFor([]), free.top, free.bottom, setter);
  pages.at(-1)!.items.push(...following);
  pages.push(...further.map((items) => ({ ...size, items, cells: [] })));
  return pages.map((page, n) => ({
    ...page,
    items: [...header(heading, `Page ${n + 1} of ${pages.length}`, size, setter).items, ...page.items].filter(
      (item) => item.kind !== 'text' || item.text !== '',
    ),
  }));
}
