import { BYTES_PER_VOXEL, type VolumeLayout } from '@core/volume/volume';
import bytes from '@main/kernels/assembly/ray-cast.ts?kernel';
import { defineKernel } from '@main/kernels/kernel';

interface RayKernel {
  setVolume(
    address: number,
    voxelBytes: number,
    x: number,
    y: number,
    z: number,
    minimum: number,
    blocks: number,
    cells: number,
  ): void;
  setRays(table: number, limits: number, step: number, slack: number, near: number, far: number): void;
  setDepthWeight(shape: number, end: number, rate: number): void;
  setTransfer(points: number, count: number, lowestVisible: number): void;
  setMode(mode: number, colour: boolean, threshold: number, lit: boolean, opaque: number, refinements: number): void;
  setShading(address: number): void;
  setLights(address: number, shadows: boolean): void;
  castRow(floats: boolean, left: number, right: number, y: number, target: number): void;
}

const kernelFor = defineKernel<RayKernel>(bytes);

/** A shared volume and the stored ranges of its blocks and cells, by their addresses. */
export interface BlockedVolume {
  memory: WebAssembly.Memory;
  layout: VolumeLayout;
  voxels: number;
  /** Without one, at 0, every sample is taken. */
  blocks: number;
  cells: number;
  minimum: number;
}

/** Voxels from one block to the next, for rays that go in order, and from one cell to the next, for a plain maximum. */
export const [RAY_BLOCK, RAY_CELL] = [8, 4];

export const storedValue = ({ slope, intercept }: VolumeLayout, value: number): number => (value - intercept) / slope;

export function rayKernel({ memory, layout, voxels, blocks, cells, minimum }: BlockedVolume): RayKernel {
  const kernel = kernelFor(memory);
  kernel.setVolume(
    voxels,
    BYTES_PER_VOXEL[layout.type],
    ...layout.grid.dimensions,
    storedValue(layout, minimum),
    blocks,
    cells,
  );
  return kernel;
}
