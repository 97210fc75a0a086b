import type { Vec3 } from '@core/geometry/vector';
import type { Detail } from '@core/layers/layers';
import { nearestSample } from '@core/layers/samples';
import { stackBytes, type LayerStack } from './stack';

/** One view of a set, at one detail. */
export interface ViewRequest {
  view: number;
  detail: Detail;
  minima: boolean;
}

export interface StoredView extends ViewRequest {
  /** Tells it from every other that the page has stored. */
  serial: number;
  stack: LayerStack;
}

/** Whether `request` has all that `wanted` has. */
export const covers = (request: ViewRequest, wanted: ViewRequest): boolean =>
  request.view === wanted.view &&
  (request.minima || !wanted.minima) &&
  (request.detail === 'full' || wanted.detail === 'coarse');

let lastSerial = 0;

/** One set's unpacked views, within a number of bytes. Unlike in `Leases`, the prefetch plan decides what stays. */
export class ViewStore {
  private views: StoredView[] = [];

  constructor(readonly budget: number) {}

  get bytes(): number {
    return this.views.reduce((sum, { stack }) => sum + stackBytes(stack), 0);
  }

  has(wanted: ViewRequest): boolean {
    return this.views.some((stored) => covers(stored, wanted));
  }

  /** What covers a request in `keep` stays, so those must fit the budget. Of the rest, the least recently used go. */
  add(request: ViewRequest, stack: LayerStack, keep: ViewRequest[]): void {
    this.views = [
      ...this.views.filter((stored) => !covers(request, stored)),
      { ...request, stack, serial: ++lastSerial },
    ];
    for (const old of this.views.slice(0, -1)) {
      if (this.bytes <= this.budget) break;
      if (!keep.some((wanted) => covers(old, wanted))) this.views = this.views.filter((stored) => stored !== old);
    }
  }

  /** The best detail of the nearest sample that is here, and how many degrees off it is. */
  nearest(samples: readonly Vec3[], direction: Vec3, minima: boolean): { stored: StoredView; angle: number } | null {
    const usable = this.views.filter((stored) => stored.minima || !minima);
    if (usable.length === 0) return null;
    usable.sort((a, b) => b.stack.size - a.stack.size);
    const { index, angle } = nearestSample(
      usable.map(({ view }) => samples[view]),
      direction,
    );
    const stored = usable[index];
    this.views = [...this.views.filter((other) => other !== stored), stored];
    return { stored, angle };
  }
}
