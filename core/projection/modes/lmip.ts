import { defineMode } from './render-mode';

/** The first local maximum that reaches the threshold, or the plain maximum where there is none. */
export const lmip = defineMode({
  name: 'Local MIP',
  sliceViewName: 'Slab: Local MIP',
  transfer: 'optional',
  takesThreshold: true,
  rayCasterCode: 5,
  skipsBy: ['blocks', 'cells'],
  layerDefines: { LOCAL: true },
});
