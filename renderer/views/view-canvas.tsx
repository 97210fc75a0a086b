import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { useGpu } from '@renderer/gpu/use-gpu';
import type { Measured } from '@renderer/ui/use-size';
import { Painter, type PaintStatus, type Picture } from './painter';

interface Props {
  picture: Picture;
  measured: Measured;
  onStatus?(status: PaintStatus): void;
}

function Painted({ picture, measured: { size, pixels }, onStatus }: Props) {
  const gpu = useGpu();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [painter, setPainter] = useState<Painter | null>(null);
  const report = useEffectEvent((status: PaintStatus) => onStatus?.(status));

  useEffect(() => {
    const context = canvas.current && gpu?.contextOf(canvas.current);
    if (!gpu || !context) return;
    let last = '';
    const made = new Painter(gpu, context, (status) => {
      const shown = JSON.stringify([status.state, status.error, status.notices]);
      if (shown !== last) report(status);
      last = shown;
    });
    setPainter(made);
    return () => made.dispose();
  }, [gpu]);

  useLayoutEffect(() => painter?.paint(picture, { size: pixels }), [painter, picture, pixels]);

  return <canvas ref={canvas} style={{ position: 'absolute', left: 0, top: 0, ...size }} />;
}

/** A view's picture alone. Another series gets another canvas, so that no picture outstays its name. */
export const ViewCanvas = (props: Props) => (
  <Painted key={`${props.picture.info.id} ${props.picture.fused?.id}`} {...props} />
);
