import { z } from 'zod';
import type { CurveOperator } from './tone-operator';

export const logarithmicControls = z.object({
  logarithmicScale: z.number().positive().default(1),
  /** Divides the scale by A: the paper's variant. */
  logarithmicByAverage: z.boolean().default(false),
});

/** ln(1 + scale · L). */
export const logarithmic: CurveOperator<z.infer<typeof logarithmicControls>> = {
  name: 'Logarithmic',
  isWindow: false,
  shaderCode: 3,
  constants: ({ logarithmicScale, logarithmicByAverage }, { range, logAverage }) => ({
    p: (logarithmicScale * range) / (logarithmicByAverage ? logAverage : 1),
    q: 0,
  }),
  shapeAt: (x, { p }) => Math.log1p(p * x),
  sliders: [
    {
      control: 'logarithmicScale',
      label: 'Scale',
      low: 1e-4,
      high: 100,
      logarithmic: true,
      flag: '--scale <s>',
      accepts: 'positive',
    },
  ],
  toggles: [
    {
      control: 'logarithmicByAverage',
      label: 'Divide by the log average',
      caption: 'by the average',
      flag: '--by-average',
      help: 'divide the logarithmic scale by the log average',
    },
  ],
  gallery: { control: 'logarithmicScale', caption: 'scale', values: () => [0.0003, 0.003, 0.03, 0.2, 1] },
};
