import { useState, type PointerEvent, type ReactNode } from 'react';
import type { Camera, ScreenPoint, Size } from '@core/geometry/camera';
import { MOST_PLANES } from '@core/illustration/cuts';
import { planeAlong } from '@core/illustration/move-plane';
import { activeCase } from '@renderer/case/store';
import { DEFAULT_TOOL, setTool } from '@renderer/state/app';
import { followDrag } from '@renderer/ui/drag';
import { HANDLE_COLOUR } from '@renderer/views/overlays/plane-handles';
import { addPlane, cutsOf, middleOf } from './cut-store';

/** A shorter line gives no direction. In pixels. */
const SHORTEST = 8;

/** The tool that makes a plane of a drawn line: what a press does, and the line while it is drawn. */
export function useSaw(camera: Camera): { onPress(event: PointerEvent, size: Size): void; line: ReactNode } {
  const [ends, setEnds] = useState<ScreenPoint[] | null>(null);
  return {
    line: ends && <path d={`M${ends.join('L')}`} stroke={HANDLE_COLOUR} strokeWidth={2} />,
    onPress: (event, size) =>
      followDrag(event, (start) => ({
        move: (point) => setEnds([start, point]),
        end(point) {
          setEnds(null);
          if (Math.hypot(point[0] - start[0], point[1] - start[1]) < SHORTEST) return;
          const doc = activeCase();
          if (cutsOf(doc).planes.length < MOST_PLANES) addPlane(planeAlong(camera, size, start, point, middleOf(doc)));
          setTool(DEFAULT_TOOL);
        },
      })),
  };
}
