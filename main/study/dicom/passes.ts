import { groupBy } from '../grouping';
import { depthOf, type PlacedFrame } from './stack-geometry';

/** Seconds without a slice that end a CT's pass. */
const PAUSE = 10;
const MOST_PASSES = 32;
/** Slices that are closer than this share of their thickness, or of the gap that interleaving gives, overlap. */
const APART = 0.75;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** In their order, by acquisition number or, in a CT that has only one, by the pauses between them. */
function passesOf(frames: PlacedFrame[]): PlacedFrame[][] {
  const numberOf = ({ moment }: PlacedFrame): number => moment.acquisitionNumber ?? 0;
  const numbered = groupBy(frames, numberOf).sort(([a], [b]) => numberOf(a) - numberOf(b));
  if (numbered.length > 1 || frames[0].series.modality !== 'CT') return numbered;
  const timeOf = ({ moment }: PlacedFrame): number => moment.acquisitionTime ?? 0;
  const passes: PlacedFrame[][] = [];
  frames
    .toSorted((a, b) => timeOf(a) - timeOf(b))
    .forEach((frame, n, sorted) => {
      if (n === 0 || timeOf(frame) - timeOf(sorted[n - 1]) > PAUSE) passes.push([]);
      passes[passes.length - 1].push(frame);
    });
  return passes;
}

/** An MR scanner numbers the slices of one interleaved volume by their places, straight through its acquisitions. */
function numberedAsOne(positions: PlacedFrame[][]): boolean {
  const steps = positions.slice(1).map(([frame], n) => frame.instanceNumber - positions[n][0].instanceNumber);
  return steps.every((step) => step === steps[0] && step !== 0);
}

/**
 * The passes of a scanner that went over the same anatomy more than once, with the slices of one between those of
 * another: contrast phases under one series UID. Gives nothing where the positions are one volume, as they are when
 * passes follow each other, or when they interleave so that each fills the others' gaps.
 */
export function overlappingPasses(positions: PlacedFrame[][]): PlacedFrame[][] | undefined {
  const [[first]] = positions;
  const { modality } = first.series;
  if (modality !== 'CT' && (modality !== 'MR' || numberedAsOne(positions))) return undefined;
  const depths = new Map(
    positions.flatMap((frames) => frames.map((frame) => [frame, depthOf(frames[0], first)] as const)),
  );
  const depthsOf = (pass: PlacedFrame[]): number[] =>
    [...new Set(pass.map((frame) => depths.get(frame) ?? 0))].sort((a, b) => a - b);
  // Passes at the very same places are time points of one volume.
  const parts = groupBy(passesOf(positions.flat()), (pass) => depthsOf(pass).join()).map((alike) => alike.flat());
  if (parts.length < 2 || parts.length > MOST_PASSES) return undefined;

  const stacks = parts.map(depthsOf).filter(({ length }) => length >= 3);
  const gapOf = (stack: number[]): number => median(stack.slice(1).map((depth, n) => depth - stack[n]));
  const overlap = (a: number[], b: number[]): boolean => {
    const between = a.filter((depth) => depth > b[0] && depth < b[b.length - 1]);
    if (between.length < 2) return false;
    const offset = median(
      between.map((depth) => b.reduce((least, other) => Math.min(least, Math.abs(other - depth)), Infinity)),
    );
    const gap = Math.min(gapOf(a), gapOf(b));
    return offset > 0 && offset < APART * Math.min(gap, Math.max(first.thickness ?? 0, gap / parts.length));
  };
  return stacks.some((a) => stacks.some((b) => a !== b && overlap(a, b))) ? parts : undefined;
}
