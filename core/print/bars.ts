// The scale bar and the grey bar that go with a picture, in millimetres on the page.
import type { Box } from '../annotations/place-tags';
import type { ScreenPoint } from '../geometry/camera';
import { roundLength } from '../view/labels';
import type { Legend } from '../view/legend';
import type { Figure } from './figure';
import { BLACK, line, rectangle, type PageItem } from './page';
import type { Typesetter } from './typesetter';

/** The height of a strip that holds either. */
export const STRIP = 6.4;
export const HAIRLINE = { colour: BLACK, width: 0.15 };

type Strip = Omit<Box, 'height'>;

/** At the strip's left end, and at most `longest` without its label. */
export function scaleBar(
  { camera, unit }: Figure,
  magnification: number,
  { x, y }: Strip,
  longest: number,
  setter: Typesetter,
): PageItem[] {
  const length = roundLength(longest / magnification);
  const tick = (share: number, height: number): ScreenPoint[] =>
    [0, height].map((up) => [x + share * length * magnification, y + 3 - up]);
  const steps = String(length)
    .replace(/^[0.]+/, '')
    .startsWith('2')
    ? 2
    : 5;
  const ticks = Array.from({ length: steps + 1 }, (_, n) => tick(n / steps, n % steps ? 0.8 : 1.6));
  const label = `${length} ${unit}${camera.eyeDistance ? ' at the centre' : ''}`;
  return [
    line([[ticks[0][0], ticks[steps][0]], ...ticks], 0.25),
    setter.line(label, x + length * magnification + 1.2, y + 3.1, { size: 2.2 }),
  ];
}

/** At the strip's right end. */
export function legendBar(
  { title, colours, labels }: Legend,
  { x, y, width }: Strip,
  longest: number,
  setter: Typesetter,
): PageItem[] {
  const bar = { width: Math.min(44, longest), height: 1.6, y: y + 1.4 };
  const [left, step] = [x + width - bar.width, bar.width / colours.length];
  const shown = bar.width < 42 ? labels.filter((_, n) => n % 2 === 0) : labels;
  const last = shown.length - 1;
  return [
    // Each band runs to the bar's end, so that no seam shows between two.
    ...colours.map((fill, n) => rectangle({ ...bar, x: left + n * step, width: bar.width - n * step }, { fill })),
    rectangle({ ...bar, x: left }, { stroke: HAIRLINE }),
    setter.line(title.length > 6 ? '' : title, left - 1, y + 3, { size: 2, align: 1 }),
    ...shown.map((label, n) =>
      setter.line(label, left + (n * bar.width) / last, y + 5.2, {
        size: 2,
        align: n === 0 ? 0 : n === last ? 1 : 0.5,
      }),
    ),
  ];
}
