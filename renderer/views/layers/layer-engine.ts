import { viewDirection } from '@core/geometry/camera';
import { modeOf } from '@core/projection/projection';
import { Leases, type Lease } from '@renderer/data/leases';
import { onForgetVolumes } from '@renderer/data/volumes';
import type { Disposable } from '@renderer/gpu/gpu';
import type { CastJob } from '../cast/job';
import { LayerBrowser, type Choice } from './layer-browser';

/** The layers of what no view shows are kept up to this. They outlive a lost context. */
const IDLE_BYTES = 192 * 2 ** 20;

const browsers = new Leases<LayerBrowser>(IDLE_BYTES);
onForgetVolumes((ids) => browsers.drop(({ seriesId }) => ids.includes(seriesId)));

/** Layers hold whole rays, seen without perspective. */
export function suitsLayers({ projection: { mode, slab, crop, clip }, frame, embeddedGeometry }: CastJob): boolean {
  return (
    modeOf({ mode }).layerDefines !== null && !slab && !crop && !clip && !embeddedGeometry && !frame.camera.eyeDistance
  );
}

/** One view's hold on the layers of its volume. */
export class LayerEngine implements Disposable {
  private browsing: { key: string; lease: Lease<LayerBrowser> } | null = null;
  private wake = (): void => {};

  constructor(private readonly onChange: () => void) {}

  get error(): string | null {
    return this.browsing?.lease.item.error ?? null;
  }

  get trouble(): string | null {
    return this.browsing?.lease.item.trouble ?? null;
  }

  /** Asks for the job's layers, and gives the best that are here. */
  follow({ data, hideTable, frame, projection }: CastJob): Choice | null {
    const key = `${data.serial} ${hideTable}`;
    if (this.browsing?.key !== key) {
      this.dispose();
      const { database } = data;
      const source = database
        ? { database: database.id }
        : { volume: { ...data.key, variant: hideTable ? ('withoutTable' as const) : ('acquired' as const) } };
      const lease = browsers.acquire(key, () => new LayerBrowser(data.info.id, source, database?.set ?? null));
      this.browsing = { key, lease };
    }
    const browser = this.browsing.lease.item;
    browser.look(this.onNews, viewDirection(frame.camera), projection.transfer !== null);
    return browser.choose(this.onNews);
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** It can follow again afterwards. */
  dispose(): void {
    this.browsing?.lease.item.leave(this.onNews);
    this.browsing?.lease.release();
    this.browsing = null;
  }

  private readonly onNews = (): void => {
    this.wake();
    this.onChange();
  };
}
