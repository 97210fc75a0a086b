import { create } from 'zustand';
import { get, put, update, valuesOf, type Case } from '@core/case/case';
import { positionOf } from '@core/case/position';
import { screenOf, select } from '@core/case/screen';
import type { Vec3 } from '@core/geometry/vector';
import { emptyMask } from '@core/segment/bit-mask';
import type { Segment } from '@core/segment/segment';
import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { regularLayout } from '@core/volume/regular-layout';
import { caseOf, edit } from '@renderer/case/store';
import type { EngineChoice } from '@renderer/process/process';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const COLOURS = ['#f0654e', '#4fb0f0', '#6fd06a', '#f2c744', '#c48af0', '#4fd6c8'];

/** The tools' settings. The segments are in their case. */
interface SegmentingState {
  /** Whether the tools take voxels away. */
  erase: boolean;
  /** Of the brush, in millimetres. */
  radius: number;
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
  autoRange: true,
  engine: 'auto',
  running: null,
  outline: null,
}));

export const canSegment = (info: SeriesInfo): boolean => isVolume(info) && info.layout.type !== 'rgba';

export const segmentsOf = (doc: Case, seriesId: string): Segment[] =>
  valuesOf(doc, 'segment').filter((segment) => segment.seriesId === seriesId);

/** The segment that the tools work on. */
export function chosenSegment(doc: Case, seriesId: string): Segment | undefined {
  const own = segmentsOf(doc, seriesId);
  return own.find(({ id }) => id === screenOf(doc).selected.segment) ?? own.at(-1);
}

export const crosshairOf = ({ info, key }: ViewHandle): Vec3 =>
  positionOf(caseOf(info.id), info, key?.group ?? 0).crosshair;

/** What has grown so far stays. */
export function stop(): void {
  useSegmenting.getState().running?.abort.abort();
  useSegmenting.setState({ running: null });
}

function newSegment(doc: Case, info: SeriesInfo): Segment {
  const others = segmentsOf(doc, info.id);
  let number = 1;
  while (others.some(({ name }) => name === `Segment ${number}`)) number++;
  const colour =
    COLOURS.find((free) => others.every((other) => other.colour !== free)) ?? COLOURS[others.length % COLOURS.length];
  const look = { name: `Segment ${number}`, colour, visible: true };
  return {
    id: crypto.randomUUID(),
    seriesId: info.id,
    ...look,
    range: null,
    margin: 0,
    ...emptyMask(regularLayout(info.layout).grid),
  };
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
    const segment = chosen ?? newSegment(caseOf(info.id), info);
    [this.id, this.name] = [segment.id, `${action} ${segment.name}`];
    if (!chosen) this.edit((doc) => select(put(doc, 'segment', this.id, [info.id], segment), { segment: this.id }));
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
}
