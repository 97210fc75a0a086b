import type { Scenario } from '../support/bench';
import { timeMip, vtkMip } from '../support/mip';

export default {
  peerName: 'vtk.js',
  ours: (bench) => timeMip(bench, 'halftone', 'mipExact'),
  peer: vtkMip,
} satisfies Scenario;
