import { useEffect, useEffectEvent, useRef } from 'react';
import type { Thumbnail as Picture } from '@core/api/studies';
import { SerialQueue } from '@core/serial-queue';

/** One at a time, which leaves the other connections to the series that is being read. */
const queue = new SerialQueue();

const pictures = new WeakMap<object, Picture>();

interface Props {
  /** It is fetched again when this changes. An object keeps its picture for as long as it lives. */
  of: object | string;
  size: number;
  fetch(signal: AbortSignal): Promise<Picture | null>;
}

/** Fetched if it is in sight when its turn comes. One that cannot be made stays black; opening the series says why. */
export function Thumbnail({ of, size, fetch }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const fetchNow = useEffectEvent(fetch);
  useEffect(() => {
    const abort = new AbortController();
    let inSight = false;
    const known = (): Picture | undefined => (typeof of === 'object' ? pictures.get(of) : undefined);
    const draw = ({ width, height, pixels }: Picture): void => {
      observer.disconnect();
      if (canvas.current && !abort.signal.aborted)
        Object.assign(canvas.current, { width, height })
          .getContext('2d')
          ?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
    };
    const fetchAndDraw = async (): Promise<void> => {
      const picture = inSight && !abort.signal.aborted && (known() ?? (await fetchNow(abort.signal)));
      if (!picture) return;
      if (typeof of === 'object') pictures.set(of, picture);
      draw(picture);
    };
    const observer = new IntersectionObserver((entries) => {
      inSight = entries.at(-1)!.isIntersecting;
      const picture = known();
      if (inSight && picture) draw(picture);
      else if (inSight) queue.run(fetchAndDraw).catch(() => {});
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => {
      observer.disconnect();
      abort.abort();
    };
  }, [of]);
  return (
    <canvas ref={canvas} style={{ width: size, height: size, flex: 'none', background: '#000', borderRadius: 3 }} />
  );
}
