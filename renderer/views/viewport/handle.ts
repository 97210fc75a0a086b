import { useMemo } from 'react';
import { seriesOf } from '@core/case/case';
import type { ViewKey } from '@core/case/screen-schema';
import { changeView, nameOfChange, viewOf } from '@core/case/views';
import type { Size } from '@core/geometry/camera';
import type { SeriesInfo } from '@core/study/series';
import type { View } from '@core/view/view';
import { edit, useCaseOf } from '@renderer/case/store';
import { useApp, viewSize, type ViewRoom } from '@renderer/state/app';

/** A view and the way to change it. */
export interface ViewHandle {
  id: string;
  view: View;
  info: SeriesInfo;
  /** Where the case keeps it. A view in a dialog has none. */
  key?: ViewKey;
  change(patch: Partial<View>): void;
}

export interface ViewportLayerProps {
  handle: ViewHandle;
  /** In CSS pixels. */
  size: Size;
  active: boolean;
}

/** One of a case's views, as a workspace's viewports show it. */
export function useHandle(key: ViewKey | null, workspace: ViewRoom): ViewHandle | null {
  const size = useApp(({ sizes }) => sizes[workspace]);
  const view = useCaseOf(key?.seriesId, (doc) => key && viewOf(doc, key, size));
  const info = useCaseOf(key?.seriesId, (doc) => seriesOf(doc, key?.seriesId));
  return useMemo(() => {
    if (!key || !view || !info) return null;
    const change = (patch: Partial<View>): void =>
      edit(info.id, (doc) => changeView(doc, key, patch, viewSize(workspace)), nameOfChange(view, patch));
    return { id: Object.values(key).join(' '), view, info, key, change };
  }, [key, view, info, workspace]);
}
