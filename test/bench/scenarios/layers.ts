import path from 'node:path';
import { turnCamera, viewDirection } from '@core/geometry/camera';
import { radians } from '@core/numbers';
import { writeDatabase } from '@main/layers/database';
import { layerSetOf } from '@main/layers/layer-set';
import { heldSource } from '@main/layers/voxel-source';
import type { Scenario } from '../support/bench';
import { timeMip, vtkMip } from '../support/mip';
import { camerasFor } from '../support/work';

/** The cameras are those of `mip`, and the database has a sample 10° beside each. */
export default {
  peerName: 'vtk.js',
  async ours(bench) {
    const source = heldSource(await bench.volume());
    const atSamples = camerasFor(source.layout.grid).map((camera) => turnCamera(camera, camera.up, radians(-10)));
    const set = layerSetOf((await bench.series()).info, source.layout, await bench.histogram(), { views: 1 });
    const folder = path.join(bench.folder, 'layers');
    await writeDatabase(folder, source, { ...set, samples: atSamples.map(viewDirection) }, bench.work);
    bench.notes.picture = 'approximate';
    return timeMip(bench, 'layers', 'layers', { path: folder, atSamples });
  },
  peer: vtkMip,
} satisfies Scenario;
