import { Option, type Command } from 'commander';
import { layoutFor } from '@core/volume/selection';
import { regularLayout } from '@core/volume/regular-layout';
import { volumeBytes } from '@core/volume/volume';
import type { LayerOptions } from '@main/layers/layer-set';
import type { VoxelSource } from '@main/layers/voxel-source';
import type { Selection, Series, Work } from '@main/study/series';
import { integer } from '../arguments';
import { printWarnings, withInputOptions, withSeries, type InputOptions } from '../input';

interface Options extends InputOptions, LayerOptions {
  out: string;
  memory?: number;
}

/** One line that rewrites itself on a terminal, and a line for each tenth elsewhere. */
function progressOf(label: string): (share: number) => void {
  const { isTTY } = process.stderr;
  let shown = -1;
  return (share) => {
    const percent = isTTY ? Math.floor(100 * share) : 10 * Math.floor(10 * share);
    if (percent <= shown) return;
    shown = percent;
    process.stderr.write(`${isTTY ? '\r' : ''}${label}: ${percent}%${isTTY && percent < 100 ? '' : '\n'}`);
  };
}

async function sourceOf(
  series: Series,
  selection: Selection,
  megabytes: number | undefined,
  work: Work,
): Promise<VoxelSource> {
  const { DEFAULT_MEMORY, HELD_IMAGE_BYTES, heldSource, streamedSource } = await import('@main/layers/voxel-source');
  const { loadVolume, regularVolume } = await import('@main/study/load');
  const { MOST_VOLUME_BYTES } = await import('@main/workers/shared-volume');
  const memory = megabytes ? megabytes * 2 ** 20 : DEFAULT_MEMORY;
  const layout = layoutFor(series.info, selection);
  const bytes = volumeBytes(layout) + (layout.slicePlaces ? volumeBytes(regularLayout(layout)) : 0);
  if (bytes > Math.min(MOST_VOLUME_BYTES, memory - HELD_IMAGE_BYTES)) return streamedSource(series, selection, memory);
  const { volume, warnings } = await loadVolume(series, selection, work);
  return { ...heldSource(await regularVolume(volume, work)), warnings: new Set(warnings) };
}

async function build(path: string, options: Options): Promise<void> {
  const { checkDestination, writeDatabase } = await import('@main/layers/database');
  const { checkScalar, layerSetOf } = await import('@main/layers/layer-set');
  const { streamedHistogram } = await import('@main/layers/streamed-histogram');
  checkDestination(options.out);
  await withSeries(path, options, async ({ series, selection, work }) => {
    checkScalar(series.info);
    const source = await sourceOf(series, selection, options.memory, work);
    const histogram = await streamedHistogram(source, { ...work, onProgress: progressOf('Reading') });
    printWarnings([...source.warnings]);
    // The file's own windows are in its own units.
    const inSuv = { units: 'SUV', suv: { available: true as const, factor: 1 }, windows: [], voiTables: [] };
    const info = {
      ...series.info,
      ...(selection.suv && inSuv),
      warnings: [...series.info.warnings, ...source.warnings],
    };
    const set = layerSetOf(info, source.layout, histogram, options);
    const built = await writeDatabase(options.out, source, set, { ...work, onProgress: progressOf('Building views') });
    const { samples, layers, size } = set;
    const kept = built < samples.length ? ` (${samples.length - built} were there already)` : '';
    console.log(`${options.out}: ${samples.length} views of ${layers} layers, ${size} × ${size}${kept}`);
  });
}

export default function addLayers(program: Command): void {
  withInputOptions(program.command('layers'))
    .description('build an image-layer database, or finish one that was interrupted')
    .argument('<path>', 'a folder, a file or an archive')
    .requiredOption('--out <folder>', 'where the database goes')
    .option('--views <n>', 'view samples, each of which also serves its opposite (default: 64)', integer(1, 512))
    .option('--layers <n>', 'layers in a view (default: 15)', integer(1, 64))
    .option('--size <pixels>', 'of a layer, rounded up to a multiple of 32 (default: up to 512)', integer(32, 2048))
    .option('--memory <MiB>', 'for voxels and working images; a larger volume is streamed (default: 640)', integer(16))
    .addOption(new Option('--units <units>', 'give PET as body-weight SUV').choices(['suv']))
    .action(build);
}
