import type { CoverKind, Covers } from '@core/study/cover';
import type { Dataset } from './dataset';
import type { Frame, PixelFormat } from './image';
import { overlayFrame, type OverlayPlane } from './overlay-planes';
import { readShutter } from './shutter';

/** The Supplemental Palette Color Lookup Table (PS3.3 C.7.6.19), which colours the high values of a grey image. */
export const hasSupplementalPalette = (tags: Dataset, { photometric }: PixelFormat): boolean =>
  photometric.startsWith('MONOCHROME') &&
  tags.element('RedPaletteColorLookupTableDescriptor') !== undefined &&
  ['COLOR', 'MIXED'].includes(tags.text('PixelPresentation'));

/** What a frame has to lay over its greys. `planes` are its file's. */
export function coverOfFrame(
  tags: Dataset,
  format: PixelFormat,
  planes: OverlayPlane[],
  frame: { file: string; index: number; framesInFile: number },
): Frame['cover'] {
  const [shutter, palette] = [readShutter(tags, format), hasSupplementalPalette(tags, format)];
  const over = planes.filter((plane) => overlayFrame(plane, frame.index, frame.framesInFile) >= 0);
  const kinds: (CoverKind | false | undefined)[] = [
    palette && 'palette',
    shutter && 'shutter',
    over.some(({ group }) => group !== shutter?.bitmapGroup) && 'overlay',
  ];
  if (!kinds.some(Boolean)) return undefined;
  const isOwn = palette || over.some(({ bits, frames }) => !bits || frames);
  return {
    kinds: kinds.filter((kind) => typeof kind === 'string'),
    key: JSON.stringify([shutter, over.length > 0 || isOwn ? frame.file : '', isOwn ? frame.index : 0]),
  };
}

/** `frames` stand in the order of their image numbers. */
export function coversOf(frames: Frame[]): Covers | undefined {
  const firsts = new Map<string, number>();
  const sameAs = frames.map(({ cover, pixels: { tile } }, image) => {
    if (!cover) return -1;
    const key = [cover.key, tile?.left, tile?.top].join();
    if (!firsts.has(key)) firsts.set(key, image);
    return firsts.get(key)!;
  });
  const kinds = [...new Set(frames.flatMap(({ cover }) => cover?.kinds ?? []))];
  return kinds.length > 0 ? { kinds, sameAs } : undefined;
}
