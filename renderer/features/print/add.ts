import type { Box } from '@core/annotations/place-tags';
import { seriesOf, timestamp, type Case } from '@core/case/case';
import { screenOf, viewportsOf } from '@core/case/screen';
import { addCell, cellsOf, currentSheet } from '@core/case/sheets';
import { viewOf } from '@core/case/views';
import { worldToScreen } from '@core/geometry/camera';
import { drawnBox } from '@core/illustration/drawn-box';
import type { Scene } from '@core/illustration/scene';
import { seriesIdOf, type Snapshot } from '@core/print/sheet';
import { caseOf, edit } from '@renderer/case/store';
import { builtObjects } from '@renderer/data/meshes';
import { viewSize } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { NOTHING_DRAWN, snapshotOf, stagedActiveView, stagedView, type Staged } from '@renderer/views/snapshot';
import { volumeStage } from '@renderer/views/stage';
import type { ActiveView } from '@renderer/views/viewport/active-view';

function boxDrawnIn({ objects, cuts, camera }: Scene, { annotations, size }: Snapshot): Box {
  const points = annotations
    .flatMap(({ annotation }) => annotation.points.map((point) => worldToScreen(camera, size, point)))
    .filter(([x, y]) => x >= 0 && y >= 0 && x <= size.width && y <= size.height);
  return drawnBox(builtObjects(objects), cuts, camera, size, points);
}

/** `doc` is the case as it was when the user asked. The cell keeps all that it needs of it. */
async function add(doc: Case, staged: Staged): Promise<void> {
  const { subject } = staged;
  // Cells stand in the order that they were asked for, however long each takes and whichever window asks.
  const [id, place, seriesId] = [crypto.randomUUID(), timestamp(), seriesIdOf(subject)];
  const snapshot = await runJob('Adding the view', ({ signal }) => snapshotOf(doc, staged, signal));
  if (!snapshot) return;
  const framed =
    subject.kind === 'scene'
      ? {
          subject: { ...subject, scene: { ...subject.scene, legend: true } },
          drawn: boxDrawnIn(subject.scene, snapshot),
          framing: 'objects' as const,
        }
      : { drawn: null, framing: 'view' as const };
  const cell = { ...snapshot, ...framed, id, place, annotated: true, fusedBar: true };
  edit(seriesId, (now) => addCell(now, cell), 'adding to the sheet');
  const added = caseOf(seriesId);
  if (screenOf(added).workspace !== 'print')
    report(`Added to the sheet in Print, as cell ${cellsOf(added, currentSheet(added)?.id).length}.`, 'success');
}

export async function addActiveView(doc: Case, active: ActiveView): Promise<void> {
  const staged = stagedActiveView(doc, active);
  return staged ? add(doc, staged) : report(NOTHING_DRAWN);
}

/** For a case that came back in Print, and has not been in Read since. */
const USUAL_SIZE = { width: 480, height: 400 };

export async function addReadViews(doc: Case): Promise<void> {
  const size = viewSize('read') ?? USUAL_SIZE;
  for (const key of viewportsOf(screenOf(doc))) {
    const [view, info] = [key && viewOf(doc, key, size), seriesOf(doc, key?.seriesId)];
    if (view && info) await add(doc, stagedView(doc, view, info, volumeStage(view, info, size)));
  }
}
