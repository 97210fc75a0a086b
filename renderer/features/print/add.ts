import type { Box } from '@core/annotations/place-tags';
import { seriesOf, timestamp, type Case } from '@core/case/case';
import { contentsOf } from '@core/case/contents';
import { pathsOf } from '@core/case/paths';
import { objectsOf, sceneOf } from '@core/case/scenes';
import { screenOf, viewportsOf } from '@core/case/screen';
import { addCell, cellsOf, currentSheet } from '@core/case/sheets';
import { viewOf } from '@core/case/views';
import { worldToScreen, type ScreenPoint } from '@core/geometry/camera';
import { drawnBox } from '@core/illustration/drawn-box';
import { withMarks } from '@core/illustration/marks';
import { frameOf, isSeen } from '@core/illustration/scene';
import { seriesIdOf, type Cell, type Subject } from '@core/print/sheet';
import type { SeriesInfo } from '@core/study/series';
import { maskOutline, meshOutline } from '@core/surface/outline';
import { partsNear, PATH_COLOUR, segmentsOf } from '@core/vessel/views';
import type { View } from '@core/view/view';
import { caseOf, edit } from '@renderer/case/store';
import { builtObjects, meshOf } from '@renderer/data/meshes';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { annotationsOn } from '@renderer/views/shown-annotations';
import { volumeStage, type Stage } from '@renderer/views/stage';
import type { ActiveView } from '@renderer/views/viewport/active-view';

function outlinesOn(doc: Case, info: SeriesInfo, view: View, { camera, size, halfThickness }: Stage): Cell['outlines'] {
  const objects = objectsOf(doc, frameOf(info)).filter(({ onSlices }) => onSlices && halfThickness !== null);
  const surfaces = builtObjects(objects).map(({ name, colour, mask, surface }) => {
    const segments = mask ? maskOutline(mask, camera, size) : meshOutline(surface, camera, size);
    return { name, colour, segments };
  });
  const paths = pathsOf(doc, info.id)
    .filter(({ time }) => time === view.time && screenOf(doc).workspace !== 'compare')
    .map(({ name, points }) => ({
      name,
      colour: PATH_COLOUR,
      segments: segmentsOf(partsNear(points, camera, size, halfThickness ?? 1e6)),
    }));
  return [...surfaces, ...paths]
    .map((outline) => ({ ...outline, segments: outline.segments.map((part) => Math.round(20 * part) / 20) }))
    .filter(({ segments }) => segments.length > 0);
}

/** `doc` is the case as it was when the user asked. The cell keeps all that it needs of it. */
async function add(
  doc: Case,
  subject: Subject,
  stage: Stage,
  { boxWith, ...held }: Pick<Cell, 'contents' | 'outlines'> & { boxWith?(points: ScreenPoint[]): Box },
): Promise<void> {
  // Cells stand in the order that they were asked for, however long each takes and whichever window asks.
  const [id, place, seriesId] = [crypto.randomUUID(), timestamp(), seriesIdOf(subject)];
  const annotations = await runJob('Adding the view', ({ signal }) => annotationsOn(doc, stage, signal));
  if (!annotations) return;
  const points = annotations
    .flatMap(({ annotation }) => annotation.points.map((point) => worldToScreen(stage.camera, stage.size, point)))
    .filter(([x, y]) => x >= 0 && y >= 0 && x <= stage.size.width && y <= stage.size.height);
  const cell = {
    id,
    place,
    subject,
    size: stage.size,
    annotations,
    ...held,
    drawn: boxWith?.(points) ?? null,
    caption: '',
    framing: boxWith ? ('objects' as const) : ('view' as const),
    annotated: true,
    fusedBar: true,
  };
  edit(seriesId, (now) => addCell(now, cell), 'adding to the sheet');
  const added = caseOf(seriesId);
  if (screenOf(added).workspace !== 'print')
    report(`Added to the sheet in Print, as cell ${cellsOf(added, currentSheet(added)?.id).length}.`, 'success');
}

const addView = (doc: Case, view: View, info: SeriesInfo, stage: Stage): Promise<void> =>
  add(doc, { kind: 'view', view, preferSuv: screenOf(doc).preferSuv }, stage, {
    contents: contentsOf(doc, view),
    outlines: outlinesOn(doc, info, view, stage),
  });

export async function addActiveView(doc: Case, { handle, stage }: ActiveView): Promise<void> {
  if (handle) return addView(doc, handle.view, handle.info, stage);
  const shown = sceneOf(doc);
  // The marks are fixed now, among all objects, so that each has the same one in every cell, whatever else that shows.
  const objects = withMarks(shown.objects, shown.distinctMarks).filter((object) => isSeen(object) && meshOf(object));
  const scene = { ...shown, objects, legend: true };
  const boxWith = (points: ScreenPoint[]): Box =>
    drawnBox(builtObjects(objects), scene.cuts, stage.camera, stage.size, points);
  if (scene.objects.length === 0 || stage.owners.length === 0) return report('The illustration shows nothing yet.');
  await add(doc, { kind: 'scene', scene, seriesId: stage.owners[0] }, stage, { contents: null, outlines: [], boxWith });
}

/** For a case that came back in Print, and has not been in Read since. */
const USUAL_SIZE = { width: 480, height: 400 };

export async function addReadViews(doc: Case): Promise<void> {
  const size = viewSize('read') ?? USUAL_SIZE;
  for (const key of viewportsOf(screenOf(doc))) {
    const [view, info] = [key && viewOf(doc, key, size), seriesOf(doc, key?.seriesId)];
    if (view && info) await addView(doc, view, info, volumeStage(view, info, size));
  }
}
