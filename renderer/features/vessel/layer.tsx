import type { PointerEvent } from 'react';
import { viewTransformOf } from '@core/annotations/view-transform';
import { pathsOf, shownPath } from '@core/case/paths';
import { screenOf } from '@core/case/screen';
import { depthOf, screenToWorld, viewDirection, worldToScreen, type ScreenPoint } from '@core/geometry/camera';
import { addScaled, type Vec3 } from '@core/geometry/vector';
import { pathData } from '@core/print/page';
import { modeOf } from '@core/projection/projection';
import { stationAt } from '@core/vessel/line';
import { lineOfPath, pathObstacle, type Path } from '@core/vessel/path';
import { partsNear, PATH_COLOUR } from '@core/vessel/views';
import { useCaseOf } from '@renderer/case/store';
import { useApp } from '@renderer/state/app';
import { report, reportError } from '@renderer/state/messages';
import { followDrag } from '@renderer/ui/drag';
import { pointShownAt } from '@renderer/views/viewport/actions';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import type { ViewportLayerProps } from '@renderer/views/viewport/handle';
import { addPoint, moveAnchor, removeAnchor } from './editing';
import { isPathTool, useHovered, usePaths } from './store';

type Props = Omit<ViewportLayerProps, 'active'> & { path: Path };

const SHADOW = '#0009';

/** Millimetres to either side of a view's plane that it shows. A 3D view shows all. */
const reachOf = ({ view, info }: Props['handle']): number => viewTransformOf(view, info.layout).halfThickness ?? 1e6;

/** Solid where it lies in the slice. The shown path is also dotted where it does not. */
function Course({ path, handle, size, shown }: Props & { shown: boolean }) {
  const [{ camera }, reach] = [handle.view, reachOf(handle)];
  const near = pathData({ lines: partsNear(path.points, camera, size, reach) });
  const whole = shown && reach < 1e6 && pathData({ lines: partsNear(path.points, camera, size, 1e6) });
  return (
    <g data-path={path.name} fill="none" stroke={PATH_COLOUR} strokeLinecap="round" opacity={shown ? 1 : 0.6}>
      {whole && <path d={whole} strokeDasharray="1 4" opacity={0.7} />}
      <path d={near} stroke={SHADOW} strokeWidth={3.5} />
      <path d={near} strokeWidth={1.5} />
    </g>
  );
}

function Anchor({ path, handle, size, anchor }: Props & { anchor: Vec3 }) {
  const { camera, projection } = handle.view;
  const [cx, cy] = worldToScreen(camera, size, anchor);
  const isNear = Math.abs(depthOf(camera, anchor)) <= reachOf(handle);
  const atOwnDepth = (at: ScreenPoint): Vec3 =>
    addScaled(screenToWorld(camera, size, at), viewDirection(camera), depthOf(camera, anchor));
  // In a projection a vessel's point goes to the vessel that is seen there, and a free one keeps its depth.
  const snaps = modeOf(projection).thin || path.kind === 'vessel' || camera.eyeDistance;
  async function drop(at: ScreenPoint): Promise<void> {
    const point = snaps ? await pointShownAt(handle, size, at) : atOwnDepth(at);
    usePaths.setState({ draft: null });
    if (point) await moveAnchor(path, anchor, point);
  }
  const onPointerDown = (event: PointerEvent): void => {
    if (habitOf(event)) return;
    followDrag(event, () => ({
      move: (at) =>
        usePaths.setState({
          draft: { pathId: path.id, anchors: path.anchors.map((some) => (some === anchor ? atOwnDepth(at) : some)) },
        }),
      end(at, moved) {
        if (moved) drop(at).catch(reportError);
        else if (event.altKey) removeAnchor(path, anchor).catch(reportError);
      },
    }));
  };
  return (
    <circle
      data-anchor
      {...{ cx, cy, onPointerDown }}
      r={isNear ? 4 : 2.5}
      fill={isNear ? PATH_COLOUR : 'none'}
      stroke={isNear ? '#000' : PATH_COLOUR}
      // One that lies off the slice would be pulled into it by a slip.
      pointerEvents={isNear && path.anchors.includes(anchor) ? 'all' : 'none'}
      cursor="move"
    />
  );
}

function Handles(props: Props) {
  const { path, handle, size } = props;
  const anchors = usePaths(({ draft }) => (draft?.pathId === path.id ? draft.anchors : path.anchors));
  const [hovered, line] = [useHovered(path), lineOfPath(path)];
  const spot = line && hovered !== null && worldToScreen(handle.view.camera, size, stationAt(line, hovered).point);
  return (
    <>
      {anchors.map((anchor, n) => (
        <Anchor key={n} {...props} anchor={anchor} />
      ))}
      {spot && (
        <circle data-hovered-place cx={spot[0]} cy={spot[1]} r={7} fill="none" stroke="#fff" strokeWidth={1.5} />
      )}
    </>
  );
}

function ToolSurface({ handle, size }: Omit<Props, 'path'>) {
  async function click(at: ScreenPoint): Promise<void> {
    const [obstacle, { tool }] = [pathObstacle(handle.info), useApp.getState()];
    if (obstacle) return report(`No path can be drawn in this series: ${obstacle}.`);
    const point = await pointShownAt(handle, size, at);
    return point ? addPoint(handle, point, tool) : report('There is nothing under the pointer.');
  }
  // The press goes on to the view, so that a drag still turns or windows it between two clicks.
  const onPointerDown = (event: PointerEvent): void => {
    if (habitOf(event) || event.ctrlKey) return;
    followDrag({ ...event, stopPropagation() {} }, () => ({
      move() {},
      end: (at, moved) => moved || click(at).catch(reportError),
    }));
  };
  return (
    <rect
      {...size}
      fill="transparent"
      pointerEvents="all"
      cursor="crosshair"
      onPointerDown={onPointerDown}
      onDoubleClick={(event) => event.stopPropagation()}
    />
  );
}

/** A series' paths over its views in Read, at the time point that each was drawn on. */
export function PathLayer({ handle, size }: ViewportLayerProps) {
  const { info, view } = handle;
  const paths = useCaseOf(info.id, (doc) => pathsOf(doc, info.id)).filter(({ time }) => time === view.time);
  const inRead = useCaseOf(info.id, (doc) => screenOf(doc).workspace === 'read');
  const shown = useCaseOf(info.id, shownPath);
  const drawing = useApp(({ tool }) => isPathTool(tool));
  return (
    inRead && (
      <>
        {paths.map((path) => (
          <Course key={path.id} {...{ path, handle, size }} shown={path === shown} />
        ))}
        {drawing && <ToolSurface {...{ handle, size }} />}
        {shown && paths.includes(shown) && <Handles path={shown} {...{ handle, size }} />}
      </>
    )
  );
}
