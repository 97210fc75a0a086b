import { drawnSize, type Frame } from '@core/geometry/frame';
import { moveCamera } from '@core/geometry/rigid';
import { isClassified, makeProjection, modeOf, type Projection } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf } from '@core/tone/curve';
import type { Mapping } from '@core/tone/mapping';
import type { View } from '@core/view/view';
import type { Lease } from '@renderer/data/leases';
import type { VolumeData } from '@renderer/data/volume-data';
import { leaseVolume } from '@renderer/data/volumes';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { DisplayPass, type DisplayLayer } from './cast/display-pass';
import { Follower } from './cast/follower';
import type { EmbeddedGeometry } from './cast/embedded-geometry';

export interface PaintStatus {
  /** `empty` until there is a picture, then `moving` until it is the exact one, or the best that layers give. */
  state: 'empty' | 'moving' | 'exact';
  /** Whether the picture, exact or not, is of the view as it is now. */
  current: boolean;
  error: string | null;
  notices: string[];
}

/** A view with all that it names. Nothing else decides what is drawn. */
export interface Picture {
  view: View;
  info: SeriesInfo;
  fused?: SeriesInfo;
  embeddedGeometry?: EmbeddedGeometry | null;
}

export type Extent = Omit<Frame, 'camera'>;

/** One series' part in a picture: its voxels, and the values cast from them. */
class Layer implements Disposable {
  readonly follower: Follower;
  private pending = false;
  private volume: { info: SeriesInfo; time: number; lease: Lease<VolumeData>; stop(): void } | null = null;

  constructor(
    gpu: Gpu,
    private readonly onChange: () => void,
    exactOnly: boolean,
  ) {
    this.follower = new Follower(gpu, onChange, exactOnly);
  }

  get settled(): boolean {
    return this.follower.settled && !this.pending && (this.volume?.lease.item.complete ?? true);
  }

  get error(): string | null {
    return this.volume?.lease.item.error ?? this.follower.error;
  }

  want(
    info: SeriesInfo,
    view: Pick<View, 'projection' | 'time' | 'mapping' | 'hideTable' | 'smooth'>,
    frame: Frame,
    embeddedGeometry?: EmbeddedGeometry | null,
  ): void {
    if (this.volume?.info !== info || this.volume.time !== view.time) {
      this.releaseVolume();
      const lease = leaseVolume(info, view.time);
      this.volume = { info, time: view.time, lease, stop: lease.item.subscribe(this.onChange) };
    }
    const data = this.volume.lease.item;
    const { projection, mapping, hideTable, smooth } = view;
    const toneFirst = projection.toneFirst && isClassified(projection);
    const curve = toneFirst ? curveOf(mapping, data.histogram) : null;
    this.pending = embeddedGeometry?.pending ?? false;
    this.follower.want({ data, frame, projection, curve, hideTable, smooth, embeddedGeometry });
  }

  display(mapping: Mapping): DisplayLayer | null {
    if (!this.follower.shown) return null;
    const { result, job } = this.follower.shown;
    const { histogram, info } = job.data;
    const curve =
      result.kind === 'hdr' ? colourCurve(mapping, job.projection) : curveOf(mapping, histogram, info.voiTables);
    // A ray that misses gives the minimum, which a signed mapping would paint in its strongest colour.
    const hidesMisses = mapping.signed && !modeOf(job.projection).thin && histogram;
    const background = hidesMisses ? histogram.minimum + 1e-5 * (histogram.maximum - histogram.minimum) : undefined;
    return { texels: result, curve, mapping, inverted: info.inverted, background };
  }

  dispose(): void {
    this.pending = false;
    this.follower.dispose();
    this.releaseVolume();
  }

  private releaseVolume(): void {
    this.volume?.stop();
    this.volume?.lease.release();
    this.volume = null;
  }
}

/** A fused series is a slice over a slice, and else a MIP over whatever the first series shows. */
const fusedProjection = ({ mode, slab }: Projection): Projection =>
  makeProjection({ mode: modeOf({ mode }).thin ? mode : 'mip', slab });

/** Draws a view into a canvas, on demand. */
export class Painter implements Disposable {
  private readonly first: Layer;
  private readonly second: Layer;
  private wanted: { picture: Picture; extent: Extent } | null = null;
  /** What the canvas holds, by identity. */
  private drawn: unknown[] = [];
  private scheduled = false;

  constructor(
    private readonly gpu: Gpu,
    private readonly canvas: CanvasRenderingContext2D,
    private readonly onStatus: (status: PaintStatus) => void,
    exactOnly = false,
  ) {
    this.first = new Layer(gpu, this.schedule, exactOnly);
    this.second = new Layer(gpu, this.schedule, exactOnly);
  }

  paint(picture: Picture, extent: Extent): void {
    this.wanted = { picture, extent };
    this.schedule();
  }

  dispose(): void {
    this.wanted = null;
    this.first.dispose();
    this.second.dispose();
  }

  /** In a task of its own, so that a view and the values that follow it at once are drawn one time. */
  private readonly schedule = (): void => {
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => this.follow());
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      this.scheduled = false;
      this.follow();
      this.display();
    };
    port2.postMessage(null);
  };

  private follow(): void {
    if (!this.wanted) return;
    const { picture, extent } = this.wanted;
    const { view, info, fused, embeddedGeometry } = picture;
    const { camera, fusion, comparison } = view;
    this.first.want(info, view, { camera, ...extent }, embeddedGeometry);
    if (comparison)
      this.second.want(info, { ...view, mapping: comparison.mapping }, { camera, ...extent }, embeddedGeometry);
    else if (fusion && fused) {
      const over = { ...fusion, projection: fusedProjection(view.projection), hideTable: false, smooth: view.smooth };
      this.second.want(fused, over, {
        camera: fusion.transform ? moveCamera(fusion.transform, camera) : camera,
        ...extent,
      });
    } else this.second.dispose();
  }

  private display(): void {
    if (!this.wanted || this.gpu.lost) return;
    const { extent } = this.wanted;
    const { view } = this.wanted.picture;
    const { fusion, comparison } = view;
    const size = drawnSize({ camera: view.camera, ...extent });
    const layers = [this.first, this.second];
    const error = this.first.error ?? this.second.error;
    const first = error ? null : this.first.display(view.mapping);
    const secondMapping = (comparison ?? fusion)?.mapping;
    const second = secondMapping && this.second.display(secondMapping);
    // The curve changes with the histogram while a volume loads.
    const now = [
      first?.texels,
      second?.texels,
      JSON.stringify([view.mapping, comparison, fusion, size, first?.curve.p, second?.curve.p, first?.curve.span]),
    ];
    if (now.some((part, n) => part !== this.drawn[n])) {
      this.drawn = now;
      const wipe = comparison && (comparison.at * extent.size.width - (extent.tile?.x ?? 0)) / size.width;
      const combination = { combine: comparison?.kind ?? ('fusion' as const), amount: wipe ?? fusion?.opacity ?? 0 };
      if (!first || (comparison && !second))
        this.canvas.clearRect(0, 0, this.canvas.canvas.width, this.canvas.canvas.height);
      else
        this.gpu.present(this.canvas, size, () =>
          this.gpu.shared(DisplayPass).draw(first, second ? { ...second, ...combination } : undefined),
        );
    }
    this.onStatus({
      state: !first ? 'empty' : layers.every((layer) => layer.settled) ? 'exact' : 'moving',
      current: layers.every(({ follower }) => follower.current),
      error,
      notices: [...new Set(layers.flatMap(({ follower }) => follower.notices))],
    });
  }
}
