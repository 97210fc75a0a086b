import type { Annotation } from '../annotations/annotation';
import { axesOf } from '../annotations/plane-geometry';
import { centerOf } from '../annotations/shapes';
import { seriesOf, valuesOf, type Case } from '../case/case';
import { isPoorlyRegistered, samePlace } from '../case/registrations';
import { distance } from '../geometry/vector';
import type { SeriesInfo } from '../study/series';

/** A long and short axis, in millimetres rounded as they are shown, so that sums and changes agree with the page. */
export interface Measure {
  annotation: Annotation;
  info: SeriesInfo;
  long: number;
  short: number;
}

export interface Lesion {
  name: string;
  /** A lymph node counts by its short axis. */
  node: boolean;
  /** For each study. With more than one it is not known which is meant. */
  measures: Measure[][];
  /** For each study: the diameter that counts, where there is exactly one. */
  diameters: (number | null)[];
}

export interface Lesions {
  /** A series of each study that has a measure, the earliest first and those without a date last. */
  studies: SeriesInfo[];
  lesions: Lesion[];
  /** For each study, over the lesions of the first. Null where one of those has no diameter. */
  sums: (number | null)[];
  /** How many measures are left out, as their lengths are not the patient's millimetres. */
  uncalibrated: number;
}

const tenths = (millimetres: number): number => Number(millimetres.toFixed(1));

const nameKey = (label: string): string => label.trim().replace(/\s+/g, ' ').toLowerCase();

function measuresOf(doc: Case): Measure[] {
  return valuesOf(doc, 'annotation').flatMap((annotation) => {
    const info = annotation.kind === 'axes' && seriesOf(doc, annotation.seriesId);
    if (!info) return [];
    const [long, short] = axesOf(annotation.points).map(tenths);
    return { annotation, info, long, short };
  });
}

/** A case's lesions across its studies. Measures of one name are one lesion. */
export function lesionsOf(doc: Case): Lesions {
  const all = measuresOf(doc);
  const usable = all.filter(
    ({ info }) => info.calibration === 'patient' || (info.calibration === 'calibrated' && !info.regions),
  );
  const studies = [...new Map(usable.map(({ info }) => [info.studyId, info])).values()].sort(
    (a, b) => Number(!a.studyDate) - Number(!b.studyDate) || a.studyDate.localeCompare(b.studyDate),
  );
  const lesions = [...new Set(usable.map(({ annotation }) => nameKey(annotation.label)))].map((key): Lesion => {
    const own = usable.filter(({ annotation }) => nameKey(annotation.label) === key);
    const node = own.some(({ annotation }) => annotation.node);
    const measures = studies.map(({ studyId }) => own.filter(({ info }) => info.studyId === studyId));
    const diameters = measures.map((some) => (some.length === 1 ? some[0][node ? 'short' : 'long'] : null));
    return { name: own[0].annotation.label, node, measures, diameters };
  });
  const targets = lesions.filter(({ measures }) => measures[0].length > 0);
  const sums = studies.map((_, n) =>
    targets.reduce<number | null>(
      (sum, { diameters: { [n]: diameter } }) => (sum === null || diameter === null ? null : tenths(sum + diameter)),
      0,
    ),
  );
  return { studies, lesions, sums, uncalibrated: all.length - usable.length };
}

export interface Change {
  millimetres: number;
  /** Null from nothing. */
  percent: number | null;
}

/** From one study's value to a later one's. Studies of one day, or without a date, have no known order. */
export function changeBetween(
  studies: SeriesInfo[],
  values: (number | null)[],
  from: number,
  to: number,
): Change | null {
  if (from < 0 || !studies[from].studyDate || studies[from].studyDate >= studies[to].studyDate) return null;
  const [before, after] = [values[from], values[to]];
  if (before === null || after === null) return null;
  return {
    millimetres: tenths(after - before),
    percent: before > 0 ? tenths((100 * (after - before)) / before) : null,
  };
}

/** Lesions that a registration puts closer than this, or than the earlier one's radius, are taken for one. In millimetres. */
const SAME_LESION = 10;

/**
 * A new measure takes the name of the lesion that lies at its place in another study, or else one that the case does not
 * use. Counting each study from 1 would pair lesions by the order in which they were drawn.
 */
export function lesionName(doc: Case, drawn: Pick<Annotation, 'seriesId' | 'points'>): string {
  const [all, info] = [measuresOf(doc), seriesOf(doc, drawn.seriesId)];
  const keysOf = (some: Measure[]) => new Set(some.map(({ annotation }) => nameKey(annotation.label)));
  const here = keysOf(all.filter((measure) => measure.info.studyId === info?.studyId));
  const near = all.filter(({ annotation, info: other, long }) => {
    if (!info || here.has(nameKey(annotation.label)) || isPoorlyRegistered(doc, other.id, info.id)) return false;
    const place = samePlace(doc, other, info, centerOf(annotation));
    return place && distance(place, centerOf(drawn)) <= Math.max(SAME_LESION, long / 2);
  });
  if (keysOf(near).size === 1) return near[0].annotation.label;
  const taken = keysOf(all);
  let number = 1;
  while (taken.has(`lesion ${number}`)) number++;
  return `Lesion ${number}`;
}
