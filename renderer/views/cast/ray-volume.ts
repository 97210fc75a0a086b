import type { Texture } from 'three';
import { leapDistances, type BlockRanges, type SkippingGrids } from '@core/projection/empty-space';
import { modeOf, type Projection } from '@core/projection/projection';
import { blocksTouching } from '@core/projection/segment-paint';
import { TABLE_ENTRIES, transferTable, type TransferTable } from '@core/projection/transfer-table';
import type { BitMask } from '@core/segment/bit-mask';
import { greyOf, type Curve } from '@core/tone/curve';
import { leasable, Leases, type Leasable } from '@renderer/data/leases';
import type { Disposable, Gpu } from '@renderer/gpu/gpu';
import { dataTexture } from '@renderer/gpu/textures';
import { Texture3d, type VolumeTexture } from '@renderer/gpu/volume-texture';
import { serialOf } from './embedded-geometry';

/** Of transfer tables, and of leap maps: enough for the panes of a comparison, at the largest volume. */
const [IDLE_BYTES, MOST_IDLE] = [64 * 2 ** 20, 4];

/** The greys that a curve gives to a range of values. */
function greyRange(curve: Curve, low: number, high: number): [number, number] {
  const ends = [greyOf(curve, low), greyOf(curve, high)];
  return [curve.signed && low < 0 && high > 0 ? 0 : Math.min(...ends), Math.max(...ends)];
}

function rangeTexture(gpu: Gpu, { dimensions, ranges }: BlockRanges): Texture3d {
  const texture = new Texture3d(gpu, dimensions, 'rg32f');
  texture.write(ranges, 0, dimensions[2]);
  return texture;
}

/** All that the ray caster keeps of one volume: its voxels, its block ranges, and tables made for recent settings. */
export class RayVolume implements Disposable {
  readonly ranges: Texture3d;
  readonly surroundings: Texture3d;
  private readonly tables = new Leases<TransferTable & Leasable & { texture: Texture }>(IDLE_BYTES, MOST_IDLE);
  private readonly leapMaps = new Leases<Texture & Leasable>(IDLE_BYTES, MOST_IDLE);

  constructor(
    private readonly gpu: Gpu,
    readonly texture: VolumeTexture,
    readonly grids: SkippingGrids,
  ) {
    this.ranges = rangeTexture(gpu, grids.blocks);
    this.surroundings = rangeTexture(gpu, grids.surroundings);
  }

  /** Like `leaps`, it is valid for the drawing that follows at once. */
  table({ transfer, mode }: Projection, step: number): (TransferTable & { texture: Texture }) | null {
    if (!transfer) return null;
    const perStep = modeOf({ mode }).composites ? step : null;
    return this.tables.borrow(JSON.stringify([transfer, perStep]), () => {
      const table = transferTable(transfer, perStep);
      const texture = dataTexture(table.rgba, { width: TABLE_ENTRIES, height: 1 });
      return { ...table, texture, idleBytes: table.rgba.byteLength, dispose: () => texture.dispose() };
    });
  }

  /** How far rays may leap under these settings. `curve` is given where it comes before the table. No ray leaps over `painted`. */
  leaps(
    { threshold, transfer }: Projection,
    table: TransferTable | null,
    curve: Curve | null,
    painted: BitMask[],
  ): Texture {
    const key = JSON.stringify(table ? [transfer, curve, painted.map(({ slices }) => serialOf(slices))] : threshold);
    // Drivers round a sample by a few units in the last place.
    const slack = 1e-6 * Math.max(Math.abs(threshold), Math.abs(this.texture.offset));
    const visible = (low: number, high: number): boolean => {
      if (!table) return high >= threshold - slack;
      return curve ? table.visible(...greyRange(curve, low, high)) : table.visible(low, high);
    };
    const { blocks } = this.grids;
    return this.leapMaps.borrow(key, () => {
      const touched = blocksTouching(painted, this.texture.layout.grid);
      const distances = leapDistances(blocks, (low, high, block) => touched[block] === 1 || visible(low, high));
      const map = new Texture3d(this.gpu, blocks.dimensions, 'r8');
      map.write(distances, 0, blocks.dimensions[2]);
      return leasable(map.texture, distances.byteLength);
    });
  }

  dispose(): void {
    this.texture.dispose();
    this.ranges.dispose();
    this.surroundings.dispose();
    this.tables.drop(() => true);
    this.leapMaps.drop(() => true);
  }
}
