import { indexToWorld, spacingOf, worldToIndex, type Grid } from '@core/geometry/grid';
import { unpackSlice, type BitMask, type BitSlices } from '@core/segment/bit-mask';
import type { Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { allocateOrThrow, Texture3d } from '@renderer/gpu/volume-texture';

/** The page's thread unpacks this many voxels at a time. */
const PIECE_VOXELS = 2 ** 23;

/**
 * Segments on the GPU. The first byte of a voxel is 255 inside any of them. Where they are `numbered`, a second says
 * which, from 1, and the last one wins. An edit uploads only the slices that it changed.
 */
export class MaskTexture implements Leasable {
  readonly idleBytes: number;
  private readonly voxels: Texture3d;
  /** For each slice, that of every mask. */
  private readonly uploaded: BitSlices[];
  private readonly slice: Uint8Array | Uint16Array;

  constructor(
    private readonly gpu: Gpu,
    private readonly grid: Grid,
    numbered: boolean,
  ) {
    const [columns, rows, slices] = grid.dimensions;
    const message = 'The graphics card cannot hold the segments of this view.';
    const allocate = (): Texture3d => new Texture3d(gpu, grid.dimensions, numbered ? 'rg8' : 'r8', true);
    this.voxels = allocateOrThrow(gpu, message, allocate);
    this.uploaded = Array.from({ length: slices }, () => []);
    this.slice = new (numbered ? Uint16Array : Uint8Array)(columns * rows);
    this.idleBytes = this.slice.byteLength * slices;
  }

  /** Uploads in pieces, so that `placedIn` has nothing left to do. */
  async prepare(masks: BitMask[], signal: AbortSignal): Promise<void> {
    while (!this.update(masks, PIECE_VOXELS)) {
      await this.gpu.finished();
      signal.throwIfAborted();
    }
  }

  /** The texture, and the way to its coordinates from the indices of `cast`, which may be a reduced grid. */
  placedIn(masks: BitMask[], cast: Grid) {
    // Another view may have put another version here since.
    this.update(masks, Infinity);
    const { dimensions } = this.grid;
    return {
      texture: this.voxels.texture,
      scale: spacingOf(cast).map((gap, axis) => gap / spacingOf(this.grid)[axis] / dimensions[axis]),
      offset: worldToIndex(this.grid, indexToWorld(cast, [0, 0, 0])).map(
        (index, axis) => (index + 0.5) / dimensions[axis],
      ),
    };
  }

  dispose(): void {
    this.voxels.dispose();
  }

  /** False if it stopped at `most` voxels. */
  private update(masks: BitMask[], most: number): boolean {
    for (let k = 0, written = 0; k < this.uploaded.length; k++) {
      const [before, now] = [this.uploaded[k], masks.map(({ slices }) => slices[k])];
      const longer = before.length > now.length ? before : now;
      if (longer.every((_, n) => (before[n] ?? null) === (now[n] ?? null))) continue;
      if (written >= most) return false;
      this.slice.fill(0);
      masks.forEach((mask, n) => unpackSlice(mask, k, this.slice, 255 + 256 * (n + 1)));
      this.voxels.write(new Uint8Array(this.slice.buffer), k, 1);
      this.uploaded[k] = now;
      written += this.slice.length;
    }
    return true;
  }
}
