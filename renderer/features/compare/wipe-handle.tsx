import type { KeyboardEvent } from 'react';
import { changeComparison } from '@core/case/comparison';
import type { Size } from '@core/geometry/camera';
import { clamp } from '@core/numbers';
import { editActive } from '@renderer/case/store';
import { followDrag } from '@renderer/ui/drag';

const setWipe = (at: number): void => editActive((doc) => changeComparison(doc, { wipeAt: clamp(at) }));

export function WipeHandle({ at, size: { width, height } }: { at: number; size: Size }) {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -0.02, ArrowRight: 0.02 }[event.key];
    if (step) setWipe(at + step);
  };
  return (
    <g
      role="slider"
      aria-label="Wipe position"
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round(100 * at)}
      tabIndex={0}
      transform={`translate(${at * width} 0)`}
      pointerEvents="all"
      cursor="ew-resize"
      onKeyDown={onKeyDown}
      onPointerDown={(event) => followDrag(event, () => ({ move: ([x]) => setWipe(x / width) }))}
    >
      <rect x={-6} width={12} height={height} fill="transparent" />
      <path d={`M0 0V${height}`} stroke="#8fc7e8" />
      <circle cy={0.75 * height} r={10} fill="#181b1e" stroke="#8fc7e8" />
      <path d={`M-3 ${0.75 * height - 4}l-4 4l4 4zM3 ${0.75 * height - 4}l4 4l-4 4z`} fill="#8fc7e8" />
    </g>
  );
}
