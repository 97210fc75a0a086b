import { defineMode } from './render-mode';

/** The maximum of d(z) · (value − minimum), plus the minimum, where the weight d falls with depth. */
export const dmip = defineMode({
  name: 'Depth-weighted MIP',
  sliceViewName: 'Slab: Depth-weighted MIP',
  transfer: 'optional',
  takesDepthWeight: true,
  rayCasterCode: 4,
  skipsBy: ['blocks'],
  layerDefines: { DEPTH_WEIGHTED: true },
});
