import { z } from 'zod';
import type { CurveOperator, ShapeConstants } from './tone-operator';

export const dragoControls = z.object({
  bias: z.number().gt(0).max(1).default(0.85),
  /** cd/m²; 100 is a gain of 1. */
  displayMaximum: z.number().positive().default(100),
});

const shapeAt = (x: number, { p, q }: ShapeConstants): number =>
  Math.log1p(p * x) / Math.log(2 + 8 * (q === 0 ? 1 : x ** q));

/** At low biases the curve overshoots and falls again. This is where it first stops rising, or 1. */
function peak(constants: ShapeConstants): number {
  const at = (x: number): number => shapeAt(x, constants);
  const places = Array.from({ length: 513 }, (_, n) => 1e-5 ** (1 - n / 512));
  const falls = places.findIndex((x, n) => at(x) > at(1) || (n < 512 && at(places[n + 1]) < at(x)));
  return falls >= 0 && at(places[falls]) >= at(1) ? places[falls] : 1;
}

/** Adaptive logarithmic mapping: ln(1 + L / A) / ln(2 + 8 (L / R)^b), with b = ln bias / ln 0.5. */
export const drago: CurveOperator<z.infer<typeof dragoControls>> = {
  name: 'Drago',
  isWindow: false,
  shaderCode: 5,
  constants: ({ bias, displayMaximum }, { range, logAverage }) => ({
    p: range / logAverage,
    q: Math.abs(Math.log(bias) / Math.log(0.5)),
    gain: displayMaximum / 100,
  }),
  shapeAt,
  peak,
  sliders: [
    {
      control: 'bias',
      label: 'Bias',
      low: 0.5,
      high: 1,
      logarithmic: false,
      flag: '--bias <p>',
      accepts: 'positiveShare',
    },
    {
      control: 'displayMaximum',
      label: 'Display maximum (cd/m²)',
      low: 25,
      high: 400,
      logarithmic: true,
      flag: '--display-maximum <cd/m²>',
      accepts: 'positive',
    },
  ],
  gallery: { control: 'bias', caption: 'bias', values: () => [1, 0.92, 0.85, 0.75, 0.6] },
};
