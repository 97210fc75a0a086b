import path from 'node:path';
import type { Skipped } from '@core/study/series';
import { groupBy } from '../grouping';
import { PROJECTIONS } from './frame-geometry';
import { isColour, type Frame } from './image';
import { overlappingPasses } from './passes';
import { byPosition, onLine, sameAxes, type PlacedFrame } from './stack-geometry';
import { inFileOrder, intoTimePoints, splitUnequalRepeats } from './time-points';

/** Frames that make one volume for each time point. */
export interface Stack {
  /** By slice, then by time point. */
  slices: Frame[][];
  positioned: boolean;
  localizer: boolean;
  /** Tells it from the other parts of its series, which have the same number and description. */
  part?: string;
  warnings: string[];
}

/** Anonymisers have been known to give all files one UID, so a copy must agree in everything else too. */
function withoutCopies(frames: Frame[], skipped: Map<string, Skipped>): Frame[] {
  const keyOf = ({ instanceUid, instanceNumber, plane, moment, pixels }: Frame): string =>
    [instanceUid || pixels.path, instanceNumber, plane?.position, Object.values(moment)].join();
  return groupBy(frames, ({ instanceUid, pixels }) => `${instanceUid}/${pixels.index}`).flatMap((alike) => {
    if (alike.length === 1) return alike;
    return groupBy(alike, keyOf).map(([first, ...copies]) => {
      for (const { pixels } of copies)
        skipped.set(pixels.path, { path: pixels.path, reason: `a copy of ${first.pixels.path}` });
      return first;
    });
  });
}

function unpositioned(frames: Frame[], warning?: string): Stack {
  const slices = frames.toSorted(inFileOrder).map((frame) => [frame]);
  return { slices, positioned: false, localizer: frames[0].localizer, warnings: warning ? [warning] : [] };
}

function unpositionedStacks(frames: Frame[]): Stack[] {
  // Each cine loop stands alone, and so does each radiograph that has its own scale, orientation or VOI LUT.
  const keyOf = ({ framesInFile, pixels, spacing, calibration, edgeLetters, voiTables }: Frame): string =>
    framesInFile > 1 || voiTables.length > 0 ? pixels.path : [spacing, calibration, edgeLetters].join();
  return groupBy(frames, keyOf).map((stack) => {
    const [{ series, framesInFile }] = stack;
    // Radiographs and ultrasound stills never have a position, so nothing is amiss.
    if (framesInFile === 1 && [...PROJECTIONS, 'US'].includes(series.modality)) return unpositioned(stack);
    return unpositioned(
      stack,
      stack.length > 1
        ? 'The images have no positions, and are stacked in file order.'
        : 'The image has no position in the patient.',
    );
  });
}

/** Past this many parts, a series is no set of volumes but a run of single images, such as a rotating MIP. */
const MOST_PARTS = 12;

/** Cuts ordered positions into runs that each lie along one line. */
function straightRuns(positions: PlacedFrame[][]): PlacedFrame[][][] | undefined {
  const straight = (run: PlacedFrame[][]): boolean =>
    run.every((frames) => frames.every((frame) => onLine(frame, run[0][0], run[run.length - 1][0])));
  if (straight(positions)) return [positions];
  const runs = [[positions[0]]];
  for (const frames of positions.slice(1)) {
    const run = runs[runs.length - 1];
    if (run.length === 1 || onLine(frames[0], run[0][0], run[run.length - 1][0])) run.push(frames);
    else runs.push([frames]);
  }
  return runs.length <= Math.min(MOST_PARTS, positions.length / 3) && runs.every(straight) ? runs : undefined;
}

function parallelStacks(frames: PlacedFrame[], warnings: string[] = []): Stack[] {
  const positions = byPosition(frames);
  // Stations of a whole-body scan share their depths, and lie side by side.
  const aside = ([first, ...rest]: PlacedFrame[]): boolean => rest.some((frame) => !onLine(frame, first, first));
  if (positions.some(aside)) {
    const stations = cluster(frames, (a, b) => onLine(a, b, b));
    if (stations && stations.length > 1) return stations.flatMap((station) => parallelStacks(station, warnings));
  }
  if (positions.some(({ length }) => length !== positions[0].length)) {
    const warning =
      'Some positions repeat more often than others, so the series is shown in parts. Files may be missing.';
    return splitUnequalRepeats(positions).flatMap((part) => parallelStacks(part, [warning]));
  }
  const passes = overlappingPasses(positions);
  if (passes) {
    const warning = `The scanner passed over this region ${passes.length} times, as for contrast phases, so the series is shown in parts.`;
    return passes.flatMap((pass, n) =>
      parallelStacks(pass, [...warnings, warning]).map((stack) => ({
        ...stack,
        part: `pass ${n + 1} of ${passes.length}`,
      })),
    );
  }
  const runs = straightRuns(positions);
  if (!runs) return [unpositioned(frames, 'The images do not lie along one line, and are stacked in file order.')];
  const parted = runs.length > 1 ? ['The slices do not lie along one line, so the series is shown in parts.'] : [];
  return runs.map((run) => {
    const { slices, warnings: doubts } = intoTimePoints(run);
    return { slices, positioned: true, localizer: frames[0].localizer, warnings: [...warnings, ...parted, ...doubts] };
  });
}

/** Groups frames that are like the first of a group. Gives up past `most` groups. */
function cluster(frames: PlacedFrame[], alike: (a: PlacedFrame, b: PlacedFrame) => boolean, most = MOST_PARTS) {
  const groups: PlacedFrame[][] = [];
  for (const frame of frames) {
    const group = groups.find(([first]) => alike(frame, first));
    if (group) group.push(frame);
    else if (groups.push([frame]) > most) return undefined;
  }
  return groups;
}

/** Spine MRI has a small stack for each disc, but not this many. */
const MOST_ORIENTATIONS = 256;

function positionedStacks(frames: PlacedFrame[]): Stack[] {
  const groups = cluster(frames, sameAxes, MOST_ORIENTATIONS);
  const single = groups?.filter(({ length }) => length === 1) ?? [];
  if (groups && single.length <= 3) return groups.flatMap((group) => parallelStacks(group));
  const turning = groups ? single.flat() : frames;
  const warning = 'The images are not parallel, and are stacked in file order.';
  return [
    ...(groups ?? []).filter(({ length }) => length > 1).flatMap((group) => parallelStacks(group)),
    ...groupBy(turning, ({ spacing }) => spacing.map((size) => size.toPrecision(4)).join()).map((run) =>
      unpositioned(run, warning),
    ),
  ];
}

const isPlaced = (frame: Frame): frame is PlacedFrame => frame.plane !== undefined;

/** What all frames of a volume must share, besides their axes. */
function kindOf({ pixels: { format }, series, units, localizer, inverted }: Frame): string {
  const grey = isColour(format) ? 'colour' : [format.photometric, inverted];
  return [format.columns, format.rows, grey, series.modality, series.frameOfReference, units, localizer].join();
}

function stacksOfSeries(frames: Frame[]): Stack[] {
  const stacks = groupBy(frames, kindOf).flatMap((kind) => {
    const placed = kind.filter(isPlaced);
    return [
      ...(placed.length > 0 ? positionedStacks(placed) : []),
      ...unpositionedStacks(kind.filter((frame) => !isPlaced(frame))),
    ];
  });
  // A lone plane beside a stack is its reference image, whether or not it says so.
  const hasVolume = stacks.some(({ slices, positioned }) => positioned && slices.length > 2);
  const named = /\b(locali[sz]er|scout|topogram|surview)/i.test(frames[0].series.description);
  for (const stack of stacks)
    stack.localizer ||= named || (hasVolume && stack.slices.length === 1 && stack.slices[0].length === 1);
  return stacks.sort((a, b) => b.slices.length - a.slices.length);
}

/** Sorts frames into volumes. One DICOM series can give several. */
export function findStacks(frames: Frame[]): { stacks: Stack[]; skipped: Skipped[] } {
  const skipped = new Map<string, Skipped>();
  const seriesOf = ({ series, pixels }: Frame): string =>
    series.studyId + (series.seriesUid || [path.dirname(pixels.path), series.seriesNumber, series.description].join());
  const stacks = groupBy(frames, seriesOf).flatMap((series) => stacksOfSeries(withoutCopies(series, skipped)));
  return { stacks, skipped: [...skipped.values()] };
}

/** A file lost from the end of a series leaves no gap, so only this warning tells of it. */
export function noteLosses(stacks: Stack[], skipped: { seriesUid?: string }[]): void {
  const losses = new Map(groupBy(skipped, (file) => file.seriesUid).map((files) => [files[0].seriesUid, files.length]));
  for (const stack of stacks) {
    const { seriesUid } = stack.slices[0][0].series;
    const count = seriesUid && losses.get(seriesUid);
    if (!count) continue;
    const files = count === 1 ? '1 file of this series was' : `${count} files of this series were`;
    stack.warnings = [...stack.warnings, `${files} skipped, so images may be missing.`];
  }
}
