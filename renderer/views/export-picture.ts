import type { Case } from '@core/case/case';
import { PIXELS_STAY } from '@core/print/plate';
import { stillFormat } from '@core/print/plate-layout';
import { seriesIdOf, type Snapshot } from '@core/print/sheet';
import { whileOpen } from '@renderer/case/while-open';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { isIdentityHidden } from '@renderer/state/identity';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { copyPng, download, pngOf } from '@renderer/ui/download';
import { drawPlate } from './draw-plate';
import { withRenderer } from './render-view';
import { snapshotOf, type Staged } from './snapshot';

/** As a command's label ends. */
export const DESTINATIONS = { file: 'as PNG', clipboard: 'to the clipboard' };
export type Destination = keyof typeof DESTINATIONS;

/** An illustration is saved for print, where its lines and stipple need more pixels. */
const scaleOf = ({ subject }: Snapshot, to: Destination): number => (subject.kind === 'scene' && to === 'file' ? 4 : 2);

export const canExport = (): boolean => useGpuState.getState().gpu !== null;

/** Copies or saves a view as a PNG, with its annotations, and with the identity unless the screen hides that. */
export function exportPicture(doc: Case, view: Snapshot | Staged, to: Destination): Promise<void> {
  const [gpu, anonymous] = [useGpuState.getState().gpu!, isIdentityHidden()];
  const draw = async (signal: AbortSignal) => {
    const snapshot = 'stage' in view ? await snapshotOf(doc, view, signal) : view;
    const format = stillFormat(snapshot.size, scaleOf(snapshot, to));
    const settings = { ...format, anonymous, annotated: true, noun: 'Picture', warnings: [] };
    const { canvas, fileName } = await withRenderer(gpu, (renderer) =>
      drawPlate(renderer, doc, snapshot, settings, signal),
    );
    const png = await pngOf(canvas);
    signal.throwIfAborted();
    return { png, fileName };
  };
  return runJob('Drawing the picture', async ({ signal }) => {
    const drawn = whileOpen(seriesIdOf(view.subject), signal, draw);
    if (to === 'clipboard') await copyPng(drawn.then(({ png }) => png));
    else await drawn.then(({ png, fileName }) => download(png, fileName, 'png'));
    const said = [
      to === 'clipboard' && 'The picture is on the clipboard.',
      anonymous && `The identity is left out. ${PIXELS_STAY}`,
    ];
    if (said.some(Boolean)) report(said.filter(Boolean).join(' '), anonymous ? 'info' : 'success');
  });
}
