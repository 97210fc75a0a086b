// Finds the series for a protocol's viewports.
import { isPrior } from '../case/priors';
import { longAxisOf, spacingOf } from '../geometry/grid';
import { imageFacts, type ImageFacts } from '../study/image-facts';
import { imageNumber, type SeriesInfo } from '../study/series';
import { stackIdOf } from '../study/stacks';
import { isVolume, ownPlane } from '../view/defaults';
import { shareSpace } from '../view/warnings';
import { RADIOGRAPHS } from './built-in';
import type { Protocol, Slot, Wanted } from './protocol';

/** What one viewport can show: a series or, with `slice`, one radiograph of it. */
export interface Candidate extends Pick<ImageFacts, 'laterality' | 'viewName'> {
  info: SeriesInfo;
  slice?: number;
}

export interface Filled extends Candidate {
  slot: Slot;
  fused?: SeriesInfo;
}

export function candidatesOf(info: SeriesInfo): Candidate[] {
  if (!RADIOGRAPHS.includes(info.modality) || isVolume(info) || info.frameMilliseconds)
    return [{ info, laterality: info.laterality, viewName: info.viewName }];
  return Array.from({ length: info.layout.grid.dimensions[2] }, (_, slice) => {
    const { laterality, viewName } = imageFacts(info, imageNumber(info, slice, 0));
    return { info, slice, laterality, viewName };
  });
}

const wordsOf = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));

/** From 0 to 1, by the words that two descriptions share. */
function likeness(a: string, b: string): number {
  const [one, other] = [wordsOf(a), wordsOf(b)];
  return (2 * [...one].filter((word) => other.has(word)).length) / (one.size + other.size || 1);
}

const agree = (a?: string, b?: string): boolean => !a || !b || a === b;

const lengthOf = ({ layout: { grid } }: SeriesInfo): number =>
  grid.dimensions[longAxisOf(grid)] * spacingOf(grid)[longAxisOf(grid)];

function suits({ info, laterality, viewName = '' }: Candidate, wanted: Wanted, first: Candidate): boolean {
  const isAlike = (): boolean =>
    info.modality === first.info.modality &&
    isVolume(info) === isVolume(first.info) &&
    agree(laterality, first.laterality) &&
    agree(viewName, first.viewName);
  return [
    wanted.modalities?.includes(info.modality),
    wanted.volume !== undefined ? wanted.volume === isVolume(info) : undefined,
    wanted.acquiredPlane && wanted.acquiredPlane === ownPlane(info),
    wanted.description ? likeness(wanted.description, info.description) > 0.5 : undefined,
    wanted.laterality ? wanted.laterality === laterality : undefined,
    wanted.viewNames?.includes(viewName),
    wanted.sameFrame ? shareSpace(info, first.info) : undefined,
    wanted.prior ? agree(info.bodyPart, first.info.bodyPart) && (!!wanted.modalities || isAlike()) : undefined,
  ].every((holds) => holds !== false);
}

/** The best first. Those that are equally good keep the order of the series list. */
function ranked(candidates: Candidate[], wanted: Wanted, first?: Candidate): Candidate[] {
  const mostSlices = Math.max(...candidates.map(({ info }) => info.layout.grid.dimensions[2]));
  const merits = ({ info, viewName }: Candidate): number[] => [
    wanted.prior ? Date.parse(`${info.studyDate}T${info.studyTime ?? '00:00:00'}Z`) : 0,
    likeness(wanted.description ?? '', info.description),
    wanted.prior && first ? Number(ownPlane(info) === ownPlane(first.info)) : 0,
    wanted.prior && first ? likeness(first.info.description, info.description) : 0,
    // A PET that is not corrected for attenuation has no SUV.
    Number(info.suv?.available !== false),
    wanted.longest ? Math.round(lengthOf(info) / 100) : 0,
    // The few slices that watch for a contrast bolus come first in a CT study, and are not what is read.
    Number(info.modality !== 'CT' || info.layout.grid.dimensions[2] >= mostSlices / 20),
    Number(viewName === 'PA' || viewName === 'AP'),
  ];
  return candidates
    .map((candidate) => ({ candidate, merit: merits(candidate) }))
    .sort((a, b) => b.merit.map((merit, n) => merit - a.merit[n]).find(Boolean) ?? 0)
    .map(({ candidate }) => candidate);
}

/** Localizers, derived series and a stack's further groups are hung by hand only. */
const isHangable = (info: SeriesInfo): boolean =>
  !info.localizer && info.format !== 'derived' && stackIdOf(info) === info.id;

/** The series that a study opens on, among these. */
export function mainSeries(series: SeriesInfo[]): SeriesInfo | undefined {
  const hangable = series.filter(isHangable);
  const alike = hangable.filter(({ modality }) => modality === hangable[0].modality).map((info) => ({ info }));
  return ranked(alike, {}).at(0)?.info ?? series.at(0);
}

/**
 * Fills a protocol from the study of `current` and its priors, or gives null. All come from that one patient record,
 * also where a case holds two. `current` itself is preferred for the first viewport.
 */
export function fillProtocol(protocol: Protocol, series: SeriesInfo[], current: SeriesInfo): (Filled | null)[] | null {
  const own = series.filter((info) => info.patientKey === current.patientKey && isHangable(info));
  const ofStudy = own
    .filter(({ studyId, bodyPart }) => studyId === current.studyId && agree(protocol.bodyPart, bodyPart))
    .flatMap(candidatesOf);
  const earlier = own.filter((info) => isPrior([current], info)).flatMap(candidatesOf);
  const slots = protocol.viewports.filter((slot) => slot !== null);
  const found = (wanted: Wanted, first?: Candidate): Candidate[] =>
    ranked(
      (wanted.prior ? earlier : ofStudy).filter((candidate) => suits(candidate, wanted, first ?? candidate)),
      wanted,
      first,
    );
  const opening = slots.find(({ series: wanted }) => !wanted.prior)?.series;
  const isCounted = slots.some(({ series: { nth } }) => nth);
  const isCurrent = ({ info }: Candidate): number => Number(!isCounted && info.id === stackIdOf(current));
  const firsts = opening ? found(opening).sort((a, b) => isCurrent(b) - isCurrent(a)) : [];
  // A protocol that can do without its first viewport is still tried.
  for (const first of firsts.length > 0 ? firsts : [undefined]) {
    const pick = (wanted: Wanted): Candidate | undefined =>
      !isCounted && JSON.stringify(wanted) === JSON.stringify(opening)
        ? first
        : found(wanted, first).at(wanted.nth ?? 0);
    const filled = protocol.viewports.map((slot): Filled | null => {
      const [candidate, fused] = [slot && pick(slot.series), slot?.fused && pick(slot.fused)?.info];
      return slot && candidate && (fused || !slot.fused) ? { ...candidate, slot, fused } : null;
    });
    if (filled.filter(Boolean).length >= Math.max(1, protocol.fewest ?? slots.length)) return filled;
  }
  return null;
}
