import { z } from 'zod';
import { clahe, claheControls } from './clahe';
import { drago, dragoControls } from './drago';
import { exponential, exponentialControls } from './exponential';
import { linear } from './linear';
import { local, localControls } from './local';
import { logarithmic, logarithmicControls } from './logarithmic';
import { photographic, photographicControls } from './photographic';
import { photoreceptor, photoreceptorControls } from './photoreceptor';
import { tissues, tissuesControls } from './tissues';

export const CURVE_OPERATORS = { logarithmic, exponential, drago, photoreceptor, photographic };

/** In the order of the menus. The keys are stored in saved mappings, and are the values of `--operator`. */
export const TONE_OPERATORS = { linear, ...CURVE_OPERATORS, tissues, local, clahe };

/** A mapping keeps the controls of all operators. Null stands for the value computed from the statistics. */
export const toneControlsSchema = z.object({
  ...logarithmicControls.shape,
  ...exponentialControls.shape,
  ...dragoControls.shape,
  ...photoreceptorControls.shape,
  ...photographicControls.shape,
  ...tissuesControls.shape,
  ...localControls.shape,
  ...claheControls.shape,
});
