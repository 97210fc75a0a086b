// PS3.3 C.9. Their groups repeat, so their values are read without the dictionary.
import { InputError } from '@core/errors';
import { bitAt } from '@core/study/cover';
import type { Samples } from '../samples';
import type { Dataset } from './dataset';

export const OVERLAY_GROUPS = Array.from({ length: 16 }, (_, n) => 0x6000 + 2 * n);

export interface OverlayPlane {
  group: number;
  columns: number;
  rows: number;
  /** The image's column and row, from 0, under its first bit. */
  left: number;
  top: number;
  /** The image's frames that it has one of its own for. Null where its only one lies over all of them. */
  frames: { first: number; count: number } | null;
  /** Null in old files that keep it in a spare bit of each pixel. */
  bits: Uint8Array | null;
  spareBit: number;
}

export const overlayTag = (group: number, element: number): number => group * 65536 + element;

function planeIn(dataset: Dataset, group: number): OverlayPlane[] {
  const words = (element: number) => dataset.words(overlayTag(group, element));
  const integer = (element: number) => parseInt(dataset.bytes(overlayTag(group, element)).toString('latin1', 0, 12));
  const [[rows = 0], [columns = 0], [top = 1, left = 1]] = [words(0x10), words(0x11), Int16Array.from(words(0x50))];
  const [count, [first], [spareBit = 0]] = [integer(0x15), words(0x51), words(0x102)];
  const data = dataset.element(overlayTag(group, 0x3000));
  const stored = dataset.bytes(overlayTag(group, 0x3000));
  const isEmpty = data ? stored.length > 0 && !stored.some(Boolean) : !(words(0x100)[0] > 1);
  if (rows * columns === 0 || isEmpty) return [];
  const swapped = data?.bigEndian && data.vr !== 'OB';
  const bits = swapped ? new Uint8Array(words(0x3000).buffer) : data ? stored : null;
  const frames = count > 0 || first > 0 ? { first: (first || 1) - 1, count: count > 0 ? count : 1 } : null;
  return [{ group, columns, rows, left: left - 1, top: top - 1, frames, bits, spareBit }];
}

/** Those that are not blank. */
export const readOverlayPlanes = (dataset: Dataset): OverlayPlane[] =>
  OVERLAY_GROUPS.flatMap((group) => (dataset.element(overlayTag(group, 0x10)) ? planeIn(dataset, group) : []));

/** Which of a plane's frames lies over an image's frame, or −1. A file's only frame has it, whatever it says. */
export function overlayFrame({ frames }: OverlayPlane, frame: number, framesInFile: number): number {
  if (!frames || framesInFile === 1) return 0;
  return frame >= frames.first && frame < frames.first + frames.count ? frame - frames.first : -1;
}

/** A rectangle of the stored image: all of it, or one slice of a mosaic. */
export type Tile = Pick<OverlayPlane, 'left' | 'top' | 'columns' | 'rows'>;

/** Sets the bits of a tile that lie under a plane's. `samples` are needed where it has no bits of its own. */
export function markPlane(target: Uint8Array, tile: Tile, plane: OverlayPlane, frame: number, samples?: Samples): void {
  const { bits, columns, rows, spareBit } = plane;
  const start = frame * columns * rows;
  if (bits ? 8 * bits.length < start + columns * rows : samples?.length !== columns * rows)
    throw new InputError('its overlay plane is cut short');
  const [left, top] = [plane.left - tile.left, plane.top - tile.top];
  const [firstColumn, endColumn] = [Math.max(0, -left), Math.min(columns, tile.columns - left)];
  for (let row = Math.max(0, -top); row < Math.min(rows, tile.rows - top); row++) {
    for (let column = firstColumn; column < endColumn; column++) {
      const [from, to] = [column + row * columns, column + left + (row + top) * tile.columns];
      if (bits ? bitAt(bits, start + from) : (samples![from] >> spareBit) & 1) target[to >>> 3] |= 1 << (to & 7);
    }
  }
}
