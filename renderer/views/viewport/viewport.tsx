import { Box, Button, LinearProgress } from '@mui/material';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { followsPoorFit } from '@core/case/position';
import { noteHistogram } from '@core/case/views';
import type { Camera, ScreenPoint, Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import { edgeLetters, planeName, seriesName } from '@core/view/labels';
import { operatorOf } from '@core/tone/mapping';
import { lengthUnit } from '@core/view/units';
import { viewWarnings } from '@core/view/warnings';
import { edit, useCaseOf, useUnits } from '@renderer/case/store';
import { useAsTarget } from '@renderer/commands/registry';
import { useCover } from '@renderer/data/covers';
import type { VolumeData } from '@renderer/data/volume-data';
import { useVolume } from '@renderer/data/volumes';
import { useSize } from '@renderer/ui/use-size';
import { Placeholder } from '@renderer/ui/workspace-frame';
import { isSketched, Sketch, SKETCH_NOTICE } from '../layers/sketch';
import { ContentsOverlay } from '../overlays/contents';
import { Caption, Corners } from '../overlays/corners';
import { FileMarks } from '../overlays/file-marks';
import { GpuTrouble, Notices, OrientationLetters, OverlaySvg, ScaleBar, ViewportBox } from '../overlays/frame';
import { FusedLegend, Legend } from '../overlays/legend';
import { OrientationMarker } from '../overlays/orientation-marker';
import type { PaintStatus } from '../painter';
import { usePicture } from '../picture';
import { Slot } from '../slots';
import { volumeStage } from '../stage';
import { ViewCanvas } from '../view-canvas';
import { pivotOf } from './actions';
import { activeView } from './active-view';
import type { ViewHandle } from './handle';
import { useGestures } from './use-gestures';
import { useHover } from './use-hover';

interface Props {
  handle: ViewHandle;
  active: boolean;
  onActivate(): void;
  /** Its accessible name; by default its plane's. */
  label?: string;
  /** Whether it has the grey bar. By default a tone curve or a colour map brings it. */
  legend?: boolean;
  /** Where the readout stands while the pointer is elsewhere. */
  crosshair?: Vec3;
  onClick?(point: ScreenPoint, size: Size): void;
  onMaximise?(): void;
  onResize?(size: Size): void;
  onCancelLoading?(): void;
  onRetry?(): void;
  /** SVG in CSS pixels, under the features' own layers. */
  overlay?(size: Size): ReactNode;
  /** For a view in a dialog: it has none of the features' layers, and Tab always stops at it. */
  plain?: boolean;
  /** As in `Stage`. */
  sparing?: boolean;
}

/** Below the first, a view has less text. Narrower than the second, it has room for one caption. */
const [COMPACT_PIXELS, TINY_PIXELS] = [280, 220];

/** Default mappings follow the values, once the case has them. */
function useNotedHistogram(data: VolumeData | null): void {
  const [histogram, complete] = [data?.histogram, data?.measured === true];
  useEffect(() => {
    if (data && histogram) edit(data.info.id, (doc) => noteHistogram(doc, data.info.id, histogram, complete));
  }, [data, histogram, complete]);
}

/** A view of a volume with its overlays and its mouse and key habits. */
export function Viewport({
  handle,
  active,
  onActivate,
  label,
  legend,
  crosshair,
  onClick,
  onMaximise,
  onResize,
  onCancelLoading,
  onRetry,
  overlay,
  plain,
  sparing,
}: Props) {
  const { view, info } = handle;
  const element = useRef<HTMLDivElement>(null);
  const measured = useSize(element);
  const size = measured?.size;
  const data = useVolume(info, view.time);
  const histogram = data?.histogram ?? null;
  const units = useUnits(info);
  const doubtful = useCaseOf(info.id, (doc) => !plain && !view.fusion?.poorFit && followsPoorFit(doc, info.id));
  const picture = usePicture(view);
  const cover = useCover(info, view);
  const stage = useMemo(() => size && { ...volumeStage(view, info, size), sparing }, [view, info, size, sparing]);
  const [painted, setPainted] = useState<PaintStatus & { seriesId: string }>();
  const status = painted?.seriesId === info.id ? painted : undefined;
  const gestures = useGestures({ element, handle, size, histogram, onClick, onMaximise });
  const hover = useHover(handle, size, data?.complete === true && data.held);
  const resized = useEffectEvent((next: Size) => onResize?.(next));
  useEffect(() => size && resized(size), [size]);
  useNotedHistogram(data);
  useNotedHistogram(useVolume(picture?.fused, view.fusion?.time ?? 0));
  const pivot = view.plane === '3d' ? pivotOf(handle) : null;
  const setCamera = (camera: Camera): void => handle.change({ camera });
  useAsTarget(activeView, active && stage ? { stage, pivot, setCamera, handle, histogram, onClick, onMaximise } : null);

  const letters = edgeLetters(info, view.camera);
  const compact = size !== undefined && Math.min(size.width, size.height) < COMPACT_PIXELS;
  const tiny = size !== undefined && size.width < TINY_PIXELS;
  const loading = data !== null && !data.measured && !data.error;
  const sketched = status?.state === 'empty' && !status.error && !view.comparison && data && isSketched(data);
  const showsLegend = legend ?? (!tiny && (!operatorOf(view.mapping).isWindow || view.mapping.colourMap !== 'grey'));
  return (
    <ViewportBox
      ref={element}
      role="group"
      aria-roledescription="viewport"
      aria-label={label ?? `${planeName(info, view.plane)} view of ${seriesName(info)}`}
      tabIndex={active || plain ? 0 : -1}
      data-surface
      data-plane={view.plane}
      data-active={active}
      data-state={status?.error ? 'failed' : cover === undefined ? 'moving' : (status?.state ?? 'empty')}
      onFocus={onActivate}
      onPointerDownCapture={onActivate}
      onContextMenu={(event) => event.preventDefault()}
      {...gestures}
      {...hover}
    >
      {measured && picture && (
        <ViewCanvas
          picture={picture}
          measured={measured}
          onStatus={(next) => setPainted({ ...next, seriesId: info.id })}
        />
      )}
      {size && sketched && <Sketch view={view} data={data} size={size} />}
      {size && (
        <OverlaySvg {...size}>
          <FileMarks view={view} grid={info.layout.grid} cover={typeof cover === 'object' ? cover : null} size={size} />
          {!plain && picture && <ContentsOverlay picture={picture} size={size} />}
          {overlay?.(size)}
          {!plain && <Slot name="ViewportLayer" props={{ handle, size, active }} />}
          {!plain && stage && <Slot name="StageLayer" props={{ stage, data, active }} />}
          {letters && <OrientationLetters letters={letters} size={size} />}
          {!tiny && <ScaleBar camera={view.camera} size={size} unit={lengthUnit(info)} />}
          {showsLegend && histogram && <Legend handle={handle} histogram={histogram} units={units} size={size} />}
          {!tiny && view.fusion && picture?.fused && !view.comparison && (
            <FusedLegend fusion={view.fusion} fused={picture.fused} size={size} lower={showsLegend} />
          )}
          {view.plane === '3d' && info.positioned && !compact && <OrientationMarker camera={view.camera} size={size} />}
        </OverlaySvg>
      )}
      {tiny ? (
        <Caption handle={handle} />
      ) : (
        <Corners
          handle={handle}
          size={size}
          fused={picture?.fused}
          compact={compact}
          resting={active ? crosshair : undefined}
        />
      )}
      <Notices
        notices={[
          ...viewWarnings(view, info, picture?.fused, data?.warnings ?? []),
          ...(doubtful ? ['Poor registration: linked views may show other places'] : []),
          ...(typeof cover === 'string' ? [`What lies over this image is not shown. ${cover}`] : []),
          ...(sketched ? [SKETCH_NOTICE] : []),
          ...(status?.notices ?? []),
        ]}
      />
      {status?.error ? (
        <Placeholder>
          <Box role="alert" sx={{ color: 'warning.main' }}>
            {status.error}
          </Box>
          {onRetry && <Button onClick={onRetry}>Try again</Button>}
        </Placeholder>
      ) : (
        status?.state !== 'moving' &&
        status?.state !== 'exact' &&
        !loading && <Placeholder>Preparing the picture…</Placeholder>
      )}
      {loading && info.timepoints * info.layout.grid.dimensions[2] > 1 && (
        <Box
          sx={{
            position: 'absolute',
            left: '25%',
            right: '25%',
            bottom: 64,
            px: 1,
            bgcolor: '#000c',
            borderRadius: 1,
            display: 'flex',
            alignItems: 'center',
            gap: 1,
          }}
        >
          Loading
          <LinearProgress aria-label="Loading" variant="determinate" value={100 * data.progress} sx={{ flex: 1 }} />
          {onCancelLoading && <Button onClick={onCancelLoading}>Cancel</Button>}
        </Box>
      )}
      <GpuTrouble />
    </ViewportBox>
  );
}
