import { z } from 'zod';
import type { CurveOperator } from './tone-operator';

export const photographicControls = z.object({
  key: z.number().positive().nullable().default(null),
});

/** s (1 + s / w²) / (1 + s), with s = α L / A and the white point w = α R / A, for the key α. */
export const photographic: CurveOperator<z.infer<typeof photographicControls>> = {
  name: 'Photographic',
  isWindow: false,
  shaderCode: 7,
  constants: (controls, { key, range, logAverage }) => ({ p: ((controls.key ?? key) * range) / logAverage, q: 0 }),
  shapeAt: (x, { p }) => (p * x * (1 + x / p)) / (1 + p * x),
  sliders: [
    {
      control: 'key',
      label: 'Key α',
      low: 0.005,
      high: 20,
      logarithmic: true,
      computed: ({ key }) => key,
      flag: '--key <α>',
      accepts: 'positive',
    },
  ],
  gallery: { control: 'key', caption: 'key', values: ({ key }) => [0.25, 0.5, 1, 2, 4].map((factor) => factor * key) },
};
