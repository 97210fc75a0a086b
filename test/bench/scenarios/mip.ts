import fs from 'node:fs';
import type { Scenario } from '../support/bench';
import { timeMip, vtkMip } from '../support/mip';

/** The faster of the two engines that a user can choose for a moving MIP. */
export default {
  peerName: 'vtk.js',
  async ours(bench) {
    const shader = await timeMip(bench, 'halftone', 'mipGpu');
    if (shader === null) return null;
    const [error, picture] = [bench.notes.meanErrorOverBodyHU, fs.readFileSync(bench.pictureFile)];
    const kernel = await timeMip(bench, 'halftone', 'mipKernel');
    if (kernel <= shader) return kernel;
    fs.writeFileSync(bench.pictureFile, picture);
    Object.assign(bench.notes, { engine: 'shader', picture: 'exact', meanErrorOverBodyHU: error });
    return shader;
  },
  peer: vtkMip,
} satisfies Scenario;
