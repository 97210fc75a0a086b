// What belongs to the window, and to no patient.
import { create } from 'zustand';
import type { Size } from '@core/geometry/camera';
import type { Vec3 } from '@core/geometry/vector';
import type { WorkspaceId } from '@core/case/screen-schema';

/** A workspace's viewports, the slices beside an illustration, or the curved view. */
export type ViewRoom = WorkspaceId | 'checking' | 'curved';

/** What the left button does when no other tool is chosen: it windows a slice and turns a 3D view. */
export const DEFAULT_TOOL = 'default';

interface AppState {
  /** `default`, `window`, `pan`, `zoom`, `scroll`, or a name of some feature's own. */
  tool: string;
  /** The open dialog's name. */
  dialog: string | null;
  /** Of each workspace's viewports, which are all alike, in CSS pixels. */
  sizes: Partial<Record<ViewRoom, Size>>;
  /** The viewports keep only the text that guards against a mistake. */
  hideText: boolean;
  /** Counts the times that files have come from a PACS, after which the library has more to list. */
  arrivals: number;
}

export const useApp = create<AppState>(() => ({
  tool: DEFAULT_TOOL,
  dialog: null,
  sizes: {},
  hideText: false,
  arrivals: 0,
}));

export const setTool = (tool: string): void => useApp.setState({ tool });
export const showDialog = (dialog: string): void => useApp.setState({ dialog });
export const closeDialog = (): void => useApp.setState({ dialog: null });

export const viewSize = (workspace: ViewRoom): Size | undefined => useApp.getState().sizes[workspace];

export const setViewSize = (workspace: ViewRoom, size: Size): void =>
  useApp.setState(({ sizes }) => ({ sizes: { ...sizes, [workspace]: size } }));

/** The point under the pointer, in a series' patient space, and the view that it is in. */
export const useCursor = create<{ cursor: { viewId: string; seriesId: string; point: Vec3 } | null }>(() => ({
  cursor: null,
}));
