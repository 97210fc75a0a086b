import { indexToWorld, spacingOf, worldToIndex, type Grid } from '@core/geometry/grid';
import { emptyMask, unpackSlice, type BitMask, type BitSlices } from '@core/segment/bit-mask';
import type { Leasable } from '@renderer/data/leases';
import type { Gpu } from '@renderer/gpu/gpu';
import { allocateOrThrow, Texture3d } from '@renderer/gpu/volume-texture';

/** The page's thread unpacks this many voxels at a time. */
const PIECE_VOXELS = 2 ** 23;

/** A segment on the GPU at a byte a voxel. An edit uploads only the slices that it changed. */
export class CutTexture implements Leasable {
  readonly idleBytes: number;
  private readonly voxels: Texture3d;
  private readonly uploaded: BitSlices;
  private readonly slice: Uint8Array;

  constructor(
    private readonly gpu: Gpu,
    private readonly grid: Grid,
  ) {
    const [columns, rows, slices] = grid.dimensions;
    const message = 'The graphics card cannot hold the segment that cuts this view.';
    this.voxels = allocateOrThrow(gpu, message, () => new Texture3d(gpu, grid.dimensions, 'r8', true));
    this.uploaded = emptyMask(grid).slices;
    this.slice = new Uint8Array(columns * rows);
    this.idleBytes = columns * rows * slices;
  }

  /** Uploads in pieces, so that `uniformsFor` has nothing left to do. */
  async prepare(mask: BitMask, signal: AbortSignal): Promise<void> {
    while (!this.update(mask, PIECE_VOXELS)) {
      await this.gpu.finished();
      signal.throwIfAborted();
    }
  }

  /** See cut.glsl. `cast` is the grid that rays are cast in, which may be a reduced one. */
  uniformsFor(mask: BitMask, keep: boolean, cast: Grid) {
    // Another view may have put another version here since.
    this.update(mask, Infinity);
    const { dimensions } = this.grid;
    return {
      cutMask: this.voxels.texture,
      cutScale: spacingOf(cast).map((gap, axis) => gap / spacingOf(this.grid)[axis] / dimensions[axis]),
      cutOffset: worldToIndex(this.grid, indexToWorld(cast, [0, 0, 0])).map(
        (index, axis) => (index + 0.5) / dimensions[axis],
      ),
      cutKeeps: keep,
    };
  }

  dispose(): void {
    this.voxels.dispose();
  }

  /** False if it stopped at `most` voxels. */
  private update(mask: BitMask, most: number): boolean {
    for (let k = 0, written = 0; k < this.uploaded.length; k++) {
      if (this.uploaded[k] === mask.slices[k]) continue;
      if (written >= most) return false;
      unpackSlice(mask, k, this.slice.fill(0), 255);
      this.voxels.write(this.slice, k, 1);
      this.uploaded[k] = mask.slices[k];
      written += this.slice.length;
    }
    return true;
  }
}
