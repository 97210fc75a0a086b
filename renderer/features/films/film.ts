import { seriesOf, type Case } from '@core/case/case';
import { filmWarnings, mapMotion, motionsOf, turnsOf, type Motion } from '@core/film/motions';
import type { PlateFormat } from '@core/print/plate-layout';
import { seriesIdOf } from '@core/print/sheet';
import { whileOpen } from '@renderer/case/while-open';
import { builtObjects } from '@renderer/data/meshes';
import { useGpuState } from '@renderer/gpu/use-gpu';
import { runJob } from '@renderer/state/jobs';
import { download } from '@renderer/ui/download';
import { drawPlate } from '@renderer/views/draw-plate';
import { withRenderer, type ViewRenderer } from '@renderer/views/render-view';
import { drawnScene, snapshotOf, stagedScene, stagedView, type Staged } from '@renderer/views/snapshot';
import { surfaceStage, volumeStage } from '@renderer/views/stage';
import { markedIn } from '@renderer/views/surface/drawing';
import type { ActiveView } from '@renderer/views/viewport/active-view';
import type { Container } from './encode';

export const loadEncoder = () => import('./encode');

/** The films that can be made of a view. */
export function filmsOf(doc: Case, { handle, stage, pivot }: ActiveView): Motion<Staged>[] {
  const { size, owners } = stage;
  if (handle) {
    const standing = { ...handle, size, pivot, crossesGroups: handle.showImage !== undefined };
    return motionsOf(doc, standing).map((motion) =>
      mapMotion(motion, (view) => {
        const info = seriesOf(doc, view.seriesId)!;
        return stagedView(doc, view, info, volumeStage(view, info, motion.size));
      }),
    );
  }
  const scene = drawnScene(doc, stage);
  if (!scene || !pivot) return [];
  const objects = markedIn(scene, builtObjects(scene.objects));
  return turnsOf(scene.camera, size, pivot, seriesOf(doc, owners[0])?.positioned ?? true).map((turn) =>
    mapMotion(turn, (camera) =>
      stagedScene({ ...scene, camera }, surfaceStage({ ...scene, objects, camera }, turn.size, owners)),
    ),
  );
}

export interface Film {
  motion: Motion<Staged>;
  /** The pictures of the motion that it shows, in order, and how many the motion has. */
  indices: number[];
  count: number;
  format: Required<PlateFormat>;
  container: Container;
  /** Pictures a second. */
  rate: number;
  annotated: boolean;
  anonymous: boolean;
}

/** `doc` is the case as it was when the user asked, so work may go on meanwhile. */
export function saveFilm(doc: Case, film: Film): Promise<void> {
  const { motion, indices, count, format, container, rate, annotated, anonymous } = film;
  const gpu = useGpuState.getState().gpu!;
  const settings = { ...format, annotated, anonymous, noun: 'Film', warnings: filmWarnings(motion, rate) };
  return runJob('Making the film', ({ signal: cancelled, onProgress }) => {
    let name = '';
    async function* frames(renderer: ViewRenderer, signal: AbortSignal) {
      for (const [n, index] of indices.entries()) {
        const staged = motion.at(index, count);
        // With no owners a stage has no annotations, whose numbers would take time.
        const stage = annotated ? staged.stage : { ...staged.stage, owners: [] };
        const snapshot = await snapshotOf(doc, { ...staged, stage }, signal);
        const { canvas, fileName } = await drawPlate(renderer, doc, snapshot, settings, signal);
        name = fileName;
        yield canvas;
        onProgress((n + 1) / indices.length);
      }
    }
    return whileOpen(seriesIdOf(motion.at(indices[0], count).subject), cancelled, async (signal) => {
      const { encode, encodingFor } = await loadEncoder();
      const encoding = await encodingFor(container, format.frame, rate);
      if (!encoding) throw new Error('This browser has no encoder for such a film. Try another format, size or rate.');
      const file = await withRenderer(gpu, (renderer) => encode(frames(renderer, signal), encoding));
      signal.throwIfAborted();
      download(file, name, container);
    });
  });
}
