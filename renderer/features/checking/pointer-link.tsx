import { useEffect, useEffectEvent, useRef } from 'react';
import { get } from '@core/case/case';
import { groupKey } from '@core/case/position';
import { worldToScreen } from '@core/geometry/camera';
import type { SeriesInfo } from '@core/study/series';
import { useCase, useCaseOf, useScreen } from '@renderer/case/store';
import { useCursor } from '@renderer/state/app';
import { pointIn } from '@renderer/ui/drag';
import type { Stage } from '@renderer/views/stage';
import { Ring } from './slices';
import { checkedSeries, GROUP, showOnSlices, useChecking } from './store';

/** The slices follow once the pointer has slowed down, so that they stay put while it crosses over to them. */
const REST_MILLISECONDS = 90;

function Link({ stage, info }: { stage: Stage; info: SeriesInfo }) {
  const element = useRef<SVGGElement>(null);
  const crosshair = useCaseOf(
    info.id,
    (doc) => get(doc, 'position', groupKey({ seriesId: info.id, group: GROUP }))?.crosshair,
  );
  const onSlice = useCursor(({ cursor }) => (cursor?.seriesId === info.id ? cursor.point : null));
  const follow = useEffectEvent(async (at: readonly [number, number]) => {
    const point = await stage.pick(at);
    if (point) showOnSlices(info, point, true);
  });
  useEffect(() => {
    const [view, done] = [element.current?.closest<HTMLElement>('[data-surface]'), new AbortController()];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onMove = (event: PointerEvent): void => {
      clearTimeout(timer);
      const at = pointIn(view!, event);
      if (event.buttons === 0) timer = setTimeout(() => void follow(at), REST_MILLISECONDS);
    };
    view?.addEventListener('pointermove', onMove, { signal: done.signal });
    view?.addEventListener('pointerleave', () => clearTimeout(timer), { signal: done.signal });
    return () => (done.abort(), clearTimeout(timer));
  }, []);
  const point = onSlice ?? crosshair;
  return <g ref={element}>{point && <Ring at={worldToScreen(stage.camera, stage.size, point)} />}</g>;
}

/** Over the illustration: it leads the slices to the pointer, and marks the point under the pointer on a slice. */
export function PointerLink({ stage }: { stage: Stage }) {
  const [info, shown] = [useCase(checkedSeries), useChecking((state) => state.shown)];
  const illustrating = useScreen(({ workspace }) => workspace === 'illustrate');
  return illustrating && shown && info && <Link stage={stage} info={info} />;
}
