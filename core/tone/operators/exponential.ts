import { z } from 'zod';
import type { CurveOperator } from './tone-operator';

export const exponentialControls = z.object({
  exponentialDivisor: z.enum(['average', 'range']).default('average'),
  exponentialScale: z.number().positive().default(1),
});

/** 1 − exp(−scale · L / A), or with the range R in place of the log average A. */
export const exponential: CurveOperator<z.infer<typeof exponentialControls>> = {
  name: 'Exponential',
  isWindow: false,
  shaderCode: 4,
  constants: ({ exponentialScale, exponentialDivisor }, { range, logAverage }) => ({
    p: exponentialScale * (exponentialDivisor === 'average' ? range / logAverage : 1),
    q: 0,
  }),
  shapeAt: (x, { p }) => -Math.expm1(-p * x),
  sliders: [
    {
      control: 'exponentialScale',
      label: 'Scale',
      low: 0.01,
      high: 100,
      logarithmic: true,
      flag: '--scale <s>',
      accepts: 'positive',
    },
  ],
  choices: [
    {
      control: 'exponentialDivisor',
      label: 'Divisor',
      options: { average: 'Log average', range: 'Range' },
      captions: { range: 'by the range' },
      flag: '--divisor <by>',
    },
  ],
  gallery: { control: 'exponentialScale', caption: 'scale', values: () => [0.1, 0.25, 0.5, 1, 2] },
};
