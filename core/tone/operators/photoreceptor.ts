import { z } from 'zod';
import { clamp } from '../../numbers';
import type { Statistics } from '../statistics';
import type { CurveOperator } from './tone-operator';

export const photoreceptorControls = z.object({
  intensity: z.number().positive().default(1),
  contrast: z.number().min(0).max(1).nullable().default(null),
});

const computedContrast = ({ range, logAverage }: Statistics): number => clamp((range - logAverage) / range) || 0;

/** L / (L + (f A)^m), with m = 0.3 + 0.7 k^1.4, for the intensity f and the contrast k. */
export const photoreceptor: CurveOperator<z.infer<typeof photoreceptorControls>> = {
  name: 'Photoreceptor',
  isWindow: false,
  shaderCode: 6,
  constants({ intensity, contrast }, statistics) {
    const exponent = 0.3 + 0.7 * (contrast ?? computedContrast(statistics)) ** 1.4;
    return { p: (intensity * statistics.logAverage) ** exponent / statistics.range, q: 0 };
  },
  shapeAt: (x, { p }) => x / (x + p),
  sliders: [
    {
      control: 'intensity',
      label: 'Intensity f',
      low: 0.01,
      high: 100,
      logarithmic: true,
      flag: '--intensity <f>',
      accepts: 'positive',
    },
    {
      control: 'contrast',
      label: 'Contrast k',
      low: 0,
      high: 1,
      logarithmic: false,
      computed: computedContrast,
      flag: '--contrast <k>',
      accepts: 'share',
    },
  ],
  gallery: { control: 'intensity', caption: 'f', values: () => [10, 4, 2, 1, 0.4] },
};
