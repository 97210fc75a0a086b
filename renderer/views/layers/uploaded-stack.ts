import {
  DataArrayTexture,
  FloatType,
  LinearFilter,
  RedFormat,
  RGIntegerFormat,
  UnsignedShortType,
  type BufferGeometry,
} from 'three';
import type { Leasable } from '@renderer/data/leases';
import { meshGeometry } from '@renderer/gpu/pass';
import { stackBytes, type LayerStack } from './stack';

/** One view's layers on the GPU. */
export class UploadedStack implements Leasable {
  readonly idleBytes: number;
  readonly size: number;
  readonly geometry: BufferGeometry;
  readonly heights: DataArrayTexture;
  readonly intervals: DataArrayTexture | null;

  /** `filtered` needs a driver that interpolates float textures. */
  constructor(
    stack: LayerStack,
    readonly filtered: boolean,
  ) {
    const { size, count, intervals } = stack;
    const texture = (data: Float32Array | Uint16Array, settings: Partial<DataArrayTexture>): DataArrayTexture =>
      Object.assign(new DataArrayTexture(data, size, size, count), settings, { needsUpdate: true });
    this.size = size;
    this.idleBytes = stackBytes(stack);
    this.heights = texture(stack.heights, { format: RedFormat, type: FloatType });
    if (filtered) this.heights.minFilter = this.heights.magFilter = LinearFilter;
    this.intervals = intervals && texture(intervals, { format: RGIntegerFormat, type: UnsignedShortType });
    this.geometry = meshGeometry(
      { position: [stack.positions, 3], coordinates: [stack.coordinates, 3] },
      stack.triangles,
    );
  }

  dispose(): void {
    for (const part of [this.geometry, this.heights, this.intervals]) part?.dispose();
  }
}
