import { getLayerSet, getLayerView, type LayerSource } from '@core/api/layers';
import { messageOf } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import type { LayerSet } from '@core/layers/layers';
import { call, HostUnreachable } from '@renderer/api';
import type { Leasable } from '@renderer/data/leases';
import { prefetchPlan, withinBudget, type Viewpoint } from './prefetch-plan';
import { preloadedViewsOf } from './preloaded-views';
import { unpack } from './unpack';
import { covers, ViewStore, type StoredView, type ViewRequest } from './view-store';

const CACHE_BYTES = 192 * 2 ** 20;
/** A viewpoint that has not turned for this long is at rest. */
const REST_MILLISECONDS = 250;
/** Waiting longer than this for the view that is needed now is shown as a warning. */
const SLOW_MILLISECONDS = 1500;
const RETRY_MILLISECONDS = 1000;
/** A link can go silent without closing. Each time that a view takes longer than this, the next may take twice as long. */
const FIRST_TIMEOUT_MILLISECONDS = 20_000;
/** A view that the host refused is left out for this long. */
const REFUSED_MILLISECONDS = 30_000;

/** Of the views that have arrived, the one to draw a direction from. */
export interface NearestView {
  set: LayerSet;
  stored: StoredView;
  /** Degrees off its sample. */
  angle: number;
  /** Whether nothing better will come. */
  best: boolean;
}

/** Fetches the views of one set, one at a time, for all who look at it. */
export class LayerBrowser implements Leasable {
  /** Why there will be no layers. */
  error: string | null = null;
  private readonly store = new ViewStore(CACHE_BYTES);
  private readonly viewpoints = new Map<() => void, Viewpoint>();
  private readonly refused = new Map<number, { message: string; at: number }>();
  private fetching: { request: ViewRequest | null; abort: AbortController; slow: boolean; progress: number } | null =
    null;
  private unreachable = false;
  private timeout = FIRST_TIMEOUT_MILLISECONDS;
  private restTimer = 0;

  /** A volume's set is asked of the host. */
  constructor(
    readonly seriesId: string,
    private readonly source: LayerSource,
    private set: LayerSet | null,
  ) {}

  get idleBytes(): number | null {
    return this.error ? null : this.store.bytes;
  }

  /** What keeps a better picture from coming. */
  get warning(): string | null {
    if (this.unreachable) return 'No link to the host: keeping the last layers, and trying again';
    const { fetching } = this;
    if (fetching?.slow && this.isNeeded(fetching.request)) {
      return 'volume' in this.source
        ? `Building image layers: ${Math.round(100 * fetching.progress)}%`
        : 'The link is slow: waiting for better layers';
    }
    return [...this.refused.values()].at(-1)?.message ?? null;
  }

  /** Says where a viewport looks. Its `onChange` identifies it, and is called at every change until it is removed. */
  setViewpoint(onChange: () => void, direction: Vec3, minima: boolean): void {
    const before = this.viewpoints.get(onChange);
    const turned = before?.direction.some((component, axis) => component !== direction[axis]);
    if (before?.minima === minima && !turned) return;
    this.viewpoints.set(onChange, { direction, previous: before && turned ? before.direction : direction, minima });
    for (const [view, { at }] of this.refused) if (Date.now() - at > REFUSED_MILLISECONDS) this.refused.delete(view);
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => this.comeToRest(), REST_MILLISECONDS);
    // A coarse view is let through, or steady motion over a slow link would never get one.
    const request = this.fetching?.request;
    if (request?.detail === 'full' && this.plans().some(([first]) => first && !this.store.has(first)))
      this.fetching?.abort.abort();
    void this.fetchAll();
  }

  removeViewpoint(onChange: () => void): void {
    this.viewpoints.delete(onChange);
    if (this.viewpoints.size === 0) this.fetching?.abort.abort();
  }

  nearestView(onChange: () => void): NearestView | null {
    const { set } = this;
    const viewpoint = this.viewpoints.get(onChange);
    const nearest = set && viewpoint && this.store.nearest(set.samples, viewpoint.direction, viewpoint.minima);
    if (!nearest) return null;
    const wanted = prefetchPlan(set.samples, this.usable(), viewpoint).find(({ detail }) => detail === 'full');
    return { set, ...nearest, best: !wanted || this.store.has(wanted) };
  }

  dispose(): void {
    this.error ??= 'This series is no longer open.';
    clearTimeout(this.restTimer);
    this.fetching?.abort.abort();
  }

  private usable(): number[] {
    return [...(this.set?.samples.keys() ?? [])].filter((view) => !this.refused.has(view));
  }

  private plans(): ViewRequest[][] {
    return [...this.viewpoints.values()].map((viewpoint) =>
      prefetchPlan(this.set?.samples ?? [], this.usable(), viewpoint),
    );
  }

  private mergedPlan(): ViewRequest[] {
    return this.set ? withinBudget(this.plans(), this.set, this.store.budget) : [];
  }

  private isNeeded(request: ViewRequest | null): boolean {
    return !request || this.plans().some(([first]) => first && (first.view === request.view || !this.store.has(first)));
  }

  private comeToRest(): void {
    for (const viewpoint of this.viewpoints.values()) viewpoint.previous = viewpoint.direction;
    const next = this.mergedPlan().find((request) => !this.store.has(request));
    const request = this.fetching?.request;
    if (request && next && !covers(request, next) && this.plans().some(([first]) => first?.view === next.view))
      this.fetching?.abort.abort();
    void this.fetchAll();
  }

  private async fetchAll(): Promise<void> {
    while (!this.fetching && !this.error && this.viewpoints.size > 0) {
      const request = this.mergedPlan().find((planned) => !this.store.has(planned)) ?? null;
      if (this.set && !request) {
        // A link that dropped matters only while something is missing.
        this.unreachable = false;
        return this.changed();
      }
      const fetching = (this.fetching = { request, abort: new AbortController(), slow: false, progress: 0 });
      const note = (news: { slow: true } | { progress: number }): void => {
        if (Object.assign(fetching, news).slow) this.changed();
      };
      const timers = [window.setTimeout(() => note({ slow: true }), SLOW_MILLISECONDS)];
      if ('database' in this.source) timers.push(window.setTimeout(() => this.timeOut(), this.timeout));
      try {
        await this.fetch(request, fetching.abort.signal, (progress) => note({ progress }));
        this.unreachable = false;
      } catch (error) {
        if (!fetching.abort.signal.aborted) await this.fail(request, error);
      }
      timers.forEach(clearTimeout);
      this.fetching = null;
      this.changed();
    }
  }

  private async fetch(
    request: ViewRequest | null,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<void> {
    const { source, set } = this;
    if (request && set) {
      const ahead = !this.isNeeded(request);
      const packed =
        preloadedViewsOf(set).get(request) ??
        (await call(getLayerView, { source, ...request, ahead }, { signal, onProgress }));
      this.store.add(request, await unpack(packed, set.coding), this.mergedPlan());
    } else if ('volume' in source) this.set = await call(getLayerSet, source.volume, { signal, onProgress });
  }

  private timeOut(): void {
    this.timeout *= 2;
    this.fetching?.abort.abort();
  }

  private async fail(request: ViewRequest | null, error: unknown): Promise<void> {
    this.unreachable = error instanceof HostUnreachable;
    if (this.unreachable) {
      this.changed();
      return new Promise((resume) => setTimeout(resume, RETRY_MILLISECONDS));
    }
    const message = messageOf(error);
    // A database's other views may be sound; a volume that cannot be read fails them all.
    if (request && 'database' in this.source) this.refused.set(request.view, { message, at: Date.now() });
    if ('volume' in this.source || (this.usable().length === 0 && this.store.bytes === 0)) this.error = message;
  }

  private changed(): void {
    for (const onChange of [...this.viewpoints.keys()]) onChange();
  }
}
