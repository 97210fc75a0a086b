import { makePdf } from '@core/api/print';
import { seriesName } from '@core/view/labels';
import { call } from '@renderer/api';
import { CommandTarget } from '@renderer/commands/registry';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { download, pngOf } from '@renderer/ui/download';
import { drawPage } from '@renderer/views/page-canvas';
import { comparisonFigure, FIGURE_DPI, type Compared } from './figure';
import { numbersAsCsv } from './numbers';

/** The comparison on the screen, once its numbers are known. */
export const comparison = new CommandTarget<Compared>();

export function exportNumbers(): void {
  const { numbers, info, units } = comparison.current!;
  download(numbersAsCsv(numbers, info, units), `Comparison ${seriesName(info)}`, 'csv');
}

export function exportFigure(kind: 'pdf' | 'png'): Promise<void> {
  const [shown, gpu, size] = [comparison.current!, useGpuState.getState().gpu!, viewSize('compare')!];
  const title = `Comparison ${seriesName(shown.info)}`;
  return runJob('Drawing the comparison', async (options) => {
    const { page, pictures: canvases } = await comparisonFigure(gpu, shown, size, options);
    if (kind === 'png')
      return download(await pngOf(await drawPage(page, FIGURE_DPI, async (id) => canvases.get(id)!)), title, kind);
    const pictures = await Promise.all(
      [...canvases].map(async ([id, canvas]) => ({
        id,
        png: new Uint8Array(await (await pngOf(canvas)).arrayBuffer()),
      })),
    );
    download(await call(makePdf, { title, pages: [page], pictures }, { signal: options.signal }), title, kind);
  });
}
