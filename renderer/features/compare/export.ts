import { seriesName } from '@core/view/labels';
import { CommandTarget } from '@renderer/commands/registry';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download, pngOf } from '@renderer/ui/download';
import type { Arranged } from './cells';
import { numbersAsCsv, type Numbers } from './numbers';
import { comparisonPicture, type Compared } from './picture';

/** The comparison on the screen, once its numbers are known. */
export const comparison = new CommandTarget<Compared & { arranged: Arranged; numbers: Numbers }>();

export function exportNumbers(): void {
  const { numbers, info, units } = comparison.current!;
  download(numbersAsCsv(numbers, info, units), `Comparison ${seriesName(info)}`, 'csv');
}

export function exportPicture(): Promise<void> {
  const [shown, gpu, size] = [comparison.current!, useGpuState.getState().gpu!, viewSize('compare')!];
  return runJob('Drawing the comparison', async (options) => {
    const canvas = await comparisonPicture(gpu, shown.arranged, size, shown, options);
    download(await pngOf(canvas), `Comparison ${seriesName(shown.info)}`, 'png');
  });
}
