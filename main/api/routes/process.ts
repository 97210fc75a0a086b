import * as calls from '@core/api/process';
import { InputError } from '@core/errors';
import { slabGrid } from '@core/geometry/grid';
import { meaningAfter } from '@core/process/derived';
import { parseSteps } from '@core/process/notation';
import { slabVoxels, type Volume } from '@core/volume/volume';
import type { Host } from '@main/host/host';
import { checkScalar } from '@main/process/cpu-engine';
import { derivedSeries } from '@main/process/derived-series';
import { Runs } from '@main/process/runs';
import { route, type Route } from '../route';

const bytesOf = ({ buffer, byteOffset, byteLength }: Volume['voxels']) =>
  new Uint8Array(buffer, byteOffset, byteLength);

export default (host: Host): Route[] => {
  const { studies, volumes } = host;
  const runs = new Runs(host);
  return [
    route(calls.beginRun, async ({ key, slices }, work) => {
      const whole = await volumes.whole(key, work);
      checkScalar(whole);
      const { minimum } = await volumes.histogram(key, work);
      const { grid, type, slope, intercept } = whole;
      const count = Math.min(slices ?? Infinity, grid.dimensions[2]);
      const first = (grid.dimensions[2] - count) >> 1;
      const layout = { grid: slabGrid(grid, first, count), type, slope, intercept };
      work.signal.throwIfAborted();
      return { run: runs.begin(key, { ...layout, voxels: slabVoxels(whole, first, count) }, minimum), layout, minimum };
    }),
    route(calls.endRun, ({ run }) => runs.end(run)),

    route(calls.applyFilter, async ({ run: id, copy, filter, source }, work) => {
      const run = runs.get(id);
      if (filter.op === 'mask' && source === null) throw new InputError('A mask needs a source.');
      return run.add(await run.engine.apply(filter, run.get(copy), source === null ? null : run.get(source), work));
    }),
    route(calls.seedRegion, async ({ run: id, copy, voxel, range }) => {
      const run = runs.get(id);
      return run.add(await run.engine.seed(voxel, range, run.get(copy)));
    }),
    route(calls.spreadRegion, ({ run: id, copy, input, waves }, work) => {
      const run = runs.get(id);
      return run.engine.spread(run.get(copy), run.get(input), waves, work);
    }),
    route(calls.compareCopies, ({ run: id, copy, other }, work) => {
      const run = runs.get(id);
      return run.engine.differs(run.get(copy), run.get(other), work);
    }),
    route(calls.getBits, ({ run, copy }, work) => runs.get(run).engine.bits(runs.get(run).get(copy), work)),

    route(calls.freeCopy, ({ run, copy }) => runs.get(run).engine.free(runs.get(run).take(copy))),
    route(calls.allocateCopy, ({ run, isMask }) => runs.get(run).add(runs.get(run).engine.allocate(isMask))),
    route(calls.readCopy, ({ run, copy, first, count }) => bytesOf(slabVoxels(runs.get(run).get(copy), first, count))),
    route(calls.writeCopy, ({ run, copy, first, bytes }) => {
      if (copy === calls.SOURCE) throw new InputError('The source is only read.');
      bytesOf(slabVoxels(runs.get(run).get(copy), first, Infinity)).set(bytes);
    }),

    route(calls.publishCopy, ({ run: id, copy, steps }) => {
      const run = runs.get(id);
      const { seriesId, time, suv } = run.key;
      const { info } = studies.get(seriesId);
      const how = info.timepoints > 1 ? `${steps} at ${info.timeLabels[time]}` : steps;
      const series = derivedSeries(info, run.take(copy), how, meaningAfter(info, suv, parseSteps(steps)), [time, suv]);
      studies.addDerived(series);
      return { ...studies.catalogue(), opened: [series.info.id] };
    }),
    route(calls.exportVolume, async (key, work) => {
      const volume = await volumes.whole({ ...key, variant: 'regular' }, work);
      return work.tasks.run('encode-volume', { volume, info: studies.get(key.seriesId).info }, { signal: work.signal });
    }),
  ];
};
