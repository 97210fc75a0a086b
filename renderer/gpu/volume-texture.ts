import {
  Data3DTexture,
  FloatType,
  LinearFilter,
  NearestFilter,
  RedFormat,
  RGFormat,
  UnsignedByteType,
  UnsignedShortType,
  Vector3,
} from 'three';
import type { Vec3 } from '@core/geometry/vector';
import type { Volume, VolumeLayout } from '@core/volume/volume';
import type { Disposable, Gpu } from './gpu';

export class OutOfGpuMemory extends Error {}

/** WebGL reports a failed allocation only through `getError`. This throws `message` instead. */
export function allocateOrThrow<Item extends Disposable>({ gl }: Gpu, message: string, allocate: () => Item): Item {
  gl.getError();
  const item = allocate();
  if (gl.getError() === gl.NO_ERROR) return item;
  item.dispose();
  throw new OutOfGpuMemory(message);
}

const FORMATS = {
  r8: { format: RedFormat, type: UnsignedByteType },
  rg8: { format: RGFormat, type: UnsignedByteType },
  r16: { format: RedFormat, type: UnsignedShortType, normalized: true },
  r32f: { format: RedFormat, type: FloatType },
  rg32f: { format: RGFormat, type: FloatType },
} as const;

/** A 3D texture that is filled slab by slab, and of which three.js keeps no copy. */
export class Texture3d implements Disposable {
  readonly texture: Data3DTexture;

  constructor(
    private readonly gpu: Gpu,
    dimensions: Vec3,
    format: keyof typeof FORMATS,
    linear = false,
  ) {
    const filter = linear ? LinearFilter : NearestFilter;
    this.texture = Object.assign(new Data3DTexture(null, ...dimensions), FORMATS[format], {
      minFilter: filter,
      magFilter: filter,
    });
    this.texture.source.dataReady = false;
    this.texture.needsUpdate = true;
    gpu.three.initTexture(this.texture);
  }

  /** Fills whole slices from `first` on. */
  write(data: Float32Array | Uint16Array | Uint8Array, first: number, count: number): void {
    const { width, height } = this.texture.image;
    this.gpu.three.copyTextureToTexture(
      new Data3DTexture(data, width, height, count),
      this.texture,
      null,
      new Vector3(0, 0, first),
    );
  }

  dispose(): void {
    this.texture.dispose();
  }
}

export const gpuBytesPerVoxel = (gpu: Gpu, { type }: VolumeLayout): number =>
  type === 'int16' && gpu.capabilities.norm16 ? 2 : 4;

/** A scalar volume on the GPU at full precision: 16 bits where voxels and driver allow it, else float32. */
export class VolumeTexture implements Disposable {
  readonly voxels: Texture3d;
  /** value = texel · scale + offset */
  readonly scale: number;
  readonly offset: number;
  /** Whether the driver interpolates it. */
  readonly filtered: boolean;
  private readonly is16Bit: boolean;

  /** `minimum` takes the place of NaNs. */
  constructor(
    gpu: Gpu,
    readonly layout: VolumeLayout,
    readonly minimum: number,
  ) {
    this.is16Bit = gpuBytesPerVoxel(gpu, layout) === 2;
    this.filtered = this.is16Bit || gpu.capabilities.floatLinear;
    // Unsigned, because the signed format reads −32768 as −32767.
    this.scale = layout.slope * (this.is16Bit ? 65535 : 1);
    this.offset = layout.intercept - (this.is16Bit ? 32768 * layout.slope : 0);
    this.voxels = allocateOrThrow(
      gpu,
      'The graphics card has no room for this volume.',
      () => new Texture3d(gpu, layout.grid.dimensions, this.is16Bit ? 'r16' : 'r32f', this.filtered),
    );
  }

  /** Uploads slices, given as one array each, from `first` on. */
  write(slices: Volume['voxels'][], first: number): void {
    const perSlice = slices[0].length;
    const texels = new (this.is16Bit ? Uint16Array : Float32Array)(perSlice * slices.length);
    slices.forEach((slice, n) => texels.set(slice, n * perSlice));
    if (this.is16Bit) {
      const pairs = new Uint32Array(texels.buffer, 0, texels.length >> 1);
      for (let n = 0; n < pairs.length; n++) pairs[n] ^= 0x80008000;
      if (texels.length % 2 === 1) texels[texels.length - 1] ^= 0x8000;
    } else if (this.layout.type === 'float32') {
      for (let n = 0; n < texels.length; n++) if (!Number.isFinite(texels[n])) texels[n] = this.minimum;
    }
    this.voxels.write(texels, first, slices.length);
  }

  dispose(): void {
    this.voxels.dispose();
  }
}
