import { defineMode } from './render-mode';

/** Direct volume rendering: classified samples, composited front to back. */
export const dvr = defineMode({
  name: 'Volume rendering',
  opaque: true,
  composites: true,
  transfer: 'required',
  takesLighting: true,
  // Leaves no bands under a steep transfer function.
  oversampling: 3,
  rayCasterCode: 7,
  skipsBy: ['blocks'],
});
