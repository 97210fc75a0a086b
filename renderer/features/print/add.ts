import { tagLines } from '@core/annotations/figures';
import { isInView } from '@core/annotations/view-transform';
import type { Size } from '@core/geometry/camera';
import { frameOf, isSeen } from '@core/illustration/scene';
import { problemOf } from '@core/print/describe';
import { cellSchema, seriesIdOf, sheetSchema, type Cell, type Subject } from '@core/print/sheet';
import type { SeriesInfo } from '@core/study/series';
import { maskOutline, meshOutline } from '@core/surface/outline';
import type { View } from '@core/view/view';
import { fullReadingOf } from '@renderer/features/annotations/measure';
import { hiddenPoints, volumeStage, type Stage } from '@renderer/features/annotations/stage';
import { useAnnotations } from '@renderer/features/annotations/store';
import { ownersOf, surfaceStage } from '@renderer/features/annotations/surfaces';
import { sceneOf, useIllustration } from '@renderer/features/illustrate/store';
import { builtObjects } from '@renderer/features/illustrate/surfaces';
import { useRead } from '@renderer/features/read/store';
import { useApp } from '@renderer/state/app';
import { seriesInfo, useCatalogue } from '@renderer/state/catalogue';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { cellsOf, newSheet, putCell, sheetFor, showSheet } from './store';

function studyOf(id: string): string {
  const { series, attachments } = useCatalogue.getState();
  return [...series, ...attachments].find((item) => item.id === id)?.studyId || id;
}

async function annotationsOn(stage: Stage, signal: AbortSignal): Promise<Cell['annotations']> {
  const shown: Cell['annotations'] = [];
  for (const annotation of useAnnotations.getState().annotations) {
    if (!stage.owners.includes(annotation.seriesId) || !isInView(annotation, stage)) continue;
    const text = tagLines(annotation, await fullReadingOf(annotation, stage.time, signal));
    shown.push({ annotation, text, hidden: await hiddenPoints(annotation, stage) });
  }
  return shown;
}

function outlinesOn({ plane, camera }: View, info: SeriesInfo, size: Size): Cell['outlines'] {
  const objects = plane === '3d' ? [] : builtObjects(sceneOf(frameOf(info))).filter(({ onSlices }) => onSlices);
  return objects
    .map(({ name, colour, mask, surface }) => {
      const segments = mask ? maskOutline(mask, camera, size) : meshOutline(surface, camera, size);
      return { name, colour, segments: segments.map((part) => Math.round(20 * part) / 20) };
    })
    .filter(({ segments }) => segments.length > 0);
}

let lastPlace = 0;

async function add(subject: Subject, stage: Stage, outlines: Cell['outlines'] = []): Promise<void> {
  // Cells stand in the order that they were asked for, however long each takes and whichever window asks.
  const place = (lastPlace = Math.max(Date.now(), lastPlace + 1));
  const annotations = await runJob('Adding the view', ({ signal }) => annotationsOn(stage, signal));
  if (!annotations) return;
  const studyId = studyOf(seriesIdOf(subject));
  if (problemOf({ subject }, sheetSchema.parse({ id: '', studyId }), useCatalogue.getState()))
    return report('A sheet is of one patient, and of series that are open. This view cannot be added.', 'warning');
  const sheet = sheetFor(studyId) ?? newSheet(studyId);
  const cell = cellSchema.parse({
    id: crypto.randomUUID(),
    sheetId: sheet.id,
    place,
    subject,
    size: stage.size,
    annotations,
    outlines,
  });
  putCell(cell);
  showSheet(sheet, cell.id);
  if (useApp.getState().workspace !== 'print')
    report(`Added to the sheet in Print, as cell ${cellsOf(sheet.id).length}.`, 'success');
}

export const addView = (view: View, info: SeriesInfo, size: Size): Promise<void> =>
  add(
    { kind: 'view', view, preferSuv: useApp.getState().preferSuv },
    volumeStage(view, info, size),
    outlinesOn(view, info, size),
  );

export async function addScene(): Promise<void> {
  const { frame, size } = useIllustration.getState();
  const whole = sceneOf();
  const objects = builtObjects(whole).filter(isSeen);
  const owners = ownersOf(frame, whole.objects);
  if (objects.length === 0 || owners.length === 0) return report('The illustration shows nothing yet.');
  const scene = { ...whole, objects: whole.objects.filter(({ id }) => objects.some((object) => object.id === id)) };
  await add({ kind: 'scene', scene, seriesId: owners[0] }, surfaceStage(objects, scene.camera, size, owners));
}

export async function addReadViews(): Promise<void> {
  const { cells, layout } = useRead.getState();
  for (const cell of cells.slice(0, layout.rows * layout.columns)) {
    const info = seriesInfo(cell?.view.seriesId);
    if (cell?.size && info) await addView(cell.view, info, cell.size);
  }
}
