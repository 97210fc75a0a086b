import type { Vec3 } from '@core/geometry/vector';
import type { LayerSet } from '@core/layers/layers';
import { prefetchOrder } from '@core/layers/samples';
import type { ViewRequest } from './view-store';

/** Where one viewport looks. At rest `previous` is `direction`. */
export interface Viewpoint {
  direction: Vec3;
  previous: Vec3;
  minima: boolean;
}

const NEIGHBOURS = 6;
/** The first samples look along the patient's axes. With them at hand, no direction is seen edge-on. */
const AXIS_SAMPLES = [0, 1, 2];

/** What to fetch for a viewpoint, the most urgent first. Of the samples, only the `usable` ones count. */
export function prefetchPlan(
  samples: readonly Vec3[],
  usable: number[],
  { direction, previous, minima }: Viewpoint,
): ViewRequest[] {
  if (usable.length === 0) return [];
  const directions = usable.map((view) => samples[view]);
  const [nearest, ...others] = prefetchOrder(directions, direction, previous, 1 + NEIGHBOURS).map((n) => usable[n]);
  const coarse = (view: number): ViewRequest => ({ view, detail: 'coarse', minima });
  const full = (view: number): ViewRequest => ({ view, detail: 'full', minima });
  const ahead = previous === direction ? 0 : 3;
  return [
    coarse(nearest),
    ...others.slice(0, ahead).map(coarse),
    full(nearest),
    ...others.slice(ahead).map(coarse),
    ...AXIS_SAMPLES.filter((view) => usable.includes(view)).map(coarse),
    ...others.slice(0, 2).map(full),
  ];
}

/** The plans of several viewpoints, taken in turn, as far as they fit. */
export function withinBudget(
  plans: ViewRequest[][],
  { size, layers }: Pick<LayerSet, 'size' | 'layers'>,
  budget: number,
): ViewRequest[] {
  const ranked = plans
    .flatMap((list) => list.map((request, rank) => ({ request, rank })))
    .sort((a, b) => a.rank - b.rank);
  const distinct = [...new Map(ranked.map(({ request }) => [JSON.stringify(request), request])).values()];
  const bytesOf = ({ detail, minima }: ViewRequest): number =>
    layers * size ** 2 * (detail === 'full' ? 4 : 1) * (minima ? 2 : 1);
  let bytes = 0;
  // Views of any size must reach their full detail, so what is needed now may pass the budget.
  const needed = (request: ViewRequest): boolean => plans.some((list) => list[0]?.view === request.view);
  return distinct.filter((request) => (bytes += bytesOf(request)) <= budget || needed(request));
}
