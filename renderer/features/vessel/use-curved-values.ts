import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { isAbort, messageOf } from '@core/errors';
import type { Size } from '@core/geometry/camera';
import type { SeriesInfo } from '@core/study/series';
import type { Histogram } from '@core/tone/histogram';
import { localPartOf } from '@core/tone/mapping';
import type { Measured } from '@renderer/ui/use-size';
import { curvedValues, type Curved, type CurvedValues } from '@renderer/views/render-curved';

export interface Arrived {
  /** What the values are of. All that is drawn over them goes by this, so that it cannot run ahead of them. */
  curved: Curved;
  size: Size;
  values: CurvedValues;
}

const ids = new WeakMap<object, string>();
const idOf = (some: object): string => ids.get(some) ?? ids.set(some, crypto.randomUUID()).get(some)!;

/** One request runs at a time, and the newest wish follows it. A window or a global curve needs none. */
export function useCurvedValues(
  curved: Curved | undefined,
  info: SeriesInfo,
  histogram: Histogram | null,
  measured: Measured | null,
): { arrived?: Arrived; error?: string; current: boolean } {
  const { mapping, ...rest } = curved?.view ?? {};
  const wish =
    curved && histogram && measured
      ? JSON.stringify([
          rest,
          curved.unfolding,
          idOf(curved.points),
          idOf(info),
          measured,
          localPartOf(mapping!) && mapping,
        ])
      : null;
  const [answer, setAnswer] = useState<{ wish: string; arrived?: Arrived; error?: string }>();
  const running = useRef<AbortController>(null);
  const ask = useEffectEvent(async (asked: string) => {
    const own = (running.current = new AbortController());
    const result = await curvedValues(curved!, info, histogram!, measured!.pixels, own.signal).then(
      (values) => ({ arrived: { curved: curved!, size: measured!.size, values } }),
      (error: unknown) => (isAbort(error) ? null : { error: messageOf(error) }),
    );
    if (running.current !== own) return;
    running.current = null;
    if (result) setAnswer({ wish: asked, ...result });
  });
  useEffect(
    () => () => {
      running.current?.abort();
      running.current = null;
    },
    [],
  );
  useEffect(() => {
    if (wish !== null && wish !== answer?.wish && !running.current) void ask(wish);
  }, [wish, answer]);
  return { ...answer, current: wish === answer?.wish };
}
