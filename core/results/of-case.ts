// Sorts a case's measurements into one report for each study, and lists what can be in none.
import { SHAPES } from '../annotations/shapes';
import type { TableEntry } from '../annotations/table';
import { seriesOf, valuesOf, type Case } from '../case/case';
import { countVoxels } from '../segment/bit-mask';
import type { SeriesInfo } from '../study/series';
import { listed } from '../text';
import { findingsOf } from '../vessel/lumen';
import { lineOfPath } from '../vessel/path';
import { seriesName, timeName } from '../view/labels';
import { movedBy, sizesOf, withValues } from './of-annotation';
import { pathNumbers } from './of-path';
import { segmentNumbers } from './of-segment';
import type { Numbers, Result } from './result';

export interface StudyResults {
  /** One of the study's series. */
  info: SeriesInfo;
  results: Result[];
}

export interface Omission {
  name: string;
  reason: string;
}

class Sorter {
  readonly studies = new Map<string, StudyResults>();
  readonly omissions: Omission[] = [];

  constructor(private readonly doc: Case) {}

  omit(name: string, reason: string): void {
    this.omissions.push({ name, reason });
  }

  /** The series that something was measured on, if a report can refer to its images. Else that is left out. */
  seriesFor(name: string, seriesId: string): SeriesInfo | void {
    const info = seriesOf(this.doc, seriesId);
    const acquired = info && this.acquired(info);
    if (acquired?.format !== 'dicom' || !acquired.studyUid || !acquired.seriesUid)
      return this.omit(name, 'Not on images of a DICOM study');
    if (acquired !== info && acquired.timepoints > 1)
      return this.omit(name, 'On a subtraction, or on another series computed from time points');
    return info;
  }

  /** `info` has come from `seriesFor`. What belongs to no one time point refers to the first's images. */
  add(info: SeriesInfo, time: number | null, all: Numbers[]): void {
    const acquired = this.acquired(info)!;
    const study = this.studies.get(acquired.studyId) ?? { info: acquired, results: [] };
    this.studies.set(acquired.studyId, study);
    const source = `Measured on ${seriesName(info)}${info.timepoints > 1 && time !== null ? `, ${timeName(info, time)}` : ''}`;
    for (const { notes, ...numbers } of all)
      study.results.push({
        ...numbers,
        seriesId: acquired.id,
        time: time ?? 0,
        notes: [source, ...notes, ...acquired.warnings],
      });
  }

  private acquired(info: SeriesInfo): SeriesInfo | undefined {
    return seriesOf(this.doc, info.derivedFrom ?? info.id);
  }
}

const COMPUTED = 'Of a computed series, and not of the acquired images';

function addAnnotation(sorter: Sorter, { annotation, reading, time, fusion }: TableEntry): void {
  const sizes = sizesOf(annotation, reading);
  const { name, region } = sizes;
  if (!SHAPES[annotation.kind].sizes) return sorter.omit(name, 'Without numbers');
  const info = sorter.seriesFor(name, annotation.seriesId);
  if (!info) return;
  if (!region) return sorter.add(info, annotation.time, [sizes]);

  const hasValues = !info.derivedFrom && reading.statistics?.count;
  if (!hasValues) sorter.omit(`the values of ${name}`, info.derivedFrom ? COMPUTED : 'No grey values lie in it');
  sorter.add(info, time, hasValues ? withValues(sizes, reading) : [sizes]);

  const { fused } = reading;
  if (!fusion || !fused?.statistics?.count) return;
  const fusedName = `the fused values of ${name}`;
  const over = sorter.seriesFor(fusedName, fusion.seriesId);
  if (!over) return;
  if (over.derivedFrom) return sorter.omit(fusedName, COMPUTED);
  if (over.studyId !== info.studyId) return sorter.omit(fusedName, 'Of another study');
  const placed = fused.doubt ?? (fusion.transform && 'placed by a registration');
  const notes = [`Drawn on ${seriesName(info)}${placed ? `: ${placed}` : ''}`];
  sorter.add(over, fused.time, withValues({ ...movedBy(sizes, fusion.transform), notes }, fused));
}

/** `entries` are the case's annotations, with their readings. */
export function resultsOf(doc: Case, entries: TableEntry[]): { studies: StudyResults[]; omissions: Omission[] } {
  const sorter = new Sorter(doc);
  for (const entry of entries) addAnnotation(sorter, entry);
  for (const path of valuesOf(doc, 'path')) {
    const info = lineOfPath(path)
      ? sorter.seriesFor(path.name, path.seriesId)
      : sorter.omit(path.name, 'Without numbers');
    if (!info) continue;
    sorter.add(info, path.time, pathNumbers(path, info.layout.grid));
    const { lesion, reference } = findingsOf(path);
    for (const [role, place] of Object.entries({ lesion, reference }))
      if (place && !place.lumen) sorter.omit(`the ${role} of ${path.name}`, 'Without numbers');
  }
  for (const segment of valuesOf(doc, 'segment')) {
    const info = sorter.seriesFor(segment.name, segment.seriesId);
    if (!info) continue;
    if (info.calibration === 'none' || countVoxels(segment) === 0) sorter.omit(segment.name, 'Without numbers');
    else sorter.add(info, null, [segmentNumbers(segment)]);
  }
  return { studies: [...sorter.studies.values()], omissions: sorter.omissions };
}

const MOST_NAMED = 8;

/** A sentence for each reason. */
export function omissionText(omissions: Omission[]): string {
  const namesFor = (why: string): string[] => omissions.filter(({ reason }) => reason === why).map(({ name }) => name);
  const reasons = [...new Set(omissions.map(({ reason }) => reason))];
  return reasons.map((reason) => `${reason}: ${listed(namesFor(reason), MOST_NAMED)}.`).join(' ');
}
