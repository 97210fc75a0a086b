import { useMemo } from 'react';
import { seriesOf } from '@core/case/case';
import { setSpin } from '@core/case/layout';
import { changeLinkedView } from '@core/case/links';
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
  /** Goes to an image of a stack with several groups, where the viewport can change its series. */
  showImage?(image: number): void;
  /** Of a view that follows a line, and not a stack: how it moves by steps, and what it says of its place. */
  scroll?(count: number): void;
  lines?: string[];
  setSpin?(on: boolean): void;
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
      edit(
        info.id,
        (doc) => (workspace === 'read' ? changeLinkedView : changeView)(doc, key, patch, viewSize(workspace)),
        nameOfChange(view, patch),
      );
    const spin = (on: boolean): void => edit(info.id, (doc) => setSpin(doc, key, on));
    const id = [key.seriesId, key.plane, key.group].join(' ');
    return { id, view, info, key, change, ...(workspace === 'read' && { setSpin: spin }) };
  }, [key, view, info, workspace]);
}
