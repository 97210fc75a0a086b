// What belongs to a bone although it is not dense: its marrow, and the thinnest places of its plates.
import { spacingOf, type Grid } from '@core/geometry/grid';
import { complement, maskReader, union, without, type BitMask } from '@core/segment/bit-mask';
import { islandsOf, touchesEdge, type Island } from '@core/segment/islands';
import { close, dilate, widen } from '@core/segment/morphology';
import { keepWhere } from '@core/segment/spans';
import { placeReader } from './evidence';
import { atLeastACell, DIRECTIONS, offsetsOf } from './field';
import { shapeReader } from './shape';
import type { Survey } from './survey';

// Millimetres.
/** No marrow cavity is wider, and the skull's is. */
const WIDEST_MARROW = 60;
/** The radius of a ball that passes along the spinal canal and through foramina, but through no pore of a cortex. */
const PROBE = 4;
/** An open space that is longer is the canal, even where the ball cannot get in. */
const LONGEST_MARROW = 70;
/** Where the ball has this much room every way, and no way out, it is in a vertebral body or the head of a long bone. */
const WIDE_MARROW = 10;
const [TO_CORTEX, ACROSS_PINHOLE] = [22, 9];
/** HU above soft tissue, and above the plate's two sides. */
const FAINT_PLATE = 12;
/** HU. */
const AERATED = -300;
/** Of 26 ways. */
const MOST_OPEN_WAYS = 3;

const sidesOf = ({ low, high }: Island, grid: Grid): number[] =>
  spacingOf(grid).map((step, axis) => step * (high[axis] - low[axis] + 1));

/** Tells whether bone lies within `reach` of a cell along one of 26 ways. Ways 2n and 2n + 1 are opposite. */
function rayCaster(bone: BitMask, reach: number): (i: number, j: number, k: number, way: number) => boolean {
  const spacing = spacingOf(bone.grid);
  const stride = Math.min(...spacing);
  const count = Math.ceil(reach / stride);
  const steps = DIRECTIONS.flatMap((way) =>
    [1, -1].flatMap((sign) =>
      Array.from({ length: count }, (_, n) =>
        way.map((part, axis) => Math.round((n + 1) * ((sign * part * stride) / Math.hypot(...way) / spacing[axis]))),
      ).flat(),
    ),
  );
  const [{ offsets, fits }, [columns, rows]] = [offsetsOf(bone.grid, steps), bone.grid.dimensions];
  const [isBone, isBoneAt] = [maskReader(bone), placeReader(bone)];
  return (i, j, k, way) => {
    const place = i + columns * (j + rows * k);
    const end = (way + 1) * count;
    if (fits(i, j, k)) {
      for (let at = way * count; at < end; at++) if (isBoneAt(place + offsets[at])) return true;
    } else {
      for (let at = way * count; at < end; at++)
        if (isBone(i + steps[3 * at], j + steps[3 * at + 1], k + steps[3 * at + 2])) return true;
    }
    return false;
  };
}

/** The cells from which nearly every way leads into bone. A porous cortex seals no cavity, but still surrounds it. */
export function surroundedBy({ sharp }: Survey, bone: BitMask): BitMask {
  const probe = atLeastACell(bone.grid, PROBE);
  const spaces = islandsOf(complement(dilate(bone, probe)), 'corners');
  // Beside the lung a thin cortex is lost in the blur, so there the lung's edge stands in for it.
  const air = keepWhere(dilate(bone, 3 * probe), (place) => sharp.values[place] < AERATED);
  const reached = without(
    spaces.where((space) => Math.max(...sidesOf(space, bone.grid)) > LONGEST_MARROW),
    air,
  );
  const [hits, hitsAir] = [rayCaster(bone, TO_CORTEX), rayCaster(air, 2 * PROBE)];
  const wide = spaces.where((space) => {
    const sides = sidesOf(space, bone.grid);
    return Math.min(...sides) > WIDE_MARROW && Math.max(...sides) < WIDEST_MARROW && !touchesEdge(space, bone);
  });
  const narrow = keepWhere(
    without(close(bone, 2 * PROBE), union(union(bone, air), dilate(reached, 1.6 * probe))),
    (_, i, j, k) => {
      for (let way = 0, open = 0; way < 26; way++)
        if (!hits(i, j, k, way) && (open += hitsAir(i, j, k, way) ? 0.25 : 1) > MOST_OPEN_WAYS) return false;
      return true;
    },
  );
  return union(narrow, dilate(wide, probe));
}

/** The cells that pass a test, where enough of 13 lines meet bone on both sides within `reach`, and enough on neither. */
function holesIn(
  bone: BitMask,
  reach: number,
  least: Record<'spanned' | 'open', number>,
  passes: Parameters<typeof keepWhere>[1],
): BitMask {
  const hits = rayCaster(bone, reach);
  return keepWhere(without(widen(bone, reach / 2), bone), (place, i, j, k) => {
    if (!passes(place, i, j, k)) return false;
    let [spanned, open] = [0, 0];
    for (let way = 0; way < 26; way += 2) {
      const sides = Number(hits(i, j, k, way)) + Number(hits(i, j, k, way + 1));
      spanned += Number(sides === 2);
      open += Number(sides === 0);
    }
    return spanned >= least.spanned && open >= least.open;
  });
}

/** Where a plate is too thin to be dense: it still shows faintly, or the hole is one cell wide, which no scan resolves. */
export function pinholesIn({ sharp, soft }: Survey, bone: BitMask): BitMask {
  const shapeAt = shapeReader(sharp, 2.5, -Infinity);
  const faint = holesIn(
    bone,
    ACROSS_PINHOLE,
    { spanned: 2, open: 3 },
    (place, i, j, k) => sharp.values[place] > soft + FAINT_PLATE && shapeAt(i, j, k).ridge > FAINT_PLATE,
  );
  const cell = Math.min(...spacingOf(bone.grid));
  return union(
    faint,
    holesIn(union(bone, faint), 2 * cell, { spanned: 1, open: 4 }, (place) => sharp.values[place] > soft + FAINT_PLATE),
  );
}

/** What a shell seals, alone or with the volume's edge, and is narrow enough to be marrow. */
export function cavitiesOf(shell: BitMask): BitMask {
  const spaces = islandsOf(complement(shell));
  return spaces.where((space) => {
    const [, middle] = sidesOf(space, shell.grid).sort((a, b) => a - b);
    const isNarrow = touchesEdge(space, shell) ? middle < WIDEST_MARROW : space.millilitres < 150;
    return space !== spaces.all[0] && isNarrow;
  });
}
