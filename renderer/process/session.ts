import {
  allocateCopy,
  applyFilter,
  beginRun,
  compareCopies,
  endRun,
  freeCopy,
  getBits,
  publishCopy,
  readCopy,
  seedRegion,
  SOURCE,
  spreadRegion,
  writeCopy,
} from '@core/api/process';
import type { VolumeKey } from '@core/api/studies';
import { slabGrid } from '@core/geometry/grid';
import { PlacedVolume, type Effort, type Engine, type Machine } from '@core/process/engine';
import { formatSteps } from '@core/process/notation';
import { givesMask, type Step } from '@core/process/steps';
import { volumeOver, type VolumeLayout } from '@core/volume/volume';
import { call } from '@renderer/api';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { GpuEngine } from './gpu-engine';
import type { PackedVolume } from './packed-volume';
import { downloadVolume, uploadVolume } from './transfers';

/** A volume in the host. */
interface HostCopy {
  copy: number;
  isMask: boolean;
}

export const HOST_SOURCE: HostCopy = { copy: SOURCE, isMask: false };

/** Giving memory back needs no answer: a host that is gone holds none. */
const ignore = (): void => {};

const hostEngine = (run: string): Engine<HostCopy> => ({
  apply: async (filter, { copy, isMask }, source, effort) => ({
    copy: await call(applyFilter, { run, copy, filter, source: source?.copy ?? null }, effort),
    isMask: givesMask(filter, isMask),
  }),
  seed: async (voxel, range, { copy }, effort) => ({
    copy: await call(seedRegion, { run, copy, voxel, range }, effort),
    isMask: true,
  }),
  spread: ({ copy }, input, waves, effort) => call(spreadRegion, { run, copy, input: input.copy, waves }, effort),
  differs: ({ copy }, other, effort) => call(compareCopies, { run, copy, other: other.copy }, effort),
  bits: ({ copy }, effort) => call(getBits, { run, copy }, effort),
  free: ({ copy }) => void call(freeCopy, { run, copy }).catch(ignore),
});

/** The host's workers and this page's GPU, set up for one volume. */
export class Session implements Machine<HostCopy, PackedVolume>, Disposable {
  readonly cpu: Engine<HostCopy>;
  readonly source: PlacedVolume;

  /** `slices` takes a sample of so many. */
  static async begin(gpu: Gpu | null, key: VolumeKey, effort: Effort, slices?: number): Promise<Session> {
    const { run, layout, minimum } = await call(beginRun, { key, slices }, effort);
    return new Session(run, layout, gpu ? new GpuEngine(gpu, layout.grid, minimum) : undefined);
  }

  private constructor(
    private readonly run: string,
    readonly layout: VolumeLayout,
    readonly gpu: GpuEngine | undefined,
  ) {
    this.cpu = hostEngine(run);
    this.source = new PlacedVolume(this, 'cpu', HOST_SOURCE);
  }

  upload({ copy, isMask }: HostCopy, effort: Effort): Promise<PackedVolume> {
    const { run, layout } = this;
    const storage =
      copy === SOURCE ? layout : ({ type: isMask ? 'int16' : 'float32', slope: 1, intercept: 0 } as const);
    const readSlab = async (first: number, count: number) => {
      const bytes = await call(readCopy, { run, copy, first, count }, effort);
      // Copied, since typed arrays must be aligned and the answer's bytes are not.
      return volumeOver({ ...storage, grid: slabGrid(layout.grid, first, count) }, new Uint8Array(bytes).buffer);
    };
    return uploadVolume(this.gpuEngine(), isMask, readSlab, effort);
  }

  async download(packed: PackedVolume, effort: Effort): Promise<HostCopy> {
    const { run } = this;
    const copy = await call(allocateCopy, { run, isMask: packed.isMask }, effort);
    const writeSlab = ({ buffer }: ArrayBufferView, first: number) =>
      call(writeCopy, { run, copy, first, bytes: new Uint8Array(buffer as ArrayBuffer) }, effort);
    await downloadVolume(this.gpuEngine(), packed, writeSlab, effort);
    return { copy, isMask: packed.isMask };
  }

  /** One slice of a step's result. The rest stays where it is. */
  async sliceOf(volume: PlacedVolume, slice: number, effort: Effort): Promise<Float32Array> {
    if (volume.home === 'gpu') {
      const packed = (await volume.on('gpu')) as PackedVolume;
      const texels = packed.newTexels();
      packed.read(slice >> 2, texels);
      return Float32Array.from({ length: texels.length / 4 }, (_, at) => texels[4 * at + (slice % 4)]);
    }
    const { copy, isMask } = (await volume.on('cpu')) as HostCopy;
    const { buffer } = new Uint8Array(await call(readCopy, { run: this.run, copy, first: slice, count: 1 }, effort));
    return isMask ? Float32Array.from(new Int16Array(buffer)) : new Float32Array(buffer);
  }

  /** Adds the result of these steps to the open series. */
  async publish(volume: PlacedVolume, steps: Step[], effort: Effort) {
    const { copy } = (await volume.on('cpu', effort)) as HostCopy;
    return call(publishCopy, { run: this.run, copy, steps: formatSteps(steps) });
  }

  dispose(): void {
    this.gpu?.dispose();
    call(endRun, { run: this.run }).catch(ignore);
  }

  private gpuEngine(): GpuEngine {
    if (!this.gpu) throw new Error('The GPU cannot hold this volume. Choose the CPU.');
    return this.gpu;
  }
}
