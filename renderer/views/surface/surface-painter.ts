import { UnsignedByteType, type Texture } from 'three';
import type { Size } from '@core/geometry/camera';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { Pass } from '@renderer/gpu/pass';
import { scaleForPixels, scaleSize } from '@renderer/gpu/size';
import { TargetPool } from '@renderer/gpu/targets';
import copyShader from '@shaders/illustration/copy.frag.glsl';
import { ProgressiveRenderer, type Attempt, type RenderEngine, type Rendering } from '../progressive-renderer';
import type { Drawing, Raster } from './drawing';
import { Illustrator } from './illustrator';

/** A CSS pixel is 1/96 inch. */
export const CSS_PIXELS_PER_MILLIMETRE = 96 / 25.4;

/** Exact pictures that take less are drawn while the view moves too. */
const QUICK_MILLISECONDS = 30;
/** Coarse pictures that take more get fewer pixels. */
const SLOW_MILLISECONDS = 110;
const MOST_PIXELS = 6e6;

/** Draws into canvases, one picture at a time. */
export class CanvasIllustrator implements Disposable {
  private readonly illustrator: Illustrator;
  private readonly copy: Pass<{ picture: Texture }>;
  protected disposed = false;

  constructor(protected readonly gpu: Gpu) {
    this.illustrator = new Illustrator(gpu);
    this.copy = new Pass(gpu, copyShader);
  }

  async draw(canvas: CanvasRenderingContext2D, drawing: Drawing, raster: Raster): Promise<void> {
    if (this.disposed) return;
    const { item: target, release } = this.gpu.shared(TargetPool).take(raster.size, { type: UnsignedByteType });
    try {
      this.illustrator.draw(target, drawing, raster);
      await this.gpu.finished();
      if (!this.disposed)
        this.gpu.present(canvas, raster.size, () => this.copy.draw(null, { picture: target.texture }));
    } finally {
      release();
    }
  }

  dispose(): void {
    this.disposed = true;
    this.illustrator.dispose();
    this.copy.dispose();
  }
}

interface SurfaceJob {
  drawing: Drawing;
  /** In CSS pixels. */
  size: Size;
  map: Raster['map'];
}

export type PaintState = 'moving' | 'exact' | 'failed';

/** Draws surfaces on demand. An exact picture has two pixels to a CSS pixel, so that marks are round. */
export class SurfacePainter extends CanvasIllustrator implements RenderEngine<SurfaceJob, Rendering> {
  readonly restMilliseconds = 200;
  private readonly renderer: ProgressiveRenderer<SurfaceJob, Rendering>;
  private exactMilliseconds = Infinity;
  private coarseScale = 1;
  private slowFrames = 0;

  constructor(
    gpu: Gpu,
    private readonly canvas: CanvasRenderingContext2D,
    private readonly onState: (state: PaintState, error?: unknown) => void,
  ) {
    super(gpu);
    this.renderer = new ProgressiveRenderer(this, () => {
      const { failure, settled } = this.renderer;
      if (failure) onState('failed', failure.error);
      else if (settled && !this.disposed) onState('exact');
    });
  }

  paint(job: SurfaceJob): void {
    this.onState('moving');
    this.renderer.request({ ...job });
  }

  override dispose(): void {
    this.renderer.dispose();
    super.dispose();
  }

  /** Meshes are too large to compare, so every job counts as a new picture. */
  readonly keyOf = (job: SurfaceJob): unknown => job;

  async render({ job, previous, show }: Attempt<SurfaceJob, Rendering>): Promise<void> {
    const coarse = !previous && this.exactMilliseconds > QUICK_MILLISECONDS;
    const scale = Math.min(
      coarse ? this.coarseScale : Math.max(2, devicePixelRatio),
      scaleForPixels(job.size, MOST_PIXELS),
      this.gpu.capabilities.max2d / Math.max(job.size.width, job.size.height),
    );
    // With fewer pixels than the screen, marks of their true size would blur into grey.
    const pixelsPerMillimetre = Math.max(1, scale) * CSS_PIXELS_PER_MILLIMETRE;
    const started = performance.now();
    await this.draw(this.canvas, job.drawing, {
      size: scaleSize(job.size, scale),
      pixelsPerMillimetre,
      coarse,
      map: job.map,
    });
    const milliseconds = performance.now() - started;
    if (coarse) this.adaptCoarseScale(milliseconds);
    else this.exactMilliseconds = milliseconds;
    show({ final: !coarse });
  }

  /** One slow frame says little: it may have compiled a shader or uploaded a mesh. */
  private adaptCoarseScale(milliseconds: number): void {
    this.slowFrames = milliseconds > SLOW_MILLISECONDS ? this.slowFrames + 1 : 0;
    if (this.slowFrames >= 3) [this.coarseScale, this.slowFrames] = [Math.max(0.5, this.coarseScale - 0.25), 0];
    if (milliseconds < SLOW_MILLISECONDS / 3) this.coarseScale = Math.min(1, this.coarseScale + 0.25);
  }
}
