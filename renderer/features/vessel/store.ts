// What belongs to the moment, and is not saved.
import { create } from 'zustand';
import type { Vec3 } from '@core/geometry/vector';
import type { Path } from '@core/vessel/path';
import { useApp } from '@renderer/state/app';

/** The first two begin a path and go on with it; the last adds to the one that is shown. */
export const TOOLS = { vessel: 'vessel', free: 'free-path', points: 'path-points' } as const;

export const isPathTool = (tool: string): boolean => Object.values<string>(TOOLS).includes(tool);

export const kindOfTool = (tool: string): Path['kind'] => (tool === TOOLS.free ? 'free' : 'vessel');

interface PathState {
  /** The path that the chosen tool has begun. */
  drawingId: string | null;
  /** The place under the pointer in the curved view or the plot, as a distance along the line. */
  hovered: { pathId: string; at: number } | null;
  /** Anchors that are being dragged, or whose line is being found. */
  draft: { pathId: string; anchors: Vec3[] } | null;
}

export const usePaths = create<PathState>(() => ({ drawingId: null, hovered: null, draft: null }));

export const hover = (path: Path, at: number | null): void =>
  usePaths.setState({ hovered: at === null ? null : { pathId: path.id, at } });

export const useHovered = ({ id }: Path): number | null =>
  usePaths(({ hovered }) => (hovered?.pathId === id ? hovered.at : null));

export const endDrawingWithTool = (): void =>
  void useApp.subscribe((now, before) => now.tool !== before.tool && usePaths.setState({ drawingId: null }));
