import { plainMeaning } from '@core/process/derived';
import { windowBetween } from '@core/tone/defaults';
import { histogramOf, quantile } from '@core/tone/histogram';
import { timeName } from '@core/view/labels';
import { layoutFor } from '@core/volume/selection';
import { sliceBytes, volumeOver, type Volume, type VolumeLayout } from '@core/volume/volume';
import { slabGrid } from '@core/geometry/grid';
import { derivedInfo, derivedTags } from '@main/process/derived-series';
import { slabToRead } from '@main/study/selection';
import type { Series, Work } from '@main/study/series';

/** The first window is taken from this many time points, in three slices. */
const SAMPLED_TIMES = 6;

function sharedSlab(layout: VolumeLayout, count: number): Volume {
  const part = { ...layout, grid: slabGrid(layout.grid, 0, count), slicePlaces: undefined };
  return volumeOver(part, new SharedArrayBuffer(count * sliceBytes(layout)));
}

/**
 * A series less one of its time points, as a series of its own. So every readout, region and projection is of the
 * difference, with no code that knows of it. Its voxels are computed as they are asked for.
 */
export async function subtractionSeries(source: Series, baseline: number, { tasks, signal }: Work): Promise<Series> {
  const parent = source.info;
  const suv = parent.suv?.available === true;
  const [given, layout] = [layoutFor(parent, { suv }), layoutFor(parent, { suv: true })];
  const perSlice = layout.grid.dimensions[0] * layout.grid.dimensions[1];

  async function fill(target: Volume['voxels'], time: number, first: number, work: Work): Promise<string[]> {
    const count = target.length / perSlice;
    const [from, base] = [sharedSlab(given, count), sharedSlab(given, count)];
    const problems = await source.read(from.voxels, { time, suv, first }, work);
    problems.push(...(await source.read(base.voxels, { time: baseline, suv, first }, work)));
    if (problems.length === 0) await work.tasks.run('subtract-voxels', { from, baseline: base.voxels, target }, work);
    // A blank slice less a whole one would look like a finding, so each is tried alone.
    else if (count === 1) target.fill(NaN);
    else
      for (let n = 0; n < count; n++)
        await fill(target.subarray(n * perSlice, (n + 1) * perSlice), time, first + n, work);
    return problems;
  }

  const others = Array.from({ length: parent.timepoints }, (_, time) => time).filter((time) => time !== baseline);
  let [low, high] = [0, 0];
  for (const time of others.filter((_, n) => n % Math.ceil(others.length / SAMPLED_TIMES) === 0)) {
    for (const share of [0.25, 0.5, 0.75]) {
      const slice = sharedSlab(layout, 1);
      await fill(slice.voxels, time, Math.floor(share * layout.grid.dimensions[2]), { tasks, signal });
      const histogram = histogramOf(slice);
      [low, high] = [Math.min(low, quantile(histogram, 0.001) || 0), Math.max(high, quantile(histogram, 0.999) || 0)];
    }
  }

  const how = `minus ${timeName(parent, baseline)}`;
  const units = `Δ ${suv ? 'SUV' : parent.units}`.trim();
  const meaning = { ...plainMeaning(units), windows: [{ ...windowBetween(low, high), name: 'Differences' }] };
  const { timepoints, timeLabels, timeSeconds } = parent;
  const info = {
    ...derivedInfo(parent, layout, 'subtraction', meaning, baseline),
    ...{ timepoints, timeLabels, timeSeconds },
    description: `Subtraction: ${parent.description || parent.modality}`,
    subtraction: { seriesId: parent.id, time: baseline },
    warnings: [
      `Computed by Halftone: each time point ${how}. Motion between them is not corrected.`,
      ...parent.warnings,
    ],
  };
  return {
    info,
    async read(target, selection, work) {
      slabToRead(info, target, selection);
      return fill(target, selection.time, selection.first, { ...work, onProgress: undefined });
    },
    tags: () => Promise.resolve(derivedTags(parent, how, units)),
  };
}
