import { spacingOf, voxelVolume } from '@core/geometry/grid';
import { clamp, mix } from '@core/numbers';
import { intersection, union, without, type BitMask } from '@core/segment/bit-mask';
import { islandsOf, joinedTo } from '@core/segment/islands';
import { close, rindOf, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { tidily } from '@main/workers/garbage';
import { joinEdges, voxelsWhere } from './edges';
import { cellsOfVoxels, voxelsOfCells } from './field';
import { dipsIn, DISC, discsIn } from './joints';
import { cavitiesOf, pinholesIn, surroundedBy } from './marrow';
import type { Skeleton } from './skeleton';
import type { Survey } from './survey';

/** HU above soft tissue: the least for a voxel of bone, for a thin cortex, and for the two sides of a joint. */
const [FAINTEST, THIN_CORTEX, JOINT_SIDES] = [60, 130, 250];
/** Millimetres for which a thin cortex is followed. */
const THIN_REACH = 5;
/** Pores up to this radius in millimetres, or one voxel, are closed. */
const PORE = 2;
/** HU: sinuses and mastoid cells lie below it, and fatty marrow above. */
const AERATED = -300;
/** Millilitres. */
const SPECK = 0.03;

/**
 * The share of a cortex's density above soft tissue at which its edge lies. It would be a half for thick bone. The
 * larger the voxels, the more of them hold a thin cortex together with marrow.
 */
const edgeShare = (voxel: number): number => mix(0.42, 0.25, clamp((voxel - 0.7) / 2));

/** The dense voxels in a skeleton's cells, and the thin cortex that goes on from them, which a cell's mean has lost. */
function cortexOf({ volume, cells, soft }: Survey, { bone, others }: Skeleton): BitMask {
  const share = edgeShare(Math.cbrt(voxelVolume(volume.grid)));
  const denserThan = (least: number, zone: BitMask): BitMask =>
    voxelsWhere(
      volume,
      voxelsOfCells(without(zone, others), cells, volume.grid),
      (value, mean, peak) => mean > soft + least && value - soft > share * (peak - soft),
    );
  const zone = widen(bone, 1.5);
  const dense = tidily(() =>
    islandsOf(denserThan(FAINTEST, zone), 'corners').where(({ millilitres }) => millilitres > SPECK),
  );
  if (cells.factors.every((factor) => factor === 1)) return dense;
  return joinedTo(union(dense, denserThan(THIN_CORTEX, without(widen(bone, THIN_REACH), zone))), dense, 'corners');
}

/** A cortex's `shell` with the thinnest places of its plates, and with what it surrounds. `coarse` is the cortex on cells. */
function solidOf(survey: Survey, shell: BitMask, coarse: BitMask, resampledGap: number): BitMask {
  const { volume, cells } = survey;
  const { grid } = volume;
  // On fine voxels a plate shows by itself, and pores are closed below.
  const isCoarse = Math.cbrt(voxelVolume(grid)) > PORE / 1.5;
  const plates = isCoarse
    ? joinEdges(volume, union(shell, voxelsOfCells(pinholesIn(survey, cellsOfVoxels(shell, cells)), cells, grid)))
    : shell;
  const filled = tidily(() => union(plates, voxelsOfCells(surroundedBy(survey, coarse), cells, grid)));
  const closed = tidily(() => close(filled, Math.max(PORE, resampledGap / 2, Math.min(...spacingOf(grid)))));
  return union(closed, cavitiesOf(closed));
}

/** What has been filled in and is no bone: air, discs and joints. */
function openingsIn(survey: Survey, solid: BitMask, shell: BitMask, coarse: BitMask, resampledGap: number): BitMask {
  const { volume, cells, soft } = survey;
  const { grid, voxels, slope, intercept } = volume;
  const filling = without(solid, shell);
  const gaps = tidily(() => {
    const discs = keepWhere(
      intersection(solid, voxelsOfCells(widen(discsIn(survey.sharp, coarse, soft), 0), cells, grid)),
      (voxel) => voxels[voxel] * slope + intercept < soft + DISC,
    );
    return resampledGap > 2 * PORE
      ? discs
      : union(discs, dipsIn(volume, filling, { soft, dense: JOINT_SIDES, depth: 0.6 }));
  });
  // Only gaps that reach the outside are opened: the space between a flat bone's two tables looks the same.
  const open = tidily(() => joinedTo(gaps, rindOf(solid)));
  return union(
    open,
    keepWhere(filling, (voxel) => voxels[voxel] * slope + intercept < AERATED),
  );
}

/**
 * The voxels of a skeleton: its cortex, drawn where the density falls off, and what that surrounds. Where uneven slices
 * were resampled, `resampledGap` is their gap in millimetres. The notches between them would look like fractures.
 */
export function boneOf(survey: Survey, skeleton: Skeleton, resampledGap = 0): BitMask {
  const [shell, coarse] = tidily(() => {
    const cortex = tidily(() => cortexOf(survey, skeleton));
    return [joinEdges(survey.volume, cortex), cellsOfVoxels(cortex, survey.cells)];
  });
  const solid = tidily(() => solidOf(survey, shell, coarse, resampledGap));
  const opened = tidily(() => without(solid, openingsIn(survey, solid, shell, coarse, resampledGap)));
  return islandsOf(opened).where(({ millilitres }) => millilitres > SPECK);
}
