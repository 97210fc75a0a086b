// Faint balls that are put into each tissue of a study, to see how much of their contrast a mapping keeps.
import { z } from 'zod';
import { finished, visitInside } from '../annotations/region-statistics';
import { sphereRegion } from '../annotations/shapes';
import { indexToWorld, spacingOf, voxelCount } from '../geometry/grid';
import { vectorOf, type Vec3 } from '../geometry/vector';
import { spreadIndex } from '../numbers';
import type { SliceSource } from '../volume/plane';
import { placeOfSlice } from '../volume/sample';
import { isPadding } from '../volume/volume';
import { edgesOf, usualTissues, type ToneScene } from './tissues';

export const lesionSchema = z.object({
  /** In millimetres. */
  diameter: z.number().min(1).max(50).default(8),
  /** As a share of the width of its tissue's own window: 0.075 is 30 HU in soft tissue. */
  strength: z.number().gt(0).max(1).default(0.075),
});
export type Lesion = z.infer<typeof lesionSchema>;

interface Host {
  name: string;
  /** Its values. */
  range: [number, number];
  /** Of its own window. A lesion is darker where this is negative. */
  width: number;
  /** Whether foam and the air outside could be taken for it. */
  enclosed?: boolean;
}

const CT_HOSTS: Host[] = [
  { name: 'Lung', range: [-950, -600], width: 1500, enclosed: true },
  { name: 'Fat', range: [-150, -50], width: 400 },
  { name: 'Soft tissue', range: [10, 130], width: -400 },
  { name: 'Dense tissue', range: [150, 1000], width: 2000 },
];

const hostsOf = (scene: ToneScene): Host[] =>
  scene.hounsfield
    ? CT_HOSTS
    : usualTissues(scene).map((tissue) => ({ name: tissue.name, range: edgesOf(tissue), width: tissue.ownWidth }));

/** Where a tissue's lesions go, and what they add to its values. */
export interface Sites {
  tissue: string;
  voxels: Vec3[];
  step: number;
}

const [MOST_SITES, CANDIDATES] = [7, 30_000];
/** Millimetres of body that lie on all four sides of a lung. A table's shell is thinner. */
const LEAST_WALL = 8;

function valueOf(source: SliceSource, [i, j, k]: Vec3): number {
  const { layout } = source;
  const [columns, rows] = layout.grid.dimensions;
  const stored = i >= 0 && i < columns && j >= 0 && j < rows ? source.slice(k)![j * columns + i] : NaN;
  return isPadding(layout, stored) ? NaN : stored * layout.slope + layout.intercept;
}

function isEnclosed(source: SliceSource, voxel: Vec3): boolean {
  const { grid } = source.layout;
  return [0, 1, 2, 3].every((side) => {
    const [axis, sense] = [side >> 1, side & 1 ? 1 : -1];
    let wall = 0;
    for (let at = voxel[axis]; at >= 0 && at < grid.dimensions[axis]; at += sense)
      wall += Number(
        valueOf(
          source,
          vectorOf((n) => (n === axis ? at : voxel[n])),
        ) > -300,
      );
    // A field of view may end inside the lung.
    const edge = valueOf(
      source,
      vectorOf((n) => (n === axis ? (sense > 0 ? grid.dimensions[n] - 1 : 0) : voxel[n])),
    );
    return wall * spacingOf(grid)[axis] >= LEAST_WALL || (wall === 0 && edge > -950);
  });
}

/** The means of nine small patches in a slice: at a voxel, and on a ring of `reach` voxels about it. */
function patchesAround(source: SliceSource, [i, j, k]: Vec3, reach: Vec3): number[] {
  return Array.from({ length: 9 }, (_, n) => {
    const [x, y] = [Math.cos, Math.sin].map((of, axis) =>
      n < 8 ? Math.round(reach[axis] * of((n * Math.PI) / 4)) : 0,
    );
    let sum = 0;
    for (let at = 0; at < 9; at++) sum += valueOf(source, [i + x + (at % 3) - 1, j + y + Math.floor(at / 3) - 1, k]);
    return sum / 9;
  });
}

/** Places where a lesion lies wholly in one tissue, spread over the volume. A tissue may have none. */
export function sitesOf(source: SliceSource, scene: ToneScene, { diameter, strength }: Lesion): Sites[] {
  const { grid } = source.layout;
  const [columns, rows] = grid.dimensions;
  const reach = vectorOf((axis) => diameter / 2 / spacingOf(grid)[axis]);
  const candidates = Array.from({ length: Math.min(CANDIDATES, voxelCount(grid)) }, (_, n): Vec3 => {
    const at = spreadIndex(n, voxelCount(grid));
    return [at % columns, Math.floor(at / columns) % rows, Math.floor(at / (columns * rows))];
  });
  return hostsOf(scene).map(({ name, range: [low, high], width, enclosed }) => {
    const isInside = (value: number): boolean => value >= low && value <= high;
    const voxels: Vec3[] = [];
    for (const voxel of candidates) {
      if (voxels.length === MOST_SITES) break;
      const isApart = (other: Vec3): boolean => Math.hypot(...vectorOf((n) => (voxel[n] - other[n]) / reach[n])) > 5;
      if (!isInside(valueOf(source, voxel)) || !voxels.every(isApart)) continue;
      if (patchesAround(source, voxel, reach).every(isInside) && (!enclosed || isEnclosed(source, voxel)))
        voxels.push(voxel);
    }
    return { tissue: name, voxels, step: strength * width };
  });
}

function visitBall(
  source: SliceSource,
  [i, j, k]: Vec3,
  radius: number,
  visit: (value: number, voxel: Vec3) => void,
): void {
  const { layout } = source;
  finished(
    visitInside(sphereRegion(indexToWorld(layout.grid, [i, j, placeOfSlice(layout, k)]), radius), source, visit),
  );
}

/** The volume with all the lesions in it. Only the slices that they touch are copied. */
export function withLesions(source: SliceSource, sites: Sites[], { diameter }: Lesion): SliceSource {
  const { layout } = source;
  const copies = new Map<number, Float32Array>();
  for (const { voxels, step } of sites) {
    for (const site of voxels) {
      visitBall(source, site, diameter / 2, (_, [i, j, k]) => {
        if (!copies.has(k)) copies.set(k, Float32Array.from(source.slice(k)!));
        copies.get(k)![j * layout.grid.dimensions[0] + i] += step / layout.slope;
      });
    }
  }
  return { layout, slice: (k) => copies.get(k) ?? source.slice(k) };
}

/** Gives a voxel's grey from 0 to 1, if it had this value. */
export type Greys = (value: number, voxel: Vec3) => number;

/** The lesion's middle, where partial volume plays no part. */
const MIDDLE = 5 / 8;

/** The mean change of grey in the lesions' middles, as a share of what the tissue's own window gives. */
export function contrastKept(
  source: SliceSource,
  { voxels, step }: Sites,
  lesion: Lesion,
  before: Greys,
  after: Greys,
): number | null {
  let [sum, count] = [0, 0];
  for (const site of voxels) {
    visitBall(source, site, (MIDDLE * lesion.diameter) / 2, (value, voxel) => {
      sum += after(value + step, voxel) - before(value, voxel);
      count++;
    });
  }
  return count > 0 ? sum / count / (Math.sign(step) * lesion.strength) : null;
}
