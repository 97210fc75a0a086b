import { traceVessel } from '@core/api/vessel';
import { get, seriesOf, update } from '@core/case/case';
import { goToPlace, newPathName, putPath, shownPath } from '@core/case/paths';
import { select } from '@core/case/screen';
import { messageOf } from '@core/errors';
import { spacingOf } from '@core/geometry/grid';
import { distance, type Vec3 } from '@core/geometry/vector';
import { SerialQueue } from '@core/serial-queue';
import type { SeriesInfo } from '@core/study/series';
import { stationAt, type Line } from '@core/vessel/line';
import { findingsOf } from '@core/vessel/lumen';
import { freeTrace, lineOfPath, MOST_ANCHORS, withAnchor, type Mark, type Path, type Trace } from '@core/vessel/path';
import { nearestVoxel } from '@core/volume/sample';
import { call } from '@renderer/api';
import { caseOf, edit } from '@renderer/case/store';
import { volumeKeyOf } from '@renderer/data/volumes';
import { useApp } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { dismiss, report } from '@renderer/state/messages';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { kindOfTool, TOOLS, usePaths } from './store';

/** Each change starts from the result of the one before, however fast the clicks come. */
const changes = new SerialQueue();

/** Why the last line could not be found. The next try makes that message untrue. */
let lastRefusal = '';

function traceOf(info: SeriesInfo, { kind, time }: Path, anchors: Vec3[]): Promise<Trace | undefined> | Trace {
  if (kind === 'free' || anchors.length < 2) return freeTrace(anchors, Math.min(...spacingOf(info.layout.grid)));
  dismiss(lastRefusal);
  return runJob('Following the vessel', (options) =>
    call(traceVessel, { key: volumeKeyOf(info, time), anchors }, options).catch((error: unknown) => {
      lastRefusal = messageOf(error);
      throw error;
    }),
  );
}

/** A failure or a cancel leaves the path as it was. */
async function retrace(path: Path, anchors: Vec3[], name: string): Promise<void> {
  const { id, seriesId } = path;
  const info = seriesOf(caseOf(seriesId), seriesId);
  usePaths.setState({ draft: { pathId: id, anchors } });
  const trace = info && (await traceOf(info, path, anchors));
  usePaths.setState({ draft: null });
  // Meanwhile it may have been undone, or changed in another window.
  if (!trace || get(caseOf(seriesId), 'path', id)?.anchors !== path.anchors) return;
  const isFirstLine = path.kind === 'vessel' && path.points.length === 0;
  edit(
    seriesId,
    (before) => {
      const doc = update(before, 'path', id, { anchors, ...trace });
      const [traced, line] = [get(doc, 'path', id)!, lineOfPath(trace)];
      return isFirstLine && line ? goToPlace(doc, traced, line, findingsOf(traced).lesion?.at ?? line.length / 2) : doc;
    },
    `${name} ${path.name}`,
    crypto.randomUUID(),
  );
}

/** `change` is given the anchors as they are when its turn comes. */
const changeAnchors = ({ id, seriesId }: Path, name: string, change: (anchors: Vec3[]) => Vec3[]): Promise<void> =>
  changes.run(async () => {
    const path = get(caseOf(seriesId), 'path', id);
    if (path) await retrace(path, change(path.anchors), name);
  });

export const moveAnchor = (path: Path, from: Vec3, to: Vec3): Promise<void> =>
  changeAnchors(path, 'moving a point of', (anchors) => anchors.map((anchor) => (anchor === from ? to : anchor)));

export async function removeAnchor(path: Path, gone: Vec3): Promise<void> {
  if (path.anchors.length < 3) return report('A line needs two points. Move this one, or delete the path.');
  await changeAnchors(path, 'removing a point of', (anchors) =>
    anchors.length < 3 ? anchors : anchors.filter((anchor) => anchor !== gone),
  );
}

export const nearestAnchor = ({ anchors }: Path, point: Vec3): Vec3 =>
  anchors.reduce((best, anchor) => (distance(anchor, point) < distance(best, point) ? anchor : best));

function begin({ info, view }: Pick<ViewHandle, 'info' | 'view'>, kind: Path['kind'], point: Vec3): void {
  const [id, name] = [crypto.randomUUID(), newPathName(caseOf(info.id), kind)];
  const path = {
    id,
    seriesId: info.id,
    time: view.time,
    name,
    kind,
    anchors: [point],
    points: [],
    sections: [],
    marks: {},
  };
  edit(info.id, (doc) => select(putPath(doc, path), { path: id }), `beginning ${name}`);
  usePaths.setState({ drawingId: id });
}

/** What a click with one of the tools does. */
export async function addPoint(
  handle: Pick<ViewHandle, 'info' | 'view'>,
  point: Vec3,
  tool = useApp.getState().tool,
): Promise<void> {
  const { info, view } = handle;
  if (!nearestVoxel(info.layout, point)) return report('That point lies outside the volume.');
  const doc = caseOf(info.id);
  const path = tool === TOOLS.points ? shownPath(doc) : get(doc, 'path', usePaths.getState().drawingId ?? '');
  if (!path) return tool === TOOLS.points ? undefined : begin(handle, kindOfTool(tool), point);
  if (path.seriesId !== info.id || path.time !== view.time)
    return report(`${path.name} lies in another series or time point. Press Esc to finish it.`);
  if (path.anchors.length >= MOST_ANCHORS) return report(`A path has at most ${MOST_ANCHORS} points.`);
  // The second click of a double click.
  if (distance(nearestAnchor(path, point), point) < 1e-6) return;
  await changeAnchors(path, 'adding a point to', (anchors) =>
    tool === TOOLS.free ? [...anchors, point] : withAnchor(anchors, point, tool === TOOLS.points),
  );
}

const MARK_NAMES = { reference: 'the reference', lesion: 'the lesion', from: 'a length', to: 'a length' };

/** Marks places along the line. Null takes a mark away. */
export function setMarks({ id, seriesId, name }: Path, line: Line, places: Partial<Record<Mark, number | null>>): void {
  const entries = Object.entries(places) as [Mark, number | null][];
  const [[first, firstPlace]] = entries;
  edit(
    seriesId,
    (doc) => {
      const marks = { ...get(doc, 'path', id)?.marks };
      for (const [mark, at] of entries) {
        if (at === null) delete marks[mark];
        else marks[mark] = stationAt(line, at).point;
      }
      return update(doc, 'path', id, { marks });
    },
    `${firstPlace === null ? 'clearing' : 'marking'} ${MARK_NAMES[first]} in ${name}`,
  );
}
