import { useEffect, useRef } from 'react';
import { getThumbnail } from '@core/api/studies';
import { SerialQueue } from '@core/serial-queue';
import type { SeriesInfo } from '@core/study/series';
import { call } from '@renderer/api';

/** One at a time, which leaves the other connections to the series that is being read. */
const queue = new SerialQueue();

const pictures = new WeakMap<SeriesInfo, ImageData>();

async function pictureOf(info: SeriesInfo, signal: AbortSignal): Promise<ImageData> {
  const { width, height, pixels } = await call(getThumbnail, { seriesId: info.id }, { signal });
  return new ImageData(new Uint8ClampedArray(pixels), width, height);
}

/** Fetched if it is in sight when its turn comes. One that cannot be made stays black; opening the series says why. */
export function Thumbnail({ info }: { info: SeriesInfo }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const abort = new AbortController();
    let inSight = false;
    const draw = (picture: ImageData): void => {
      observer.disconnect();
      if (canvas.current && !abort.signal.aborted)
        Object.assign(canvas.current, { width: picture.width, height: picture.height })
          .getContext('2d')
          ?.putImageData(picture, 0, 0);
    };
    const fetchAndDraw = async (): Promise<void> => {
      if (!inSight || abort.signal.aborted) return;
      const picture = pictures.get(info) ?? (await pictureOf(info, abort.signal));
      pictures.set(info, picture);
      draw(picture);
    };
    const observer = new IntersectionObserver((entries) => {
      inSight = entries.at(-1)!.isIntersecting;
      const known = pictures.get(info);
      if (inSight && known) draw(known);
      else if (inSight) queue.run(fetchAndDraw).catch(() => {});
    });
    if (canvas.current) observer.observe(canvas.current);
    return () => {
      observer.disconnect();
      abort.abort();
    };
  }, [info]);
  return <canvas ref={canvas} style={{ width: 60, height: 60, flex: 'none', background: '#000', borderRadius: 3 }} />;
}
