import { getBlockRanges } from '@core/api/projection';
import { getLayout, SLAB_BYTES, volumeName, type VolumeKey } from '@core/api/studies';
import { voxelCount } from '@core/geometry/grid';
import { reductionFor } from '@core/volume/reduction';
import { slabVoxels, sliceBytes, type Volume, type VolumeLayout } from '@core/volume/volume';
import { call } from '@renderer/api';
import { Leases, type Leasable, type Lease } from '@renderer/data/leases';
import { fetchSlab, type VolumeData } from '@renderer/data/volume-data';
import { onForgetVolumes } from '@renderer/data/volumes';
import type { Gpu } from '@renderer/gpu/gpu';
import { uploadBudget, type UploadBudget } from '@renderer/gpu/upload-budget';
import { gpuBytesPerVoxel, OutOfGpuMemory, VolumeTexture } from '@renderer/gpu/volume-texture';
import { volumeKeyOf, type CastJob } from './job';
import { RayVolume } from './ray-volume';

/** Textures that no view shows are kept up to this, so that changing the workspace uploads nothing. */
const IDLE_BYTES = 400 * 2 ** 20;
/** The page's thread converts this much at a time. */
const PIECE_BYTES = SLAB_BYTES / 2;

/** One volume on its way to the GPU, reduced where it passes the texture limit or the memory budget. */
export class Upload implements Leasable {
  readonly ready: Promise<RayVolume>;
  volume: RayVolume | null = null;
  reduced = false;
  private readonly abort = new AbortController();
  private bytes = 0;
  private readonly onLoss: () => void;

  constructor(
    private readonly gpu: Gpu,
    private readonly data: VolumeData,
    /** Names the voxels at full resolution. */
    readonly key: VolumeKey,
    budget: UploadBudget,
  ) {
    this.onLoss = () => this.bytes > 0 && budget.noteLoss(this.bytes);
    gpu.canvas.addEventListener('webglcontextlost', this.onLoss);
    this.ready = (async () => this.upload(budget.allowed()))();
    // Those who wait for it report a failure.
    this.ready.catch(() => {});
  }

  get idleBytes(): number | null {
    return this.volume ? this.bytes : null;
  }

  /** A driver may put off the allocation until the first draw, so only that shows that the volume fits. */
  noteDrawn(): void {
    if (!this.gpu.lost) this.gpu.canvas.removeEventListener('webglcontextlost', this.onLoss);
  }

  dispose(): void {
    // A loss that has happened is counted even if its event is still on its way.
    this.noteDrawn();
    this.abort.abort();
    this.volume?.dispose();
  }

  private async upload(budget: number): Promise<RayVolume> {
    const { gpu, data } = this;
    const { signal } = this.abort;
    const { histogram } = await data.whole();
    const full = await call(getLayout, this.key, { signal });
    const reduce = reductionFor(full.grid, gpu.capabilities.max3d, budget / gpuBytesPerVoxel(gpu, full));
    this.reduced = reduce.some((factor) => factor > 1);
    const key = this.reduced ? { ...this.key, reduce } : this.key;
    const layout = this.reduced ? await call(getLayout, key, { signal }) : full;
    this.bytes = voxelCount(layout.grid) * gpuBytesPerVoxel(gpu, layout);
    let texture: VolumeTexture;
    try {
      texture = new VolumeTexture(gpu, layout, histogram?.minimum ?? 0);
    } catch (error) {
      if (error instanceof OutOfGpuMemory && !gpu.lost && this.bytes > SLAB_BYTES) return this.upload(this.bytes / 2);
      throw error;
    }
    try {
      const [blocks] = await Promise.all([call(getBlockRanges, key, { signal }), this.fill(texture, key, layout)]);
      signal.throwIfAborted();
      return (this.volume = new RayVolume(gpu, texture, blocks));
    } catch (error) {
      this.abort.abort();
      texture.dispose();
      throw error;
    }
  }

  private async fill(texture: VolumeTexture, key: VolumeKey, layout: VolumeLayout): Promise<void> {
    const { signal } = this.abort;
    const total = layout.grid.dimensions[2];
    const perPiece = Math.max(1, Math.floor(PIECE_BYTES / sliceBytes(layout)));
    const onPage = this.data.held && key.variant === 'acquired' && !key.reduce && !key.tone;
    for (let first = 0; first < total; first += perPiece) {
      const count = Math.min(perPiece, total - first);
      const fetched = onPage ? null : (await fetchSlab(key, layout, first, count, signal)).slab;
      signal.throwIfAborted();
      const sliceAt = (n: number): Volume['voxels'] | null =>
        fetched ? slabVoxels(fetched, n, 1) : this.data.slice(first + n);
      const slices = Array.from({ length: count }, (_, n) => sliceAt(n)).filter((slice) => slice !== null);
      if (slices.length < count) throw new Error('This series is no longer open.');
      texture.write(slices, first);
      await this.gpu.finished();
    }
  }
}

/** A context's volume textures, shared by all its views. */
export class Uploads {
  private readonly uploads = new Leases<Upload>(IDLE_BYTES);

  constructor(private readonly gpu: Gpu) {
    const stop = onForgetVolumes((ids) => this.uploads.drop(({ key }) => ids.includes(key.seriesId)));
    gpu.canvas.addEventListener('webglcontextlost', stop);
  }

  lease(job: CastJob): Lease<Upload> {
    const [key, { gpuMegabytes }] = [volumeKeyOf(job), job.graphics];
    const create = (): Upload => new Upload(this.gpu, job.data, key, uploadBudget(gpuMegabytes));
    return this.uploads.acquire(`${volumeName(key)}/${gpuMegabytes}`, create);
  }
}
