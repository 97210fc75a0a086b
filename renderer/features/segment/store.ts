import { create } from 'zustand';
import { get, update, type Case } from '@core/case/case';
import { positionOf } from '@core/case/position';
import { screenOf } from '@core/case/screen';
import { chosenSegment, newSegment, putSegment } from '@core/case/segments';
import type { Vec3 } from '@core/geometry/vector';
import { withMethod } from '@core/segment/operations';
import type { Segment, Stroke } from '@core/segment/segment';
import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { caseOf, edit } from '@renderer/case/store';
import type { EngineChoice } from '@renderer/process/process';
import { activeView } from '@renderer/views/viewport/active-view';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** A stroke that is being drawn, or waits for its result. */
export type PendingStroke = Stroke & { seriesId: string };

/** The tools' settings. The segments are in their case. */
interface SegmentingState {
  /** Whether the tools take voxels away. */
  erase: boolean;
  /** Of the brush, in millimetres. */
  radius: number;
  /** Whether the brush paints only the slice that is shown. */
  flat: boolean;
  /** Of smoothing and margins, in millimetres. */
  size: number;
  pending: PendingStroke[];
  /** Whether a seed brings its own range. */
  autoRange: boolean;
  engine: EngineChoice;
  /** The seed or threshold that is running, and the edit that it is part of. */
  running: { abort: AbortController; edit: SegmentEdit } | null;
  /** The open scissors outline, in patient space. */
  outline: { viewId: string; corners: Vec3[] } | null;
}

export const useSegmenting = create<SegmentingState>(() => ({
  erase: false,
  radius: 8,
  flat: false,
  size: 3,
  pending: [],
  autoRange: true,
  engine: 'auto',
  running: null,
  outline: null,
}));

export const canSegment = (info: SeriesInfo): boolean => isVolume(info) && info.layout.type !== 'rgba';

/** The active view, if its series can be segmented. */
export function segmentableView(): ViewHandle | undefined {
  const handle = activeView.current?.handle;
  const inWorkspace = ['read', 'compare'].includes(screenOf(caseOf(handle?.info.id)).workspace);
  return handle && inWorkspace && canSegment(handle.info) ? handle : undefined;
}

export const crosshairOf = ({ info, key }: ViewHandle): Vec3 =>
  positionOf(caseOf(info.id), info, key?.group ?? 0).crosshair;

/** What has grown so far stays. */
export function stop(): void {
  useSegmenting.getState().running?.abort.abort();
  useSegmenting.setState({ running: null });
}

/** One step on the chosen segment of a series, however long it takes. Where there is none, or it is `fresh`, it makes one. */
export class SegmentEdit {
  readonly id: string;
  readonly gesture = crypto.randomUUID();
  private readonly name: string;

  /** `action` stands before the segment's name in the history, as in `brush stroke in`. */
  constructor(
    readonly info: SeriesInfo,
    action: string,
    fresh = false,
  ) {
    stop();
    const chosen = fresh ? undefined : chosenSegment(caseOf(info.id), info.id);
    const segment = chosen ?? newSegment(caseOf(info.id), info, crypto.randomUUID());
    [this.id, this.name] = [segment.id, `${action} ${segment.name}`];
    if (!chosen) this.edit((doc) => putSegment(doc, segment));
  }

  /** As it is now. Undefined once it has been deleted or closed. */
  get segment(): Segment | undefined {
    return get(caseOf(this.info.id), 'segment', this.id);
  }

  edit(change: (doc: Case) => Case): void {
    edit(this.info.id, change, this.name, this.gesture);
  }

  change(change: Partial<Segment>): void {
    this.edit((doc) => update(doc, 'segment', this.id, change));
  }

  /** A change of its voxels, after which its strokes no longer decide them. */
  changeBy(method: string, change: Partial<Segment>): void {
    this.change({ ...change, strokes: [], methods: withMethod(this.segment?.methods ?? [], method) });
  }
}
