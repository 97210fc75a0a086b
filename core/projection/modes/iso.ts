import { defineMode } from './render-mode';

/** The first crossing of the threshold, refined and lit. */
export const iso = defineMode({
  name: 'Isosurface',
  opaque: true,
  hasOwnColour: true,
  takesThreshold: true,
  rayCasterCode: 6,
  skipsBy: ['blocks'],
});
