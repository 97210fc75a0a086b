// The numbers that say what a mapping lets a reader see, and their columns in a table.
import { z } from 'zod';
import type { Lesion } from './lesions';

/** A plane of voxels: its place on one of the grid's axes. */
export const voxelPlaneSchema = z.object({ axis: z.literal([0, 1, 2]), place: z.number() });
export type VoxelPlane = z.infer<typeof voxelPlaneSchema>;

export interface Kept {
  tissue: string;
  /** What the lesion adds to the tissue's values. */
  step: number;
  /** 1 is the contrast of the tissue's own window. Null where the lesion fits nowhere. */
  share: number | null;
}

/** A region's voxels. Its size is an area or a volume. */
export interface RegionFacts {
  voxels: number;
  size: number;
  sizeUnit: string;
  mean: number;
}

export interface Seen {
  lesion: Lesion;
  contrastKept: Kept[];
  structuralFidelity: number | null;
  regions: { region?: RegionFacts; against?: RegionFacts };
}

const rounded = (cell: number | null | undefined): number | null =>
  typeof cell === 'number' ? Number(cell.toPrecision(6)) : null;

/** The CSV's columns after those of `REPORT_COLUMNS`, with their head. `factor` turns values into the named units. */
export function seenCells(rows: (Seen & { window: { error: number } })[], factor = 1): (string | number | null)[][] {
  const tissues = [...new Set(rows.flatMap(({ contrastKept }) => contrastKept.map(({ tissue }) => tissue)))];
  const sides = ['region', 'against'] as const;
  const head = [
    'window_error_greys',
    ...sides.flatMap((side) => ['voxels', 'size', 'size_unit', 'mean'].map((name) => `${side}_${name}`)),
    ...['structural_fidelity', 'lesion_diameter', 'lesion_strength'],
    ...tissues.map((tissue) => `kept_${tissue.toLowerCase().replaceAll(' ', '_')}`),
  ];
  return [
    head,
    ...rows.map(({ window, regions, structuralFidelity, lesion, contrastKept }) => [
      rounded(255 * window.error),
      ...sides.flatMap((side) => {
        const facts = regions[side];
        return [
          facts?.voxels ?? null,
          rounded(facts?.size),
          facts?.sizeUnit ?? null,
          rounded(facts && facts.mean * factor),
        ];
      }),
      ...[structuralFidelity, lesion.diameter, lesion.strength].map(rounded),
      ...tissues.map((name) => rounded(contrastKept.find(({ tissue }) => tissue === name)?.share)),
    ]),
  ];
}
