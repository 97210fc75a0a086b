import { useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import type { View } from '@core/view/view';
import { useGpu } from '@renderer/gpu/use-gpu';
import { useCatalogue } from '@renderer/state/catalogue';
import { useSettings } from '@renderer/state/settings';
import type { Measured } from '@renderer/ui/use-size';
import { onInsertsChange } from './cast/embedded-geometry';
import { Painter, type PaintStatus } from './painter';
import { pictureOf } from './picture';

interface Props {
  view: View;
  measured: Measured;
  onStatus?(status: PaintStatus): void;
}

function Painted({ view, measured: { size, pixels }, onStatus }: Props) {
  const gpu = useGpu();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [painter, setPainter] = useState<Painter | null>(null);
  const report = useEffectEvent((status: PaintStatus) => onStatus?.(status));
  // Both are read by the painter, and either can change what it must draw.
  const series = useCatalogue((catalogue) => catalogue.series);
  const budget = useSettings((settings) => settings.gpuMegabytes);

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

  useLayoutEffect(() => {
    const paint = (): void => {
      const picture = pictureOf(view);
      if (picture) painter?.paint(picture, { size: pixels });
    };
    paint();
    return view.cut || view.embedded.length > 0 ? onInsertsChange(paint) : undefined;
  }, [painter, view, pixels, series, budget]);

  return <canvas ref={canvas} style={{ position: 'absolute', left: 0, top: 0, ...size }} />;
}

/** A view's picture alone. Another series gets another canvas, so that no picture outstays its name. */
export const ViewCanvas = (props: Props) => (
  <Painted key={`${props.view.seriesId} ${props.view.fusion?.seriesId}`} {...props} />
);
