import { isAbort, messageOf } from '@core/errors';
import { drawnSize, type Frame } from '@core/geometry/frame';
import { modeOf } from '@core/projection/projection';
import type { SeriesInfo } from '@core/study/series';
import { colourCurve } from '@core/tone/colour-curve';
import { curveOf } from '@core/tone/curve';
import { tonedDisplay } from '@core/tone/local/local-tone';
import type { Mapping } from '@core/tone/mapping';
import { castingOf, globalCasting } from '@core/view/casting';
import { fusedView } from '@core/view/fusion';
import type { View } from '@core/view/view';
import type { Lease } from '@renderer/data/leases';
import type { VolumeData } from '@renderer/data/volume-data';
import { leaseVolume } from '@renderer/data/volumes';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { CastEngine, type CastRendering } from './cast/cast-engine';
import { displayOnCpu, suitsCpu } from './cast/cpu-display';
import { DisplayPass, type DisplayLayer } from './cast/display-pass';
import type { EmbeddedGeometry } from './cast/embedded-geometry';
import { avoidsGpu, type CastJob, type Graphics } from './cast/job';
import { ProgressiveRenderer } from './progressive-renderer';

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
  graphics: Graphics;
}

export type Extent = Omit<Frame, 'camera'>;

/** One series' part in a picture: its voxels, and the values cast from them. */
class SeriesRenderer implements Disposable {
  readonly renderer: ProgressiveRenderer<CastJob, CastRendering>;
  private readonly engine: CastEngine;
  private pending = false;
  private volume: { info: SeriesInfo; time: number; lease: Lease<VolumeData>; stop(): void } | null = null;

  constructor(
    gpu: Gpu,
    private readonly onChange: () => void,
    exactOnly: boolean,
  ) {
    this.engine = new CastEngine(gpu, onChange, exactOnly);
    this.renderer = new ProgressiveRenderer(this.engine, onChange);
  }

  get settled(): boolean {
    return this.renderer.settled && !this.pending && (this.volume?.lease.item.measured ?? true);
  }

  get error(): string | null {
    const { failure } = this.renderer;
    const failed = failure && (isAbort(failure.error) ? 'This series is no longer open.' : messageOf(failure.error));
    return this.volume?.lease.item.error ?? failed;
  }

  /** What the user must know about the picture, and about the wait for a better one. */
  get notices(): string[] {
    const { shown, current, settled } = this.renderer;
    const { layers, waitsForLayers } = this.engine;
    const stuck = shown && !current && waitsForLayers && 'The picture has not followed: waiting for layers';
    const warning = (!settled || shown?.rendering.layers) && layers.warning;
    const untoned = shown?.job.tone && !shown.rendering.tone && 'Preview: without the local part';
    const shadowless = shown?.rendering.shadowless && shown.rendering.result.exact && 'Preview: shadows follow';
    return [...(shown?.rendering.result.notices ?? []), untoned, shadowless, stuck, warning].filter(
      (notice) => typeof notice === 'string',
    );
  }

  request({ view, info, embeddedGeometry, graphics }: Picture, extent: Extent): void {
    if (this.volume?.info !== info || this.volume.time !== view.time) {
      this.releaseVolume();
      const lease = leaseVolume(info, view.time);
      this.volume = { info, time: view.time, lease, stop: lease.item.subscribe(this.onChange) };
    }
    const data = this.volume.lease.item;
    const { camera, hideTable, smooth } = view;
    const [casting, preview] = [castingOf, globalCasting].map((of) => of(view, data.histogram, info));
    this.pending = embeddedGeometry?.pending ?? false;
    const frame = { camera, ...extent };
    this.renderer.request({ data, frame, ...casting, preview, hideTable, smooth, embeddedGeometry, graphics });
  }

  display(mapping: Mapping): DisplayLayer | null {
    if (!this.renderer.shown) return null;
    const { job, rendering } = this.renderer.shown;
    const { result, tone } = rendering;
    const { histogram, info } = job.data;
    if (tone && result.kind === 'values')
      return { texels: result, ...tonedDisplay(mapping, tone), inverted: info.inverted };
    const curve = result.kind === 'hdr' ? colourCurve(mapping, job.projection) : curveOf(mapping, histogram, info);
    // A ray that misses gives the minimum, which a signed mapping would paint in its strongest colour.
    const hidesMisses = mapping.signed && !modeOf(job.projection).thin && histogram;
    const background = hidesMisses ? histogram.minimum + 1e-5 * (histogram.maximum - histogram.minimum) : undefined;
    return { texels: result, curve, mapping, inverted: info.inverted, background };
  }

  dispose(): void {
    this.pending = false;
    this.renderer.dispose();
    this.releaseVolume();
  }

  private releaseVolume(): void {
    this.volume?.stop();
    this.volume?.lease.release();
    this.volume = null;
  }
}

/** Along the picture's shorter side. */
const SQUARES = 8;

/** They start from the middle of the whole picture, so that tiles agree. */
function squaresOf({ size, tile }: Extent): [number, number, number, number] {
  const { x, y, width, height } = tile ?? { x: 0, y: 0, ...size };
  const side = Math.min(size.width, size.height) / SQUARES;
  return [width / side, height / side, (x - size.width / 2) / side, (size.height / 2 - y - height) / side];
}

/** Draws a view into a canvas, on demand. */
export class Painter implements Disposable {
  private readonly first: SeriesRenderer;
  private readonly second: SeriesRenderer;
  private requested: { picture: Picture; extent: Extent } | null = null;
  /** What the canvas holds, by identity. */
  private drawn: unknown[] = [];
  private scheduled = false;

  constructor(
    private readonly gpu: Gpu,
    private readonly canvas: CanvasRenderingContext2D,
    private readonly onStatus: (status: PaintStatus) => void,
    exactOnly = false,
  ) {
    this.first = new SeriesRenderer(gpu, this.schedule, exactOnly);
    this.second = new SeriesRenderer(gpu, this.schedule, exactOnly);
  }

  paint(picture: Picture, extent: Extent): void {
    this.requested = { picture, extent };
    this.schedule();
  }

  dispose(): void {
    this.requested = null;
    this.first.dispose();
    this.second.dispose();
  }

  /**
   * Later, so that a view and the values that follow it at once are drawn one time. The wheel's events come just before a
   * frame, and their picture must be in that frame, with its text. A task of its own serves where no frame is due.
   */
  private readonly schedule = (): void => {
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => this.requestCasts());
    const { port1, port2 } = new MessageChannel();
    const draw = (): void => {
      port1.onmessage = null;
      port1.close();
      cancelAnimationFrame(frame);
      this.scheduled = false;
      this.requestCasts();
      this.display();
    };
    const frame = requestAnimationFrame(draw);
    port1.onmessage = draw;
    port2.postMessage(null);
  };

  private requestCasts(): void {
    if (!this.requested) return;
    const { picture, extent } = this.requested;
    const { view, fused, graphics } = picture;
    const { fusion, comparison } = view;
    this.first.request(picture, extent);
    if (comparison) this.second.request({ ...picture, view: { ...view, mapping: comparison.mapping } }, extent);
    else if (fusion && fused) this.second.request({ view: fusedView(view, fusion), info: fused, graphics }, extent);
    else this.second.dispose();
  }

  private display(): void {
    if (!this.requested || this.gpu.lost) return;
    const { extent } = this.requested;
    const { view, graphics } = this.requested.picture;
    const { fusion, comparison } = view;
    const size = drawnSize({ camera: view.camera, ...extent });
    const both = [this.first, this.second];
    const error = this.first.error ?? this.second.error;
    const first = error ? null : this.first.display(view.mapping);
    const secondMapping = (comparison ?? fusion)?.mapping;
    const second = secondMapping && this.second.display(secondMapping);
    // The curve changes with the histogram while a volume loads.
    const now = [
      first?.texels,
      second?.texels,
      JSON.stringify([
        view.mapping,
        comparison,
        fusion,
        size,
        first?.curve.p,
        second?.curve.p,
        first?.curve.span,
        second?.curve.span,
      ]),
    ];
    if (now.some((part, n) => part !== this.drawn[n])) {
      this.drawn = now;
      const wipe = comparison && (comparison.at * extent.size.width - (extent.tile?.x ?? 0)) / size.width;
      const combination = {
        combine: comparison?.kind ?? (fusion?.checkerboard ? ('checkerboard' as const) : ('fusion' as const)),
        amount: wipe ?? fusion?.opacity ?? 0,
        squares: squaresOf(extent),
      };
      const over = second ? { ...second, ...combination } : undefined;
      if (!first || (comparison && !second))
        this.canvas.clearRect(0, 0, this.canvas.canvas.width, this.canvas.canvas.height);
      else if (avoidsGpu(this.gpu, graphics) && suitsCpu(first, over)) displayOnCpu(this.canvas, size, first, over);
      else this.gpu.present(this.canvas, size, () => this.gpu.shared(DisplayPass).draw(first, over));
    }
    this.onStatus({
      state: !first ? 'empty' : both.every(({ settled }) => settled) ? 'exact' : 'moving',
      current: both.every(({ renderer }) => renderer.current),
      error,
      notices: [...new Set(both.flatMap(({ notices }) => notices))],
    });
  }
}
