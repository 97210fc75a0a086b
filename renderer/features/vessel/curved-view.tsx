import { Box } from '@mui/material';
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, type PointerEvent } from 'react';
import { ANNOTATION_KINDS } from '@core/annotations/annotation';
import { changeLook, goToPlace, sliceKeyOf } from '@core/case/paths';
import { changeView } from '@core/case/views';
import { screenToWorld, type ScreenPoint } from '@core/geometry/camera';
import { localPartOf } from '@core/tone/mapping';
import { lineOf } from '@core/vessel/line';
import type { CurvedLook } from '@core/vessel/path';
import { curvedText } from '@core/vessel/report';
import { curvedLetters, unfold } from '@core/vessel/unfold';
import { mappingText, seriesName, timeName } from '@core/view/labels';
import { viewWarnings } from '@core/view/warnings';
import { edit, useUnits } from '@renderer/case/store';
import { useVolume } from '@renderer/data/volumes';
import { setViewSize, useApp } from '@renderer/state/app';
import { useMask } from '@renderer/state/identity';
import { report } from '@renderer/state/messages';
import { followDrag, pointIn, type Drag } from '@renderer/ui/drag';
import { useSize } from '@renderer/ui/use-size';
import { Placeholder } from '@renderer/ui/workspace-frame';
import { compactRoom, PatientLines } from '@renderer/views/overlays/corners';
import { Corner, Notices, OrientationLetters, OverlaySvg, ViewportBox } from '@renderer/views/overlays/frame';
import { paintCurved } from '@renderer/views/render-curved';
import { beginWindowing } from '@renderer/views/viewport/actions';
import { dragCamera, habitOf, wheelZoom } from '@renderer/views/viewport/camera-gestures';
import { CurvedMarks } from './curved-marks';
import { addPoint, setMarks } from './editing';
import { useCurved, type Shown } from './shown';
import { hover, isPathTool, TOOLS } from './store';
import { useCurvedValues } from './use-curved-values';

const DEGREES_PER_PIXEL = 0.6;

/** The line and what lies beside it, laid flat. */
export function CurvedView({ shown }: { shown: Shown }) {
  const { path, info, look, mapping, at } = shown;
  const [element, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const measured = useSize(element);
  const [data, units, mask] = [useVolume(info, path.time), useUnits(info), useMask()];
  const histogram = data?.measured ? data.histogram : null;
  const wanted = useCurved(shown, measured?.size);
  const { arrived, error, current } = useCurvedValues(wanted, info, histogram, measured);
  const curved = arrived?.curved;
  const line = curved && lineOf(curved.points);
  const flat = useMemo(() => line && unfold(line, curved.unfolding), [line, curved]);
  const letters = useMemo(() => flat && line && info.positioned && curvedLetters(line, flat), [flat, line, info]);
  // Values that a local operator has toned keep their mapping until the next arrive.
  const painted = arrived && (arrived.values.tone || localPartOf(mapping)) ? arrived.curved.view.mapping : mapping;
  useLayoutEffect(() => {
    if (arrived && histogram && canvas.current)
      paintCurved(canvas.current.getContext('2d')!, arrived.values, painted, info, histogram);
  }, [arrived, painted, info, histogram, canvas]);
  useEffect(() => void (measured && setViewSize('curved', measured.size)), [measured]);

  const change = (part: Partial<CurvedLook>): void => edit(info.id, (doc) => changeLook(doc, path, part));
  const go = (place: number): void => edit(info.id, (doc) => goToPlace(doc, path, shown.line, place));
  const flatAt = (point: ScreenPoint) => screenToWorld(curved!.view.camera, arrived!.size, point);
  const placeAt = (point: ScreenPoint): number => flat!.placeOf(flatAt(point));

  function beginDrag(event: PointerEvent, start: ScreenPoint): Drag {
    const [{ tool }, { view }, { size }] = [useApp.getState(), wanted!, measured!];
    const gesture = habitOf(event) ?? (event.ctrlKey ? 'window' : tool);
    if (gesture === 'pan' || gesture === 'zoom')
      return { move: (_, moved) => change({ camera: dragCamera(gesture, view.camera, size, start, moved) }) };
    if (gesture === 'scroll') return { move: (point) => go(placeAt(point)) };
    if (gesture === 'length')
      return { move: (point) => setMarks(path, shown.line, { from: placeAt(start), to: placeAt(point) }) };
    if (gesture === 'window') {
      const windowed = beginWindowing({ view, info }, histogram!);
      return {
        move: (_, moved) =>
          edit(info.id, (doc) => changeView(doc, sliceKeyOf(doc, path), { mapping: windowed(moved) })),
      };
    }
    if (ANNOTATION_KINDS.some((kind) => kind === gesture)) {
      report('A curved view distorts, so only Length measures in it, along the line. Use a slice for the others.');
      return { move() {} };
    }
    return {
      move: (_, moved) =>
        change({ angle: Math.round(look.angle + DEGREES_PER_PIXEL * moved[flat!.upright ? 0 : 1] + 3600) % 360 }),
      end(point, moved) {
        if (!moved && isPathTool(gesture)) void addPoint({ info, view }, flat!.toPatient(flatAt(point)), TOOLS.points);
        else if (!moved) go(placeAt(point));
      },
    };
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    if (!wanted || !measured) return;
    if (event.ctrlKey)
      return change({
        camera: wheelZoom(wanted.view.camera, measured.size, event.deltaY, pointIn(element.current!, event)),
      });
    hover(path, null);
    go(at + Math.sign(event.deltaY) * Math.max(1, shown.line.step));
  });
  useEffect(() => {
    const done = new AbortController();
    element.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: done.signal });
    return () => done.abort();
  }, [element]);

  return (
    <ViewportBox
      ref={element}
      role="group"
      aria-label={`Curved view of ${path.name}`}
      data-surface
      data-state={error ? 'failed' : current ? 'exact' : arrived ? 'moving' : 'empty'}
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={(event) => flat && histogram && followDrag(event, (start) => beginDrag(event, start))}
      onPointerMove={(event) =>
        flat && hover(path, event.buttons ? null : placeAt(pointIn(event.currentTarget, event)))
      }
      onPointerLeave={() => hover(path, null)}
      onDoubleClick={() => change({ camera: null })}
      sx={{ gridArea: 'curved' }}
    >
      {arrived && curved && flat && line && (
        <>
          <canvas ref={canvas} style={{ position: 'absolute', ...arrived.size }} />
          <OverlaySvg {...arrived.size}>
            {curved.points === path.points && (
              <CurvedMarks
                {...{ path, line, flat, at }}
                camera={curved.view.camera}
                size={arrived.size}
                showsLine={look.showsLine}
              />
            )}
            {letters && <OrientationLetters letters={letters} size={arrived.size} />}
          </OverlaySvg>
          <Corner corner="top left" data-lines={3}>
            <PatientLines of={info} room={compactRoom(arrived.size)} />
          </Corner>
          <Corner corner="top right">
            <div>{seriesName(mask(info))}</div>
            {info.timepoints > 1 && <div>{timeName(info, path.time)}</div>}
          </Corner>
          <Corner corner="bottom left">
            <div>{curvedText(curved.unfolding, curved.view.projection)}</div>
          </Corner>
          <Corner corner="bottom right" data-mapping>
            <div>{mappingText(painted, units, info)}</div>
          </Corner>
          <Notices notices={viewWarnings({ ...curved.view, plane: '3d' }, info, undefined, data?.warnings ?? [])} />
        </>
      )}
      {!arrived && (
        <Placeholder>
          {(error ?? data?.error) ? (
            <Box role="alert" sx={{ color: 'warning.main' }}>
              {error ?? data?.error}
            </Box>
          ) : (
            'Preparing the picture…'
          )}
        </Placeholder>
      )}
    </ViewportBox>
  );
}
