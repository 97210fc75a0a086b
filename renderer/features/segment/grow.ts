import { screenOf } from '@core/case/screen';
import { indexToWorld } from '@core/geometry/grid';
import { subtract, add, type Vec3 } from '@core/geometry/vector';
import type { PlacedVolume } from '@core/process/engine';
import { boundsOf, type Range, type Step } from '@core/process/steps';
import { combine, sharing } from '@core/segment/bit-mask';
import { rangeAround } from '@core/segment/seed-range';
import type { Segment } from '@core/segment/segment';
import type { SeriesInfo } from '@core/study/series';
import { unitsOf, withUnits } from '@core/view/units';
import { caseOf, useCases } from '@renderer/case/store';
import { withVolume } from '@renderer/data/volumes';
import type { VolumeData } from '@renderer/data/volume-data';
import { processSeries } from '@renderer/process/process';
import { report, reportError } from '@renderer/state/messages';
import { SegmentEdit, stop, useSegmenting } from './store';

/** Each stride of a growing region stays on the screen at least this long, so that it can be followed and stopped. */
const SHOWN_MILLISECONDS = 60;

/** Runs a segment's last seed or threshold with its present range and margin, and shows it as it goes. */
async function grow(edit: SegmentEdit): Promise<void> {
  const { growth, range, margin = 0, grid } = edit.segment ?? {};
  if (!growth || !range || !grid) return;
  const { seed, time, erase, base } = growth;
  const steps: Step[] = [seed ? { op: 'grow', seed, ...range } : { op: 'threshold', ...range }];
  if (margin !== 0)
    steps.push({ op: 'sequence', steps: [{ op: margin > 0 ? 'dilate' : 'erode' }], repeat: Math.abs(margin) });
  const running = { abort: new AbortController(), edit };
  const { signal } = running.abort;
  const watch = async (region: PlacedVolume): Promise<void> => {
    const mask = combine({ grid, slices: base }, await region.bits({ signal }), erase);
    signal.throwIfAborted();
    edit.change(sharing(mask, edit.segment ?? mask));
    await new Promise((resume) => setTimeout(resume, SHOWN_MILLISECONDS));
  };
  const unfinished = { ...growth, finished: false };
  useSegmenting.setState({ running });
  edit.change({ growth: unfinished });
  // Undoing it, deleting the segment or closing its study ends it.
  const unsubscribe = useCases.subscribe(() => edit.segment?.growth === unfinished || running.abort.abort());
  const { engine } = useSegmenting.getState();
  await processSeries({ info: edit.info, time, steps, engine, endsOnCpu: false, signal, watch }, () =>
    Promise.resolve(signal.aborted || edit.change({ growth: { ...growth, finished: true } })),
  ).catch(reportError);
  unsubscribe();
  if (useSegmenting.getState().running === running) stop();
}

function valuesAround(data: VolumeData, point: Vec3): number[] {
  const { grid } = data.layout;
  const offsets = Array.from({ length: 75 }, (_, n): Vec3 => [
    (n % 5) - 2,
    (Math.floor(n / 5) % 5) - 2,
    Math.floor(n / 25) - 1,
  ]);
  return offsets
    .map((offset) => data.valueAt(add(point, subtract(indexToWorld(grid, offset), grid.origin))))
    .filter((value): value is number => Number.isFinite(value));
}

function warnIfOutside(info: SeriesInfo, value: number, range: Range): void {
  const [low, high] = boundsOf(range);
  const outside = Math.fround(value) < low || Math.fround(value) > high;
  const shown = withUnits(value, unitsOf(info, screenOf(caseOf(info.id)).preferSuv));
  if (outside) report(`The seed’s value, ${shown}, lies outside the range, so nothing grows.`);
}

/** Grows from a point or, with none, takes all voxels in the range. */
export async function startGrowth(info: SeriesInfo, time: number, seed: Vec3 | null): Promise<void> {
  const found =
    seed &&
    (await withVolume(info, time, (data) => {
      const value = data.valueAt(seed);
      return typeof value === 'number' && Number.isFinite(value)
        ? { value, range: rangeAround(value, valuesAround(data, seed), info, data.histogram!) }
        : null;
    }));
  if (seed && !found) return report('The seed lies outside the volume.');
  const edit = new SegmentEdit(info, seed ? 'growing' : 'threshold in');
  const { segment } = edit;
  const { autoRange, erase } = useSegmenting.getState();
  const range = (!autoRange || !found ? segment?.range : null) ?? found?.range;
  if (!segment || !range) return;
  if (found) warnIfOutside(info, found.value, range);
  edit.changeBy(seed ? 'grown from a seed' : 'threshold', {
    range,
    visible: true,
    growth: { seed, time, erase, base: segment.slices, finished: false },
  });
  await grow(edit);
}

/** The last seed or threshold is run again, unless the segment was painted since. */
export async function retune(
  info: SeriesInfo,
  change: (segment: Segment) => Partial<Pick<Segment, 'range' | 'margin'>>,
): Promise<void> {
  // Steps taken while it still runs are one edit.
  const running = useSegmenting.getState().running?.edit;
  stop();
  const edit = running?.info === info ? running : new SegmentEdit(info, 'change of the range of');
  if (edit.segment) edit.change(change(edit.segment));
  const { growth, range } = edit.segment ?? {};
  const seed = growth?.seed;
  const growing = grow(edit);
  const value = seed && (await withVolume(info, growth.time, (data) => data.valueAt(seed)));
  if (range && typeof value === 'number') warnIfOutside(info, value, range);
  await growing;
}
