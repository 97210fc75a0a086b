import type { Box } from '../annotations/place-tags';
import type { ScreenPoint } from '../geometry/camera';
import { formatValue } from '../numbers';
import { layOutCurve } from '../plot';
import { BLACK, line, rectangle, type PageItem } from './page';
import type { PrintedTable } from './table';
import type { Typesetter } from './typesetter';

/** A part of a table that is never split between pages. It gives its items and its height, from `top` down. */
type Strip = (top: number) => { items: PageItem[]; height: number };
type Column = Pick<Box, 'x' | 'width'>;

/** Millimetres. */
const [TEXT, PADDING, PLOT_HEIGHT, GAP] = [2.8, 0.9, 55, 5];
/** Besides the names. A table with more goes on underneath. */
const MOST_COLUMNS = 5;
/** These stay on one page with the title, so a short table is never split. */
const FIRST_ROWS = 5;

const rule = ({ x, width }: Column, y: number, weight: number): PageItem =>
  line(
    [
      [
        [x, y],
        [x + width, y],
      ],
    ],
    weight,
  );

function rowStrip(cells: string[], bold: boolean, room: Column, setter: Typesetter): Strip {
  const width = room.width / cells.length;
  return (top) => {
    const blocks = cells.map((cell, n) => {
      const paragraphs = cell
        .split('\n')
        .map((text, row) => ({ text, size: TEXT, bold: bold && row === 0, mostLines: 6 }));
      return setter.block(paragraphs, room.x + n * width, top + PADDING / 2, width - 2);
    });
    const height = Math.max(...blocks.map((block) => block.height)) + 2 * PADDING;
    return { items: [...blocks.flatMap(({ items }) => items), rule(room, top + height, bold ? 0.3 : 0.1)], height };
  };
}

function plotStrip(
  { points, bounds, xLabel, yLabel }: NonNullable<PrintedTable['plot']>,
  room: Column,
  setter: Typesetter,
): Strip {
  return (top) => {
    const box = { x: room.x + 16, y: top + 6, width: room.width - 22, height: PLOT_HEIGHT - 17 };
    const [{ runs, boundRuns, dots, xTicks, yTicks }, bottom] = [layOutCurve(points, box, bounds), box.y + box.height];
    const dot = ([x, y]: ScreenPoint) => rectangle({ x: x - 0.5, y: y - 0.5, width: 1, height: 1 }, { fill: BLACK });
    const items = [
      setter.line(yLabel, room.x, top + TEXT, { size: TEXT }),
      ...yTicks.flatMap(([y, text]) => [
        rule(box, y, 0.1),
        setter.line(text, box.x - 2, y + 1, { size: TEXT, align: 1 }),
      ]),
      ...xTicks.flatMap(([x, value]) => [
        line(
          [
            [
              [x, bottom],
              [x, bottom + 1.2],
            ],
          ],
          0.15,
        ),
        setter.line(formatValue(value), x, bottom + 4.2, { size: TEXT, align: 0.5 }),
      ]),
      setter.line(xLabel, box.x + box.width / 2, bottom + 8.2, { size: TEXT, align: 0.5 }),
      line(runs, 0.4),
      ...(bounds ? [line(boundRuns, 0.15)] : []),
      ...dots.map(dot),
    ];
    return { items, height: PLOT_HEIGHT };
  };
}

/**
 * Lays tables out from `top` on, and gives the items for that page and for each further one that they need. `room` is
 * that of an empty page, and `bottom` is where the first page's ends.
 */
export function layOutTables(
  tables: PrintedTable[],
  room: Box,
  top: number,
  bottom: number,
  setter: Typesetter,
): PageItem[][] {
  const pages: PageItem[][] = [[]];
  let [y, end] = [top, bottom];
  /** Keeps strips together. On a new page those of `again` come first. */
  const place = (strips: Strip[], again: Strip[] = []): void => {
    const turns = y > room.y && y + strips.reduce((sum, strip) => sum + strip(0).height, 0) > end;
    if (turns) {
      pages.push([]);
      [y, end] = [room.y, room.y + room.height];
    }
    for (const strip of turns ? [...again, ...strips] : strips) {
      const { items, height } = strip(y);
      pages.at(-1)!.push(...items);
      y += height;
    }
  };
  const text =
    (words: string, size: number, bold: boolean): Strip =>
    (at) => {
      const { items, height } = setter.block([{ text: words, size, bold }], room.x, at + PADDING, room.width);
      return { items, height: height + 2 * PADDING };
    };
  for (const { title, head, notes, rows, summed, plot } of tables) {
    const heading = text(title, 3.4, true);
    for (let first = 1; first < head.length; first += MOST_COLUMNS) {
      const strip = (cells: string[], bold: boolean): Strip =>
        rowStrip([cells[0], ...cells.slice(first, first + MOST_COLUMNS)], bold, room, setter);
      const [names, body] = [strip(head, true), rows.map((row, n) => strip(row, summed && n === rows.length - 1))];
      place([
        heading,
        ...(plot && first === 1 ? [plotStrip(plot, room, setter)] : []),
        names,
        ...body.slice(0, FIRST_ROWS),
      ]);
      for (const row of body.slice(FIRST_ROWS)) place([row], [heading, names]);
    }
    place(notes.map((note) => text(note, 2.5, false)));
    y += GAP;
  }
  return pages;
}
