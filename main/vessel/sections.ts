// The lumen's edge in cross-sections: half way between the lumen's value and that of what surrounds it.
import { directionToIndex, spacingOf, worldToIndex } from '@core/geometry/grid';
import { clamp, mix } from '@core/numbers';
import { spoke, type Line, type Station } from '@core/vessel/line';
import { spokeAngle } from '@core/vessel/lumen';
import { SPOKES, type Section } from '@core/vessel/path';
import { trilinear } from '@core/volume/sample';
import type { Volume } from '@core/volume/volume';
import { quantileOf } from '@main/anatomy/field';
import { WIDEST } from './route';

export interface Scan {
  /** Scalar, on a regular grid. */
  volume: Volume;
  minimum: number;
  isCt: boolean;
}

/** A spoke's value at a radius in millimetres; NaN outside the volume. */
type Profile = (radius: number) => number;

function profilesOf({ volume, minimum }: Scan): (station: Station) => Profile[] {
  const [{ grid }, sampler] = [volume, trilinear(volume, minimum)];
  const [columns, rows, slices] = grid.dimensions;
  return (station) => {
    const [x, y, z] = worldToIndex(grid, station.point);
    return Array.from({ length: SPOKES }, (_, n) => {
      const [dx, dy, dz] = directionToIndex(grid, spoke(station, spokeAngle(n)));
      return (radius) => {
        const i = x + radius * dx;
        const j = y + radius * dy;
        const k = z + radius * dz;
        const inside =
          i >= -0.5 && j >= -0.5 && k >= -0.5 && i <= columns - 0.5 && j <= rows - 0.5 && k <= slices - 0.5;
        return inside ? sampler(i, j, k) : NaN;
      };
    });
  };
}

interface Levels {
  lumen: number;
  background: number;
  /** The standard deviation within the lumen. */
  noise: number;
  /** A guess, in millimetres. */
  radius: number;
}

const median = (numbers: number[]): number => quantileOf(numbers.filter(Number.isFinite), 0.5);

/** Hounsfield units. */
export const SOFT_TISSUE = 40;
const FAT = -100;
/** A level under this would take wall and thrombus for lumen. */
const CLEAR_OF_TISSUE = 130;

/** Lung is no measure of a vessel's wall. Nor is fat, where the contrast is weak. */
const darkestBeside = (lumen: number): number => clamp(2 * CLEAR_OF_TISSUE - lumen, FAT, SOFT_TISSUE);

/** Millimetres along the line within which levels are shared. A stenosis is dimmer than its blood, by partial volume. */
const LEVEL_REACH = 12;

function levelsAlong(all: Profile[][], radii: number[], step: number, finest: number, isCt: boolean): Levels[] {
  const own = all.map((profiles, n) => {
    const inner = profiles.flatMap((profile) => [0.1, 0.3, 0.5].map((share) => profile(share * radii[n])));
    const lumen = median(inner);
    const outer = profiles.flatMap((profile) => [3, 4.5].map((voxels) => profile(1.2 * radii[n] + voxels * finest)));
    // Neighbouring vessels and bone are no background.
    const dim = quantileOf(outer.filter(Number.isFinite), 0.25);
    const background = median(outer.filter((value) => value <= (lumen + dim) / 2));
    return { lumen, background, noise: 1.48 * median(inner.map((value) => Math.abs(value - lumen))) };
  });
  const reach = Math.ceil(LEVEL_REACH / step);
  return own.map((_, n) => {
    const near = own.filter((_, other) => Math.abs(other - n) <= reach && radii[other] > 0);
    const lumen = quantileOf(near.map((levels) => levels.lumen).filter(Number.isFinite), 0.7);
    const [background, noise] = (['background', 'noise'] as const).map((name) =>
      median(near.map((levels) => levels[name])),
    );
    return {
      lumen,
      background: isCt ? Math.max(darkestBeside(lumen), background) : background,
      noise,
      radius: radii[n],
    };
  });
}

/** Shares of the contrast: how far a bright wall rises above the blood, and a dissection's flap dips under it and recovers. */
const [WALL, DIP, RECOVERY] = [0.3, 0.25, 0.12];

/**
 * Where a spoke leaves the lumen, or infinity if it never does. That is where its value is half way to the background,
 * to the floor of a flap, or in CT to the peak of calcium or a stent.
 */
function edgeOf(profile: Profile, { lumen, background, noise, radius }: Levels, step: number, isCt: boolean): number {
  const range = lumen - background;
  const beyondNoise = (share: number, deviations: number): number => Math.max(share * range, deviations * noise);
  const [low, high] = [lumen - range / 2, isCt ? lumen + beyondNoise(WALL, 4) : Infinity];
  const values: number[] = [];
  /** The radius at which the values last came to a level, on their way to a sample. */
  const crossing = (level: number, last: number): number => {
    let n = last;
    while (n > 0 && values[n - 1] > level === values[last] > level) n--;
    return n === 0 ? 0 : step * (n - (values[n] - level) / (values[n] - values[n - 1]));
  };
  let [deficit, top, floor] = [0, -Infinity, 0];
  for (let n = 0; n * step <= 2 * WIDEST; n++) {
    const value = profile(n * step);
    if (Number.isNaN(value)) return deficit > 0 ? crossing(low, n - 1) : Infinity;
    values.push(value);
    deficit = value < low ? deficit + low - value : 0;
    // Near the middle one speck of noise would stop many spokes at once, so an edge must be plainer there.
    const doubt = n * step < radius / 3 ? 3 : 1;
    if (deficit > 3 * doubt * noise) return crossing(low, n);
    if (doubt > 1 && Math.abs(value - lumen) < 6 * noise) continue;
    if (value < values[n - 1] && values[n - 1] > high) return crossing((lumen + values[n - 1]) / 2, n - 1);
    if (top - values[floor] > beyondNoise(DIP, 4.5) && value - values[floor] > beyondNoise(RECOVERY, 2.5))
      return crossing((top + values[floor]) / 2, floor);
    if (value < values[floor] || value >= lumen) floor = n;
    top = Math.max(top, Math.min(value, lumen));
  }
  return Infinity;
}

/** A spoke that is this much longer than most, or than the next, has run into a branch. No oval of up to 3 : 1 has such. */
const [LEAK, JUMP] = [2.3, 1.3];
const MOST_OPEN = SPOKES / 4;

/** Bridges the spokes that have found no wall. Null where they are too many. */
function closedOutline(found: number[], slack: number): number[] | null {
  const around = <Value>(list: Value[], n: number): Value => list.at(n % SPOKES)!;
  // One spoke alone that is long or short has met noise.
  const edges = found.map((_, n) =>
    quantileOf(
      [-1, 0, 1].map((by) => around(found, n + by)),
      0.5,
    ),
  );
  const usual = quantileOf(edges, 0.5);
  const leaks = edges.map(
    (edge, n) =>
      !(edge - slack < LEAK * usual) ||
      [-2, -1, 1, 2].some((by) => edge - slack > JUMP ** Math.abs(by) * around(edges, n + by)),
  );
  if (usual === 0 || leaks.filter(Boolean).length > MOST_OPEN) return null;
  // The spokes beside a branch end in its mouth.
  const isOpen = (n: number): boolean => [-1, 0, 1].some((by) => around(leaks, n + by));
  return edges.map((edge, n) => {
    let [back, on] = [0, 0];
    while (isOpen(n - back)) back++;
    while (isOpen(n + on)) on++;
    return back === 0 ? edge : mix(around(edges, n - back), around(edges, n + on), back / (back + on));
  });
}

function sectionOf(profiles: Profile[], levels: Levels, finest: number, isCt: boolean): Section {
  const { lumen, background } = levels;
  const centre = median(profiles.map((profile) => profile(finest / 2)));
  if (!(lumen > background && centre >= (lumen + background) / 2)) return 'empty';
  if (isCt && centre > lumen + 2 * WALL * (lumen - background)) return 'open';
  const edges = profiles.map((profile) => edgeOf(profile, levels, finest / 4, isCt));
  return closedOutline(edges, finest / 4) ?? 'open';
}

/** `radii` are guesses for each station, and 0 where the line is thought to be outside the vessel. */
export function sectionsAlong(scan: Scan, line: Line, radii: number[]): Section[] {
  const finest = Math.min(...spacingOf(scan.volume.grid));
  const all = line.stations.map(profilesOf(scan));
  const levels = levelsAlong(all, radii, line.step, finest, scan.isCt);
  return all.map((profiles, n) => sectionOf(profiles, levels[n], finest, scan.isCt));
}
