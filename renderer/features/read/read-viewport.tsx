import { Box } from '@mui/material';
import { memo, useMemo, useState, type DragEvent } from 'react';
import { activate, hideSeries, scrollStack, showInViewport } from '@core/case/layout';
import { positionOf } from '@core/case/position';
import { changeScreen, screenOf } from '@core/case/screen';
import type { ScreenPoint, Size } from '@core/geometry/camera';
import { isVolume } from '@core/view/defaults';
import { renewSeries } from '@renderer/case/catalogue';
import { bringInto } from '@renderer/case/join';
import { activeCase, edit, editActive, useCase, useScreen } from '@renderer/case/store';
import { setViewSize } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { SERIES_DRAG_TYPE } from '@renderer/ui/drag';
import { Placeholder } from '@renderer/ui/workspace-frame';
import { ViewportBox } from '@renderer/views/overlays/frame';
import { pointMeantAt } from '@renderer/views/viewport/actions';
import { useHandle, type ViewHandle } from '@renderer/views/viewport/handle';
import { useSpinning } from '@renderer/views/viewport/use-spin';
import { Viewport } from '@renderer/views/viewport/viewport';
import { CrosshairLayer, placeCrosshair } from './crosshair-layer';
import { Cursor, CursorSurface, ReferenceLines } from './reference-layer';

interface FilledProps {
  handle: ViewHandle;
  active: boolean;
  hovered: boolean;
  onActivate(): void;
}

function Filled({ handle: still, active, hovered, onActivate }: FilledProps) {
  const { info, key } = still;
  // It waits under the pointer, so that a lesion can be clicked.
  const handle = useSpinning(still, key?.plane === '3d' && key.start?.spin === true && !hovered);
  const crosshair = useCase((doc) =>
    active && screenOf(doc).showCrosshair && isVolume(info) ? positionOf(doc, info, key!.group).crosshair : undefined,
  );
  const onClick = (at: ScreenPoint, size: Size): void =>
    void pointMeantAt(handle, size, at).then((point) => point && placeCrosshair(handle, point), reportError);
  return (
    <Viewport
      {...{ handle, active, crosshair, onActivate, onClick }}
      onMaximise={() => editActive((doc) => changeScreen(doc, { maximised: !screenOf(doc).maximised }))}
      onResize={(size) => setViewSize('read', size)}
      onRetry={() => void renewSeries(info.id)}
      onCancelLoading={() => editActive((doc) => hideSeries(doc, info.id))}
      overlay={(size) => (
        <>
          <ReferenceLines {...{ handle, size }} />
          <Cursor {...{ handle, size }} />
          <CrosshairLayer {...{ handle, size }} />
          <CursorSurface {...{ handle, size }} />
        </>
      )}
    />
  );
}

/** A series of another case is brought into this one first. */
async function drop(index: number, seriesId: string): Promise<void> {
  const { focusId } = screenOf(activeCase());
  if (await bringInto(focusId, seriesId, 'adding to the case'))
    edit(focusId, (doc) => showInViewport(doc, index, seriesId));
}

/** One place in the layout. A series can be dropped on it. */
export const ReadViewport = memo(function ReadViewport({ index }: { index: number }) {
  const shown = useHandle(
    useScreen(({ viewports }) => viewports.at(index) ?? null),
    'read',
  );
  const handle = useMemo(
    () =>
      shown && { ...shown, showImage: (image: number) => edit(shown.info.id, (doc) => scrollStack(doc, index, image)) },
    [shown, index],
  );
  const [hovered, setHovered] = useState(false);
  const active = useScreen((screen) => screen.active === index);
  const onActivate = (): void => editActive((doc) => activate(doc, index));
  const onDragOver = (event: DragEvent): void => {
    if (event.dataTransfer.types.includes(SERIES_DRAG_TYPE)) event.preventDefault();
  };
  return (
    <Box
      data-spins={handle?.key?.start?.spin === true || undefined}
      onPointerEnter={() => setHovered(true)}
      onPointerLeave={() => setHovered(false)}
      onDragOver={onDragOver}
      onDrop={(event) => void drop(index, event.dataTransfer.getData(SERIES_DRAG_TYPE))}
      sx={{ display: 'grid', minWidth: 0, minHeight: 0 }}
    >
      {handle ? (
        <Filled {...{ handle, active, hovered, onActivate }} />
      ) : (
        <ViewportBox
          role="group"
          aria-label={`Empty viewport ${index + 1}`}
          tabIndex={active ? 0 : -1}
          data-active={active}
          onFocus={onActivate}
        >
          <Placeholder>Choose a series in the list, or drag one here.</Placeholder>
        </ViewportBox>
      )}
    </Box>
  );
});
