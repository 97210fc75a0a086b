// The window that a local operator amounts to under the pointer, and the tool that adopts it.
import { useMemo } from 'react';
import { screenToWorld } from '@core/geometry/camera';
import { modeOf } from '@core/projection/projection';
import type { ToneField } from '@core/tone/local/field';
import { localToneOf } from '@core/tone/local/local-tone';
import { windowAt } from '@core/tone/local/window-at';
import { localPartOf } from '@core/tone/mapping';
import { withWindow } from '@core/tone/windowing';
import { mappingText } from '@core/view/labels';
import { useUnits } from '@renderer/case/store';
import { useToneField } from '@renderer/data/tone-fields';
import type { VolumeData } from '@renderer/data/volume-data';
import { useVolume } from '@renderer/data/volumes';
import { DEFAULT_TOOL, setTool, useApp, useCursor } from '@renderer/state/app';
import { pointIn } from '@renderer/ui/drag';
import { habitOf } from '@renderer/views/viewport/camera-gestures';
import type { ViewHandle, ViewportLayerProps } from '@renderer/views/viewport/handle';

export const ADOPT_TOOL = 'adopt window';

export const hasLocalWindow = ({ view }: ViewHandle): boolean =>
  localPartOf(view.mapping) !== undefined && modeOf(view.projection).thin && !view.comparison;

/** Rounded as it is shown, so that what is adopted is what was read. */
function roundedWindow(...place: Parameters<typeof windowAt>): ReturnType<typeof windowAt> {
  const window = windowAt(...place);
  const step = window && 10 ** (Math.floor(Math.log10(window.width)) - 2);
  return window && step
    ? { center: step * Math.round(window.center / step), width: step * Math.round(window.width / step) }
    : null;
}

function Here({ handle, size, data, field }: ViewportLayerProps & { data: VolumeData; field: ToneField }) {
  const { id, view, info } = handle;
  const units = useUnits(info);
  const point = useCursor(({ cursor }) => (cursor?.viewId === id ? cursor.point : null));
  const window = point && roundedWindow(data, field, point);
  return (
    window && (
      <text
        data-local-window
        x={size.width - 6}
        y={size.height - 38}
        textAnchor="end"
        fill="#8fc7e8"
        fontSize={11}
        stroke="#000"
        strokeWidth={3}
        paintOrder="stroke"
      >
        {`Here: ${mappingText({ ...withWindow(view.mapping, window), threshold: null, invert: false }, units, info)}`}
      </text>
    )
  );
}

function Shown(props: ViewportLayerProps) {
  const { view, info, change } = props.handle;
  const data = useVolume(info, view.time);
  const histogram = data?.complete ? data.histogram : null;
  const field = useToneField(
    data,
    useMemo(() => localToneOf(view.mapping, histogram, info), [view.mapping, histogram, info]),
  );
  const adopting = useApp(({ tool }) => tool === ADOPT_TOOL);
  if (!data || !field) return null;
  return (
    <>
      <Here {...props} data={data} field={field} />
      {adopting && (
        <rect
          {...props.size}
          fill="none"
          pointerEvents="all"
          cursor="crosshair"
          onPointerDown={(event) => {
            // Panning and zooming go through to the view.
            if (habitOf(event) !== null) return;
            event.stopPropagation();
            const window = roundedWindow(
              data,
              field,
              screenToWorld(view.camera, props.size, pointIn(event.currentTarget, event)),
            );
            if (!window) return;
            change({ mapping: { ...withWindow(view.mapping, window), otherOperator: view.mapping.operator } });
            setTool(DEFAULT_TOOL);
          }}
        />
      )}
    </>
  );
}

export const LocalWindowLayer = (props: ViewportLayerProps) => hasLocalWindow(props.handle) && <Shown {...props} />;
