import { viewDirection } from '@core/geometry/camera';
import { modeOf } from '@core/projection/projection';
import { Leases, type Lease } from '@renderer/data/leases';
import { onForgetVolumes } from '@renderer/data/volumes';
import type { Disposable } from '@renderer/gpu/gpu';
import type { CastJob } from '../cast/job';
import { LayerBrowser, type NearestView } from './layer-browser';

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

/** One viewport's subscription to the image layers of its volume. */
export class LayerSubscription implements Disposable {
  private browsing: { key: string; lease: Lease<LayerBrowser> } | null = null;
  private wake = (): void => {};

  constructor(private readonly onChange: () => void) {}

  get error(): string | null {
    return this.browsing?.lease.item.error ?? null;
  }

  get warning(): string | null {
    return this.browsing?.lease.item.warning ?? null;
  }

  /** Asks for the job's layers, and gives the best that are here. */
  nearestView({ data, hideTable, frame, projection }: CastJob): NearestView | null {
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
    browser.setViewpoint(this.onBrowserChange, viewDirection(frame.camera), projection.transfer !== null);
    return browser.nearestView(this.onBrowserChange);
  }

  nextChange(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  /** It can be used again afterwards. */
  dispose(): void {
    this.browsing?.lease.item.removeViewpoint(this.onBrowserChange);
    this.browsing?.lease.release();
    this.browsing = null;
  }

  private readonly onBrowserChange = (): void => {
    this.wake();
    this.onChange();
  };
}
