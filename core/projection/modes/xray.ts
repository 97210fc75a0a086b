import { defineMode } from './render-mode';

/** Average intensity projection: the mean along the ray. */
export const xray = defineMode({
  name: 'X-ray (mean)',
  sliceViewName: 'Slab: mean',
  windowShareOfMean: 1,
  rayCasterCode: 3,
});
