import { DataTexture, FloatType, RGBAFormat, UnsignedByteType, Vector2, type WebGLRenderTarget } from 'three';
import type { Vec3 } from '@core/geometry/vector';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { floatTarget } from '@renderer/gpu/targets';
import { allocateOrThrow } from '@renderer/gpu/volume-texture';

export type Texels = Float32Array | Uint8Array;

/**
 * A volume that shaders can draw into. Four slices make a layer of RGBA texels; the layers are tiles of a flat texture,
 * and of further ones where that is full. Masks take a byte a voxel, with 255 for 1, and values take float32.
 */
export class PackedVolume implements Disposable {
  readonly layers: number;
  pages: WebGLRenderTarget[] = [];
  private readonly across: number;
  private readonly perPage: number;

  /** `limit` is the most texels along a texture's edge. */
  constructor(
    private readonly gpu: Gpu,
    readonly dimensions: Vec3,
    readonly isMask: boolean,
    limit: number,
  ) {
    const [columns, rows, slices] = dimensions;
    this.layers = Math.ceil(slices / 4);
    this.across = Math.max(1, Math.min(Math.floor(limit / columns), Math.ceil(Math.sqrt(this.layers))));
    this.perPage = this.across * Math.max(1, Math.floor(limit / rows));
    allocateOrThrow(gpu, 'The graphics card has no room to process this volume. Choose the CPU.', () => {
      for (let first = 0; first < this.layers; first += this.perPage) {
        const down = Math.ceil(Math.min(this.perPage, this.layers - first) / this.across);
        const size = { width: this.across * columns, height: down * rows };
        const page = floatTarget(size, isMask ? { type: UnsignedByteType } : {});
        this.pages.push(page);
        gpu.three.initRenderTarget(page);
      }
      return this;
    });
  }

  tile(layer: number): { page: WebGLRenderTarget; corner: [number, number] } {
    const [columns, rows] = this.dimensions;
    const place = layer % this.perPage;
    return {
      page: this.pages[Math.floor(layer / this.perPage)],
      corner: [(place % this.across) * columns, Math.floor(place / this.across) * rows],
    };
  }

  /** Room for one layer. */
  newTexels(): Texels {
    return new (this.isMask ? Uint8Array : Float32Array)(4 * this.dimensions[0] * this.dimensions[1]);
  }

  write(layer: number, texels: Texels): void {
    const [columns, rows] = this.dimensions;
    const { page, corner } = this.tile(layer);
    const image = new DataTexture(texels, columns, rows, RGBAFormat, this.isMask ? UnsignedByteType : FloatType);
    this.gpu.three.copyTextureToTexture(image, page.texture, null, new Vector2(...corner));
  }

  read(layer: number, texels: Texels): void {
    const { page, corner } = this.tile(layer);
    this.gpu.three.readRenderTargetPixels(page, ...corner, this.dimensions[0], this.dimensions[1], texels);
  }

  dispose(): void {
    for (const page of this.pages) page.dispose();
  }
}
