import { Box } from '@mui/material';
import { useEffect, useMemo, useState } from 'react';
import { positionOf } from '@core/case/position';
import { objectsOf } from '@core/case/scenes';
import { screenToWorld, worldToScreen, type Size } from '@core/geometry/camera';
import { PLANES, type Plane } from '@core/geometry/planes';
import { isSeen } from '@core/illustration/scene';
import type { SeriesInfo } from '@core/study/series';
import { edit, useCase, useCaseOf } from '@renderer/case/store';
import { useBuiltObjects } from '@renderer/data/meshes';
import { setViewSize } from '@renderer/state/app';
import { Outlines } from '@renderer/views/overlays/outlines';
import { useHandle } from '@renderer/views/viewport/handle';
import { Viewport } from '@renderer/views/viewport/viewport';
import { checkedSeries, GROUP, keyOf, showOnSlices, useChecking, withCheckingWindow } from './store';

/** A ring that leaves free what it points at. */
export function Ring({ at: [x, y] }: { at: readonly [number, number] }) {
  return (
    <g data-checked-point fill="none" transform={`translate(${x} ${y})`}>
      <circle r={7} stroke="#000" strokeWidth={3.5} />
      <circle r={7} stroke="#35d6ff" strokeWidth={1.75} />
    </g>
  );
}

function Slice({ info, plane }: { info: SeriesInfo; plane: Plane }) {
  const handle = useHandle(
    useMemo(() => keyOf(info, plane), [info, plane]),
    'checking',
  );
  const point = useCaseOf(info.id, (doc) => positionOf(doc, info, GROUP).crosshair);
  const objects = useBuiltObjects(useCase(objectsOf));
  // The keys go back to the illustration when the focus leaves.
  const [active, setActive] = useState(false);
  if (!handle) return null;
  const { camera } = handle.view;
  const overlay = (size: Size) => (
    <>
      <Outlines objects={objects.filter(isSeen)} camera={camera} size={size} asDrawn />
      <Ring at={worldToScreen(camera, size, point)} />
    </>
  );
  return (
    <Box sx={{ display: 'grid', minHeight: 0 }} onBlur={() => setActive(false)}>
      <Viewport
        plain
        {...{ handle, active, overlay }}
        crosshair={point}
        onActivate={() => setActive(true)}
        onClick={(at, size) => showOnSlices(info, screenToWorld(camera, size, at))}
        onResize={(size) => setViewSize('checking', size)}
      />
    </Box>
  );
}

/** Three planes through the point under the pointer, with the outlines of what the illustration draws. */
export function Slices() {
  const [info, shown] = [useCase(checkedSeries), useChecking((state) => state.shown)];
  useEffect(() => info && edit(info.id, (doc) => withCheckingWindow(doc, info)), [info]);
  if (!info || !shown) return null;
  return (
    <Box
      role="group"
      aria-label="Slices"
      sx={{
        flex: '0 0 clamp(224px, 28%, 420px)',
        display: 'grid',
        gap: '2px',
        gridTemplate: 'repeat(3, minmax(0, 1fr)) / minmax(0, 1fr)',
      }}
    >
      {PLANES.map((plane) => (
        <Slice key={`${info.id} ${plane}`} info={info} plane={plane} />
      ))}
    </Box>
  );
}
