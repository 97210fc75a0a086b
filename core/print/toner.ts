import { isInked, withMarks } from '../illustration/marks';
import { onGround } from '../illustration/shading';
import { givesColour } from '../projection/projection';
import type { Mapping } from '../tone/mapping';
import type { Contents } from '../view/contents';
import { NO_CONTENTS, type Cell, type Subject } from './sheet';

/** What is done to a picture's pixels on their way to paper. */
export type Treatment = 'none' | keyof typeof CURVES;

const CURVES = {
  grey: (grey: number) => grey,
  negative: (grey: number) => 1 - grey,
  /** A rendering that was lit for a black ground is pale on a white one. */
  deepened: (grey: number) => grey ** 1.5,
};

const greyOf = (red: number, green: number, blue: number): number => (54 * red + 183 * green + 19 * blue + 128) >> 8;

/** Treats RGBA bytes in place. */
export function treat(pixels: Uint8ClampedArray | number[], treatment: Treatment): void {
  if (treatment === 'none') return;
  const table = Uint8Array.from({ length: 256 }, (_, grey) => Math.round(255 * CURVES[treatment](grey / 255)));
  for (let at = 0; at < pixels.length; at += 4)
    pixels[at] = pixels[at + 1] = pixels[at + 2] = table[greyOf(pixels[at], pixels[at + 1], pixels[at + 2])];
}

/** The share of a picture that toner would cover. */
export function darknessOf(pixels: Uint8ClampedArray): number {
  let sum = 0;
  for (let at = 0; at < pixels.length; at += 4) sum += greyOf(pixels[at], pixels[at + 1], pixels[at + 2]);
  return 1 - sum / (255 * (pixels.length / 4));
}

/** A legend's CSS colour, as `rgb(…)` or in hex digits, after the picture's own treatment. */
export function treatedColour(css: string, treatment: Treatment): string {
  const pixel = css.startsWith('rgb')
    ? css.match(/\d+/g)!.map(Number)
    : css
        .slice(1)
        .match(css.length === 4 ? /./g : /../g)!
        .map((digits) => parseInt(digits.padEnd(2, digits), 16));
  treat(pixel, treatment);
  return `#${pixel.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** Some colour maps turn light and then dark again, which greys cannot tell apart. */
const inGreys = (mapping: Mapping): Mapping => ({ ...mapping, colourMap: 'grey' });

/** A view for a black-and-white printer: surfaces in ink, and all renderings on white. */
export function inBlackAndWhite(subject: Subject): Subject {
  if (subject.kind === 'scene') {
    const { objects, distinctMarks, shading, attributes } = subject.scene;
    const inked = (distinctMarks ? withMarks(objects, true) : objects).map((object) =>
      isInked(object) ? object : { ...object, style: 'stipple' as const },
    );
    return { ...subject, scene: { ...subject.scene, objects: inked, shading: onGround(shading, 'white', attributes) } };
  }
  const { mapping, projection, fusion, comparison } = subject.view;
  const view = {
    ...subject.view,
    hidden: [...subject.view.hidden, 'palette' as const],
    mapping: { ...inGreys(mapping), invert: mapping.invert || givesColour(projection) },
    fusion: fusion && { ...fusion, mapping: inGreys(fusion.mapping) },
    comparison: comparison && {
      ...comparison,
      mapping: { ...inGreys(comparison.mapping), invert: comparison.mapping.invert || givesColour(projection) },
    },
  };
  return { ...subject, view };
}

/** What a cell's picture holds on paper. For a black-and-white printer its tints are white, and so black in a negative. */
export function printedContents(
  { subject, contents, annotated }: Pick<Cell, 'subject' | 'contents' | 'annotated'>,
  blackAndWhite: boolean,
): Contents {
  const all = contents ?? NO_CONTENTS;
  const cutId = subject.kind === 'view' ? subject.view.cut?.segmentId : undefined;
  const segments = all.segments.filter(({ id }) => annotated || id === cutId);
  return {
    ...all,
    segments: blackAndWhite ? segments.map((segment) => ({ ...segment, colour: '#ffffff' })) : segments,
  };
}
