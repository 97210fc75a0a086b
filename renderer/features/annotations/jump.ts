import type { Annotation } from '@core/annotations/annotation';
import { centerOf, SHAPES } from '@core/annotations/shapes';
import { facesSameWay } from '@core/annotations/view-transform';
import { viewDirection, type Camera } from '@core/geometry/camera';
import { planeOfNormal, throughPoint } from '@core/geometry/planes';
import { distance } from '@core/geometry/vector';
import type { View } from '@core/view/view';
import { handleOf } from '@renderer/features/read/change';
import { showInCell, showSeries } from '@renderer/features/read/layout';
import { useRead } from '@renderer/features/read/store';
import { showWorkspace, useApp } from '@renderer/state/app';
import { seriesInfo } from '@renderer/state/catalogue';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** A camera that sees an annotation from the side that it was drawn from, or a slice through it. */
export function cameraFor(annotation: Annotation, camera: Camera, slice: boolean): Camera {
  const { kind, right, up, points, anchored } = annotation;
  const target = kind === 'sphere' || anchored ? points[0] : centerOf(annotation);
  const anyPlane = kind === 'sphere' || anchored || facesSameWay(annotation, camera);
  const turned = slice && anyPlane ? camera : { ...camera, right, up };
  const through = throughPoint(turned, target);
  if (distance(through.center, target) > 0.45 * camera.fov) return { ...turned, center: target };
  return slice ? through : turned;
}

function canShow({ seriesId, kind, anchored }: Annotation, view: View | undefined): boolean {
  return view?.seriesId === seriesId && (view.plane === '3d' ? anchored : !anchored || SHAPES[kind].ends === 'dots');
}

/** The viewport of Read that needs the least turning. The series is put up if none can show the annotation. */
function viewportFor(annotation: Annotation): ViewHandle | null {
  const info = seriesInfo(annotation.seriesId);
  if (!info) return null;
  const plane = annotation.anchored ? '3d' : planeOfNormal(viewDirection(annotation));
  const find = (): number => {
    const { cells, layout, active } = useRead.getState();
    const able = cells
      .slice(0, layout.rows * layout.columns)
      .flatMap((cell, index) => (cell && canShow(annotation, cell.view) ? { index, view: cell.view } : []));
    const rank = ({ index, view }: (typeof able)[number]): number =>
      4 * Number(facesSameWay(annotation, view.camera)) + 2 * Number(view.plane === plane) + Number(index === active);
    return able.sort((a, b) => rank(b) - rank(a))[0]?.index ?? -1;
  };
  if (find() < 0) showSeries(info.id);
  if (find() < 0) showInCell(useRead.getState().active, info.id, plane);
  const index = find();
  if (index < 0) return null;
  useRead.setState({ active: index });
  showWorkspace('read');
  return handleOf(index, useRead.getState().cells[index]!.view, info);
}

/** Brings an annotation into sight: in Compare's own panes if they can show it, else in Read. */
export function jumpTo(annotation: Annotation, current?: ViewHandle): void {
  const stays = useApp.getState().workspace !== 'read' && current && canShow(annotation, current.view);
  const handle = stays ? current : viewportFor(annotation);
  if (!handle) return;
  const { view, info, change } = handle;
  const time = Math.min(annotation.time, info.timepoints - 1);
  change({ camera: cameraFor(annotation, view.camera, view.plane !== '3d'), ...(time !== view.time && { time }) });
}
