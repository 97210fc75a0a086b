import { styled } from '@mui/material';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type PointerEvent,
  type ReactNode,
} from 'react';
import type { Camera, ScreenPoint, Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import type { MapName } from '@core/illustration/shading';
import { patientLetters } from '@core/view/labels';
import { useAsTarget } from '@renderer/commands/registry';
import { useGpu } from '@renderer/gpu/use-gpu';
import { reportError } from '@renderer/state/messages';
import { followDrag, pointIn } from '@renderer/ui/drag';
import { useSize } from '@renderer/ui/use-size';
import { GpuTrouble, OrientationLetters, OverlaySvg, ScaleBar, ViewportBox } from '../overlays/frame';
import { Slot } from '../slots';
import { surfaceStage } from '../stage';
import { activeView } from '../viewport/active-view';
import { dragCamera, habitOf, wheelZoom } from '../viewport/camera-gestures';
import type { Drawing } from './drawing';
import { SurfacePainter, type PaintState } from './surface-painter';

const INK = '#30343a';

/** On a dark background, the overlays keep the colours that they have in every other view. */
const Paper = styled(ViewportBox)({
  flex: 1,
  '&[data-ground=white]': {
    background: '#fff',
    '& [data-corner], & [data-corner] *': { color: INK, textShadow: 'none', backgroundColor: '#fffc' },
    '& svg [data-edge], & svg [data-scale-bar] text': { fill: `${INK} !important`, stroke: '#fff' },
    '& [data-scale-bar] path': { stroke: '#fff' },
    '& [data-scale-bar] path + path': { stroke: INK },
  },
});

interface Props {
  drawing: Drawing;
  /** Whose annotations it shows. */
  owners: string[];
  onCamera(camera: Camera): void;
  /** What it turns about; by default the camera's centre. */
  pivot?: Vec3;
  map?: MapName | null;
  /** Whether the meshes have a place in the patient, and so directions; and the unit of their lengths. */
  positioned?: boolean;
  unit?: string;
  cursor?: string;
  onClick?(point: ScreenPoint, size: Size): void;
  onResize?(size: Size): void;
  /** Drawn over the picture, under the annotations. */
  overlay?(size: Size): ReactNode;
  /** Takes a press of the left button, in place of turning. */
  onPress?(event: PointerEvent, size: Size): void;
  /** Of the legend in the bottom left corner, in pixels. */
  legendSize?: Size;
  /** Text for the corners. */
  corners?: ReactNode;
}

/** An illustration that the mouse and the keys turn, pan and zoom. */
export function SurfaceView({ drawing, owners, onCamera, pivot, map, positioned = true, unit = 'mm', ...rest }: Props) {
  const { cursor, onClick, onPress, onResize, overlay, corners, legendSize } = rest;
  const { width = 0, height = 0 } = legendSize ?? {};
  const { camera } = drawing;
  const gpu = useGpu();
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(element)?.size;
  const [painter, setPainter] = useState<SurfacePainter | null>(null);
  const [state, setState] = useState<PaintState>('moving');

  useEffect(() => {
    const context = canvas.current && gpu?.contextOf(canvas.current);
    if (!gpu || !context) return;
    const made = new SurfacePainter(gpu, context, (next, error) => {
      setState(next);
      if (error) reportError(error);
    });
    setPainter(made);
    return () => made.dispose();
  }, [gpu]);
  useLayoutEffect(() => size && painter?.paint({ drawing, size, map }), [painter, drawing, size, map]);

  const resized = useEffectEvent((next: Size) => onResize?.(next));
  useEffect(() => size && resized(size), [size]);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const delta = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 40 * event.deltaY;
    if (size && element.current) onCamera(wheelZoom(camera, size, delta, pointIn(element.current, event)));
  });
  const stage = useMemo(
    () => size && { ...surfaceStage(drawing, size, owners), covered: { x: 0, y: size.height - height, width, height } },
    [drawing, size, owners, width, height],
  );
  useAsTarget(activeView, stage ? { stage, pivot: pivot ?? camera.center, setCamera: onCamera } : null);
  useEffect(() => {
    const done = new AbortController();
    element.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: done.signal });
    return () => done.abort();
  }, []);

  const onPointerDown = (event: PointerEvent): void => {
    if (!size) return;
    const habit = habitOf(event);
    if (onPress && !habit) return onPress(event, size);
    followDrag(event, (start) => ({
      move: (_, moved) => onCamera(dragCamera(habit ?? 'turn', camera, size, start, moved, pivot)),
      end: (point, moved) => !moved && !habit && onClick?.(point, size),
    }));
  };

  return (
    <Paper
      ref={element}
      role="group"
      aria-roledescription="viewport"
      aria-label="Illustration"
      tabIndex={0}
      data-surface
      data-ground={drawing.shading.ground}
      data-state={state}
      style={{ cursor }}
      onPointerDown={onPointerDown}
      onContextMenu={(event) => event.preventDefault()}
    >
      <canvas ref={canvas} style={{ position: 'absolute', left: 0, top: 0, ...size }} />
      {size && (
        <OverlaySvg {...size}>
          {positioned && <OrientationLetters letters={patientLetters(camera)} size={size} />}
          <ScaleBar camera={camera} size={size} unit={unit} />
          {overlay?.(size)}
          {stage && <Slot name="StageLayer" props={{ stage, active: true, data: null }} />}
        </OverlaySvg>
      )}
      {corners}
      <GpuTrouble />
    </Paper>
  );
}
