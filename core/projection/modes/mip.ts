import { defineMode } from './render-mode';

/** Maximum intensity projection: the highest value along the ray. */
export const mip = defineMode({
  name: 'MIP',
  sliceViewName: 'Slab: MIP',
  transfer: 'optional',
  rayCasterCode: 1,
  skipsBy: ['cells'],
  suitsShearWarp: true,
  layerDefines: {},
});
