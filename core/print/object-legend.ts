import type { Box } from '../annotations/place-tags';
import { SWATCH_SIZE, type Swatch } from '../illustration/legend';
import { snap, type LegendRow } from './figure';
import { BLACK, rectangle, type PageItem } from './page';
import type { Typesetter } from './typesetter';

export interface PlacedSwatch {
  id: string;
  box: Box;
  swatch: Swatch;
}

/** Millimetres. */
const GAP = 0.8;
const ROW = SWATCH_SIZE.height + GAP;

/** Swatches with their text beside them, down from the top of `room`. Objects that do not fit are only named. */
export function layOutLegend(
  id: string,
  rows: LegendRow[],
  room: Box,
  size: number,
  setter: Typesetter,
): { items: PageItem[]; swatches: PlacedSwatch[]; height: number } {
  const fitting = Math.max(1, Math.floor(room.height / ROW));
  const shown = rows.slice(0, rows.length > fitting ? Math.max(1, fitting - 1) : fitting);
  const step = SWATCH_SIZE.width + GAP;
  const indent = step * Math.max(0, ...shown.map((row) => row.swatches.length)) + GAP;
  const [items, swatches]: [PageItem[], PlacedSwatch[]] = [[], []];
  let y = room.y;
  for (const row of shown) {
    const textAt = (top: number) =>
      setter.block([{ text: row.text, size, mostLines: 3 }], room.x + indent, top, room.width - indent);
    const height = Math.max(SWATCH_SIZE.height, textAt(0).height);
    row.swatches.forEach((swatch, n) => {
      const box = {
        ...{ x: snap(room.x + n * step), y: snap(y + GAP + (height - SWATCH_SIZE.height) / 2) },
        ...{ width: snap(SWATCH_SIZE.width), height: snap(SWATCH_SIZE.height) },
      };
      const placed = { id: `${id} swatch ${swatches.length}`, box };
      swatches.push({ ...placed, swatch });
      items.push({ kind: 'picture', ...placed }, rectangle(box, { stroke: { colour: BLACK, width: 0.15 } }));
    });
    items.push(...textAt(y + GAP + (height - textAt(0).height) / 2).items);
    y += height + GAP;
  }
  const others = rows.slice(shown.length).map(({ name }) => name);
  const text = others.length > 0 ? `And ${others.length} more: ${others.join(', ')}` : '';
  const rest = setter.block([{ text, size, mostLines: 2 }], room.x, y + GAP / 2, room.width);
  return { items: [...items, ...rest.items], swatches, height: y - room.y + rest.height };
}
