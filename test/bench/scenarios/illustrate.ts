import { operateOnMask } from '@core/api/segment';
import { buildSurface } from '@core/api/surfaces';
import { decodeFrames, encode } from '@core/api/wire';
import { sourceOfSegment } from '@core/case/segments';
import { emptyMask, millilitresOf } from '@core/segment/bit-mask';
import { presetMethod, PRESETS } from '@core/segment/presets';
import { allRoutes } from '@main/api/all-routes';
import { createApi } from '@main/api/app';
import type { Bench, Scenario } from '../support/bench';
import { timeInVtk } from '../support/python';

const { triangles } = PRESETS.bone;

/** The two calls that the page makes after a click on Bone, with their bodies encoded and decoded, on a volume that is read. */
async function clickBone(bench: Bench): Promise<number> {
  const [{ seriesId }, { grid }] = [await bench.key(), await bench.volume()];
  const api = createApi(allRoutes(bench.host), bench.tasks);
  const call = async ({ name }, input) => {
    const { body } = await api.request(`/api/${name}`, { method: 'POST', body: encode(input) });
    for await (const frame of decodeFrames(body)) {
      if ('error' in frame) throw new Error(frame.error);
      if ('output' in frame) return frame.output;
    }
  };
  const start = performance.now();
  const operation = { op: 'preset', preset: 'bone', crop: null };
  const { slices } = await call(operateOnMask, { seriesId, time: 0, mask: emptyMask(grid), operation });
  const source = sourceOfSegment({ id: 'bone', seriesId, methods: [presetMethod('bone')], grid, slices });
  const { surface } = await call(buildSurface, { source, triangles });
  const time = performance.now() - start;
  bench.notes.triangles = surface.indices.length / 3;
  bench.notes.millilitres = Math.round(millilitresOf({ grid, slices }));
  return time;
}

/** Halftone also tells bone from vessels, fills the marrow, and computes curvatures and strokes. The peer takes a threshold. */
export default {
  peerName: 'VTK: smooth, contour, sinc filter, decimate',
  ours: clickBone,
  peer: (bench) => timeInVtk(bench, 'illustrate', { threshold: 200, triangles }),
} satisfies Scenario;
