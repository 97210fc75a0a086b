import { get, seriesOf, valuesOf, type Case } from '@core/case/case';
import { chosenSegment } from '@core/case/segments';
import { frameOf } from '@core/illustration/scene';
import { MOST_SMOOTHING, type Operation } from '@core/segment/operations';
import type { Segment } from '@core/segment/segment';
import { seriesName } from '@core/view/labels';
import type { Command, Commands, Context } from '@renderer/commands/command';
import { isCt } from '@renderer/data/is-ct';
import { changeSegment, isBoneCut, removeBone } from './operations';
import { crosshairOf, segmentableView, useSegmenting } from './store';

function chosen({ doc }: Context): Segment | undefined {
  const handle = segmentableView();
  return handle && chosenSegment(doc, handle.info.id);
}

const refinement = (
  id: string,
  label: string,
  place: string,
  action: string,
  operationOf: () => Operation,
): Command => ({
  id: `segment.${id}`,
  category: 'Segment',
  label,
  places: [place],
  when: chosen,
  enabled: (context) => chosen(context)?.slices.some(Boolean),
  run: (context) => changeSegment(segmentableView()!, chosen(context)!, operationOf(), action),
});

/** Millilitres. */
const SMALL_ISLAND = 1;

/** The other segments that lie in the same patient space, on any series. */
function partnersOf(doc: Case, segment: Segment): Segment[] {
  const frameFor = ({ seriesId }: Segment): string => frameOf(seriesOf(doc, seriesId)!);
  return valuesOf(doc, 'segment').filter(
    (other) => other !== segment && frameFor(other) === frameFor(segment) && other.slices.some(Boolean),
  );
}

const COMBINATIONS = [
  ['union', 'Add', 'adding to'],
  ['difference', 'Subtract', 'subtracting from'],
  ['intersection', 'Keep only what is in', 'intersecting'],
] as const;

function combinations(context: Context): Command[] {
  const segment = chosen(context);
  return (segment ? partnersOf(context.doc, segment) : []).flatMap(({ id, name, seriesId, grid, slices }) => {
    const full =
      seriesId === segment!.seriesId
        ? name
        : `${name} of ${seriesName({ ...seriesOf(context.doc, seriesId)!, description: '' })}`;
    return COMBINATIONS.map(([op, verb, action]) => ({
      ...refinement(`${op}.${id}`, `${verb} ${full}`, `segment ${op}`, action, () => ({
        op,
        other: { grid, slices },
        name: full,
      })),
      enabled: () => op === 'union' || segment!.slices.some(Boolean),
    }));
  });
}

function hasBoneCut({ doc }: Context): boolean {
  const cut = segmentableView()?.view.cut;
  const segment = cut && !cut.keep && get(doc, 'segment', cut.segmentId);
  return !!segment && isBoneCut(segment);
}

export const REFINE_COMMANDS: Commands = [
  refinement('fill-between', 'Fill between drawn slices', 'segment fill', 'filling', () => ({ op: 'fill-between' })),
  refinement('fill-holes', 'Fill holes', 'segment fill', 'filling the holes of', () => ({
    op: 'fill-holes',
    withinSlices: false,
  })),
  refinement('fill-slices', 'Fill holes in each slice', 'segment fill', 'filling the holes of', () => ({
    op: 'fill-holes',
    withinSlices: true,
  })),
  refinement('largest', 'Keep the largest island', 'segment islands', 'removing islands of', () => ({
    op: 'islands',
    keep: 'largest',
  })),
  refinement('island', 'Keep the island at the crosshair', 'segment islands', 'removing islands of', () => ({
    op: 'islands',
    keep: crosshairOf(segmentableView()!),
  })),
  refinement('specks', `Remove islands under ${SMALL_ISLAND} ml`, 'segment islands', 'removing islands of', () => ({
    op: 'islands',
    keep: SMALL_ISLAND,
  })),
  refinement('smooth', 'Smooth', 'segment size', 'smoothing', () => ({
    op: 'smooth',
    millimetres: Math.min(MOST_SMOOTHING, useSegmenting.getState().size),
  })),
  refinement('grow', 'Add a margin', 'segment size', 'margin round', () => ({
    op: 'margin',
    millimetres: useSegmenting.getState().size,
  })),
  refinement('shrink', 'Shrink', 'segment size', 'shrinking', () => ({
    op: 'margin',
    millimetres: -useSegmenting.getState().size,
  })),
  combinations,
  {
    id: 'segment.remove-bone',
    label: 'Remove bone',
    places: ['cutting'],
    when() {
      const handle = segmentableView();
      return handle?.key && handle.view.plane === '3d' && isCt(handle.info);
    },
    checked: hasBoneCut,
    run: (context) => (hasBoneCut(context) ? segmentableView()!.change({ cut: null }) : removeBone(segmentableView()!)),
  },
];
