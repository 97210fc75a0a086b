import { withoutMinima, type Detail, type LayerSet, type PackedView } from '@core/layers/layers';
import type { ViewRequest } from './view-store';

const MEGABYTE = 2 ** 20;
const MOST_BYTES = 1024 * MEGABYTE;
/** Views differ in size, so the whole is judged only from this many. */
const VIEWS_TO_JUDGE = 4;

const bytesOf = ({ layers }: PackedView): number =>
  layers.reduce((sum, { maxima, minima }) => sum + maxima.length + (minima?.length ?? 0), 0);

/** All of a database's views in the page, still compressed, so that browsing needs no link. */
export class PreloadedViews {
  private views: Record<Detail, PackedView>[] = [];

  constructor(
    private readonly total: number,
    private readonly budget = MOST_BYTES,
  ) {}

  get count(): number {
    return this.views.length;
  }

  get megabytes(): number {
    return Math.ceil(this.bytes / MEGABYTE);
  }

  private get bytes(): number {
    return this.views.reduce((sum, { coarse, full }) => sum + bytesOf(coarse) + bytesOf(full), 0);
  }

  get({ view, detail, minima }: ViewRequest): PackedView | undefined {
    const packed = this.views.at(view)?.[detail];
    return packed && (minima ? packed : withoutMinima(packed));
  }

  /** Goes on from where it was stopped. If the whole will not fit, it keeps nothing and throws. */
  async load(fetch: (request: ViewRequest) => Promise<PackedView>, onProgress: (share: number) => void): Promise<void> {
    for (let view = this.count; view < this.total; view++) {
      onProgress(view / this.total);
      const coarse = await fetch({ view, detail: 'coarse', minima: true });
      this.views[view] = { coarse, full: await fetch({ view, detail: 'full', minima: true }) };
      const expected = (this.bytes / this.count) * this.total;
      if ((this.count >= VIEWS_TO_JUDGE ? expected : this.bytes) <= this.budget) continue;
      this.views = [];
      const [needed, room] = [expected, this.budget].map((bytes) => Math.ceil(bytes / MEGABYTE));
      throw new Error(
        `This database does not fit: it takes about ${needed} MiB, and the page holds ${room} MiB. Its views are still fetched as they are needed.`,
      );
    }
  }
}

const preloads = new WeakMap<LayerSet, PreloadedViews>();

/** They go when their database is closed. */
export function preloadedViewsOf(set: LayerSet): PreloadedViews {
  const views = preloads.get(set) ?? new PreloadedViews(set.samples.length);
  preloads.set(set, views);
  return views;
}
