import CloseIcon from '@mui/icons-material/Close';
import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import SheetIcon from '@mui/icons-material/PostAddOutlined';
import VesselIcon from '@mui/icons-material/RouteOutlined';
import TableIcon from '@mui/icons-material/TableChartOutlined';
import { remove, seriesOf } from '@core/case/case';
import { activeKey } from '@core/case/layout';
import { crosshairOf, shownPath } from '@core/case/paths';
import { positionOf } from '@core/case/position';
import { select } from '@core/case/screen';
import { viewOf } from '@core/case/views';
import type { Snapshot } from '@core/print/sheet';
import { pathObstacle, type Mark } from '@core/vessel/path';
import { pathAsCsv, pathTable } from '@core/vessel/report';
import { addToSheet } from '@renderer/case/add-table';
import { editActive } from '@renderer/case/store';
import { toolCommand, type Command, type Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { DEFAULT_TOOL, setTool, useApp } from '@renderer/state/app';
import { download } from '@renderer/ui/download';
import { canExport, DESTINATIONS, exportPicture } from '@renderer/views/export-picture';
import { addPoint, moveAnchor, nearestAnchor, removeAnchor, setMarks } from './editing';
import { PathLayer } from './layer';
import { CurvedPanel } from './panel';
import { PathSection } from './section';
import { addCurvedToSheet } from './sheet';
import { shownOf, type Shown } from './shown';
import { curvedSnapshot, sectionSnapshot } from './snapshots';
import { endDrawingWithTool, isPathTool, TOOLS } from './store';

const category = 'Vessels and paths';
const inRead = ({ screen }: Context): boolean => screen.workspace === 'read';
const isDrawing = (): boolean => isPathTool(useApp.getState().tool);

function canHavePath({ doc }: Context): boolean {
  const info = seriesOf(doc, activeKey(doc)?.seriesId);
  return info !== undefined && !pathObstacle(info);
}

const onPath = { category, when: (context: Context) => inRead(context) && shownPath(context.doc) };

/** A command for the path that is shown, once it has a line. */
const onLine = (
  id: string,
  label: string,
  run: (shown: Shown, context: Context) => unknown,
  { applies = () => true, ...rest }: Partial<Command> & { applies?(path: Shown['path']): unknown } = {},
): Command => ({
  id: `path.${id}`,
  label,
  category,
  when(context) {
    const path = onPath.when(context);
    return path && path.points.length > 0 && applies(path);
  },
  run: (context) => run(shownOf(context.doc)!, context),
  ...rest,
});

const markHere = (mark: Mark, label: string, places: string[], vesselsOnly = false): Command =>
  onLine(mark, label, ({ path, line, at }) => setMarks(path, line, { [mark]: at }), {
    places,
    applies: ({ kind }) => kind === 'vessel' || !vesselsOnly,
  });

const pictureCommands = (id: string, noun: string, take: (shown: Shown, preferSuv: boolean) => Snapshot): Command[] =>
  (['file', 'clipboard'] as const).map((to) =>
    onLine(
      `${id}-${to}`,
      `${noun} ${DESTINATIONS[to]}`,
      (shown, { doc, screen }) => exportPicture(doc, take(shown, screen.preferSuv), to),
      { places: ['curved export'], enabled: canExport },
    ),
  );

function finish(): void {
  if (isDrawing()) setTool(DEFAULT_TOOL);
}

export default {
  order: 19,
  start: endDrawingWithTool,
  commands: [
    toolCommand(TOOLS.vessel, {
      category,
      label: 'Follow a vessel',
      keys: ['J'],
      icon: VesselIcon,
      places: ['annotate', 'measure'],
      when: inRead,
      enabled: canHavePath,
    }),
    toolCommand(TOOLS.free, {
      category,
      label: 'Draw a curved path',
      places: ['annotate'],
      when: inRead,
      enabled: canHavePath,
    }),
    toolCommand(TOOLS.points, { ...onPath, label: 'Add points', places: ['path'] }),
    {
      id: 'path.point',
      category,
      label: 'Add a point at the crosshair',
      keys: ['Enter'],
      reach: 'tool',
      when: (context) => inRead(context) && isDrawing() && canHavePath(context),
      run({ doc }) {
        const key = activeKey(doc)!;
        const info = seriesOf(doc, key.seriesId)!;
        return addPoint({ info, view: viewOf(doc, key)! }, positionOf(doc, info, key.group).crosshair);
      },
    },
    onLine('move-point', 'Move the nearest point to the crosshair', ({ path }, { doc }) =>
      moveAnchor(path, nearestAnchor(path, crosshairOf(doc, path)), crosshairOf(doc, path)),
    ),
    onLine('remove-point', 'Remove the point nearest to the crosshair', ({ path }, { doc }) =>
      removeAnchor(path, nearestAnchor(path, crosshairOf(doc, path))),
    ),
    markHere('reference', 'Reference here', ['path marks'], true),
    markHere('lesion', 'Lesion here', ['path marks'], true),
    markHere('from', 'Length from here', ['path']),
    markHere('to', 'Length to here', ['path']),
    onLine(
      'clear',
      'Clear the marks',
      ({ path, line }) => setMarks(path, line, { reference: null, lesion: null, from: null, to: null }),
      {
        places: ['path marks'],
        applies: ({ marks }) => Object.keys(marks).length > 0,
      },
    ),
    onLine('print', 'Add the curved view to the sheet', (shown, { doc }) => addCurvedToSheet(doc, shown), {
      icon: SheetIcon,
      places: ['curved panel'],
    }),
    onLine(
      'table',
      'Add the path’s numbers to the sheet',
      ({ path, info }) => addToSheet(info.id, pathTable(path, info)),
      {
        icon: TableIcon,
        places: ['curved panel'],
      },
    ),
    ...pictureCommands('curved', 'Curved view', curvedSnapshot),
    ...pictureCommands('section', 'Cross-section', (shown, preferSuv) =>
      sectionSnapshot(shown, 'cross-section', shown.at, preferSuv),
    ),
    onLine('csv', 'Line and diameters as CSV', ({ path }) => download(pathAsCsv(path), path.name, 'csv'), {
      places: ['curved export'],
    }),
    {
      ...onPath,
      id: 'path.delete',
      label: 'Delete the path',
      icon: DeleteIcon,
      places: ['curved panel'],
      run({ doc }) {
        const { id, name } = shownPath(doc)!;
        editActive((now) => remove(now, 'path', id), `deleting ${name}`);
        finish();
      },
    },
    {
      id: 'path.close',
      category,
      label: 'Close the curved view',
      icon: CloseIcon,
      places: ['curved panel'],
      when: (context) => onPath.when(context) || isDrawing(),
      run() {
        editActive((doc) => select(doc, { path: undefined }));
        finish();
      },
    },
  ],
  BesideViews: CurvedPanel,
  ViewportLayer: PathLayer,
  InspectorSection: PathSection,
} satisfies Feature;
