import type { Grid } from '@core/geometry/grid';
import { vectorOf, type Vec3 } from '@core/geometry/vector';
import { clamp } from '@core/numbers';
import type { Effort, Engine } from '@core/process/engine';
import { boundsOf, gaussWeights, givesMask, gradientMatrix, type Filter, type Range } from '@core/process/steps';
import { orNull, rowWords, type BitSlices } from '@core/segment/bit-mask';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { FilterPasses, type ShaderRun } from './filter-passes';
import { PackedVolume } from './packed-volume';

/** Textures stay under 256 MB, which every driver can allocate in one piece. */
const MOST_PAGE_TEXELS = 4096;

interface Growth {
  seed: Vec3;
  bounds: [number, number];
  waves: number;
  /** The region one wave ago. */
  earlier: PackedVolume;
}

/** The operations as shaders, on volumes of one grid. */
export class GpuEngine implements Engine<PackedVolume>, Disposable {
  private readonly passes: FilterPasses;
  private readonly allocated = new Set<PackedVolume>();
  private readonly spare: PackedVolume[] = [];
  private readonly growths = new Map<PackedVolume, Growth>();

  constructor(
    readonly gpu: Gpu,
    readonly grid: Grid,
    /** Takes the place of NaN. */
    readonly minimum: number,
    private readonly limit = Math.min(MOST_PAGE_TEXELS, gpu.capabilities.max2d),
  ) {
    this.passes = gpu.shared(FilterPasses);
  }

  /** It may hold old voxels. */
  allocate(isMask: boolean): PackedVolume {
    const fitting = this.spare.findIndex((volume) => volume.isMask === isMask);
    return fitting >= 0 ? this.spare.splice(fitting, 1)[0] : this.empty(isMask);
  }

  async apply(filter: Filter, input: PackedVolume, source: PackedVolume | null, effort: Effort): Promise<PackedVolume> {
    const runs = this.runsOf(filter);
    let volume = input;
    for (const [n, run] of runs.entries()) {
      const target = this.allocate(givesMask(filter, input.isMask));
      const onProgress = (share: number) => effort.onProgress?.((n + share) / runs.length);
      await this.passes.draw(target, { ...run, input: volume, other: source }, { ...effort, onProgress });
      if (volume !== input) this.free(volume);
      volume = target;
    }
    await this.finish(effort);
    return volume;
  }

  async seed(seed: Vec3, range: Range, other: PackedVolume, effort: Effort): Promise<PackedVolume> {
    const [region, earlier, bounds] = [this.empty(true), this.empty(true), boundsOf(range)];
    this.growths.set(region, { seed, bounds, waves: 0, earlier });
    const run = { input: earlier, other, uniforms: { bounds, seed }, defines: { SEED: true } };
    await this.passes.draw(region, { shader: 'grow', ...run, box: [seed, seed] }, effort);
    return region;
  }

  async spread(region: PackedVolume, other: PackedVolume, waves: number, effort: Effort): Promise<boolean> {
    const growth = this.growths.get(region);
    if (!growth) throw new Error('This volume has no seed.');
    const { seed, bounds, earlier } = growth;
    // Nothing farther from the seed than the number of waves can have been reached.
    const corner = (sense: number) =>
      vectorOf((axis) => clamp(seed[axis] + sense * growth.waves, 0, this.grid.dimensions[axis] - 1));
    for (let wave = 0; wave < waves; wave++) {
      growth.waves++;
      await this.passes.draw(
        earlier,
        { shader: 'grow', input: region, other, uniforms: { bounds }, box: [corner(-1), corner(1)] },
        effort,
      );
      [region.pages, earlier.pages] = [earlier.pages, region.pages];
    }
    return this.differs(region, earlier, effort, [corner(-1), corner(1)]);
  }

  async differs(input: PackedVolume, other: PackedVolume, effort: Effort, box?: [Vec3, Vec3]): Promise<boolean> {
    const { gl } = this.gpu;
    const [columns, rows] = this.grid.dimensions;
    const [first, last] = box?.map((voxel) => voxel[2] >> 2) ?? [0, input.layers - 1];
    const target = this.empty(true, [columns, rows, 1]);
    const query = gl.createQuery();
    try {
      gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
      // With no pause in between, or the query would count what the views draw.
      for (let layer = first; layer <= last; layer++)
        this.passes.drawLayer(target, layer, { shader: 'differs', input, other, box });
      gl.endQuery(gl.ANY_SAMPLES_PASSED);
      do await this.finish(effort);
      while (!gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE));
      return Boolean(gl.getQueryParameter(query, gl.QUERY_RESULT));
    } finally {
      gl.deleteQuery(query);
      this.discard(target);
    }
  }

  async bits(input: PackedVolume, effort: Effort): Promise<BitSlices> {
    const [, rows, depth] = this.grid.dimensions;
    const packed = this.empty(true, [4 * rowWords(this.grid), rows, depth]);
    await this.passes.draw(packed, { shader: 'bits', input }, effort);
    await this.finish(effort);
    const texels = packed.newTexels();
    const slices = Array.from({ length: depth }, (_, k) => {
      if (k % 4 === 0) packed.read(k / 4, texels);
      const bytes = new Uint8Array(texels.length / 4);
      for (let at = 0; at < bytes.length; at++) bytes[at] = texels[4 * at + (k % 4)];
      return orNull(new Uint32Array(bytes.buffer));
    });
    this.discard(packed);
    return slices;
  }

  free(volume: PackedVolume): void {
    const growth = this.growths.get(volume);
    this.growths.delete(volume);
    if (growth) this.discard(growth.earlier);
    this.spare.push(volume);
  }

  /** Waits for what has been drawn. */
  finish(effort: Effort): Promise<void> {
    return this.passes.finish(effort);
  }

  dispose(): void {
    for (const volume of this.allocated) this.discard(volume);
  }

  private runsOf(filter: Filter): Omit<ShaderRun, 'input'>[] {
    switch (filter.op) {
      case 'threshold':
        return [{ shader: 'threshold', uniforms: { bounds: boundsOf(filter) } }];
      case 'gradient2d':
      case 'gradient3d': {
        const metric = gradientMatrix(this.grid, filter.op === 'gradient2d').flat();
        return [{ shader: 'gradient', uniforms: { metric }, defines: { ACROSS_SLICES: filter.op === 'gradient3d' } }];
      }
      case 'gauss2d':
      case 'gauss3d':
        return (filter.op === 'gauss2d' ? [0, 1] : [0, 1, 2]).map((axis) => ({
          shader: 'gauss',
          uniforms: { weights: gaussWeights(filter) },
          defines: { AXIS: axis, RADIUS: filter.radius },
        }));
      case 'erode':
      case 'dilate':
        return [{ shader: 'morph', uniforms: { sense: filter.op === 'dilate' ? 1 : -1 } }];
      case 'mask':
        return [{ shader: 'mask', uniforms: { outside: filter.outside ?? this.minimum } }];
    }
  }

  private empty(isMask: boolean, dimensions = this.grid.dimensions): PackedVolume {
    const volume = new PackedVolume(this.gpu, dimensions, isMask, this.limit);
    this.allocated.add(volume);
    return volume;
  }

  private discard(volume: PackedVolume): void {
    this.allocated.delete(volume);
    volume.dispose();
  }
}
