import { defineMode } from './render-mode';

/** Minimum intensity projection: the lowest value along the ray. */
export const minip = defineMode({
  name: 'MinIP',
  sliceViewName: 'Slab: MinIP',
  hint: 'A ray that meets air shows air. Crop to the body, or use a slab in a slice view.',
  windowShareOfMean: 0.25,
  rayCasterCode: 2,
});
