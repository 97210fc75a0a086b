import path from 'node:path';
import { InputError } from '@core/errors';
import type { RawFormat, Skipped } from '@core/study/series';
import { findAngledStacks } from '@core/study/stacks';
import { inBatches } from './batches';
import { dicomSeries } from './dicom/series';
import { findStacks, noteLosses } from './dicom/stacks';
import type { SourceFile } from './file-bytes';
import { joinFindings, type Findings } from './findings';
import { compare, groupBy } from './grouping';
import type { VolumeHeader } from './lab/header';
import { rawHeader } from './lab/raw';
import { labSeries } from './lab/series';
import { tableFilesOf } from './lab/table-files';
import { listFiles } from './list-files';
import { isPartialMark, PARTIAL_WARNING } from './partial-mark';
import { Scratch } from './scratch';
import type { Scan, ScanOptions, Series, Work } from './series';
import { survey } from './survey';

function inListOrder({ info: a }: Series, { info: b }: Series): number {
  return (
    // The first series is the one that opens, and that should not be a mask lying beside a study.
    Number(a.format !== 'dicom') - Number(b.format !== 'dicom') ||
    compare(a.patientName, b.patientName) ||
    compare(a.format === 'dicom' ? '' : a.path, b.format === 'dicom' ? '' : b.path) ||
    compare(a.patientKey, b.patientKey) ||
    compare(b.studyDate, a.studyDate) ||
    compare(a.studyId, b.studyId) ||
    Number(a.localizer) - Number(b.localizer) ||
    compare(a.seriesNumber ?? Infinity, b.seriesNumber ?? Infinity)
  );
}

function nothingFound(paths: string[], skipped: Skipped[]): InputError {
  const given = paths.join(', ');
  if (skipped.length === 1) return new InputError(`${skipped[0].path}: ${skipped[0].reason}.`);
  const causes = groupBy(skipped, ({ reason }) => reason).map(
    ([{ path, reason }, ...others]) => `\n  ${path}${others.length > 0 ? ` and ${others.length} more` : ''}: ${reason}`,
  );
  return new InputError(
    `${given}: no images were found.${causes.slice(0, 5).join('')}${causes.length > 5 ? '\n  …' : ''}`,
  );
}

/** The files that hold a header's voxels. A header inside an archive can name only what is in it. */
function voxelSources({ source, data }: VolumeHeader, unpacked: Map<string, string>): SourceFile[] {
  if (data.names.length === 0) return [source];
  return data.names.map((name) => {
    const place = path.resolve(path.dirname(source.path), name.replaceAll('\\', '/'));
    const file = source.file === source.path ? place : unpacked.get(place);
    if (!file) throw new InputError(`its data file ${name} is not in the zip or tar`);
    return { file, path: place };
  });
}

function rawFindings(paths: string[], files: SourceFile[], raw: RawFormat) {
  const folder = paths.find((given) => !files.some(({ file }) => file === path.resolve(given)));
  if (folder) throw new InputError(`${folder}: a raw volume is one file, not a folder.`);
  return {
    ...joinFindings([{ volumes: files.map((file) => rawHeader(file, raw)) }]),
    unpacked: new Map<string, string>(),
  };
}

/** Keeps the first of those with one id. */
function withoutCopies<Item extends { info: { id: string; path: string } }>(items: Item[], skipped: Skipped[]): Item[] {
  return groupBy(items, ({ info }) => info.id).map(([first, ...copies]) => {
    for (const { info } of copies) skipped.push({ path: info.path, reason: `a copy of ${first.info.path}` });
    return first;
  });
}

function notePartial(series: Series[], { skipped, objects }: Findings): void {
  const marked = new Set(skipped.filter((file) => isPartialMark(file.path)).map((file) => path.dirname(file.path)));
  if (marked.size === 0) return;
  const studies = new Set(
    objects.filter((file) => marked.has(path.dirname(file.path))).map((file) => file.series.studyId),
  );
  for (const { info } of series) if (studies.has(info.studyId)) info.warnings.unshift(PARTIAL_WARNING);
}

interface Surveyed {
  listing: { files: string[]; skipped: Skipped[] };
  found: Findings & { unpacked: Map<string, string> };
}

async function assemble(paths: string[], { listing, found }: Surveyed, scratch: Scratch, options: Work): Promise<Scan> {
  const { stacks, skipped: copies } = findStacks(found.frames);
  noteLosses(stacks, found.skipped);
  const failures = [
    ...listing.skipped,
    ...found.skipped.map(({ path, reason, harmless }) => ({ path, reason, harmless })),
  ];
  const dataFiles = new Set<string>();
  const volumes = await inBatches(found.volumes.length, 1, { ...options, onProgress: undefined }, async (n) => {
    const header = found.volumes[n];
    try {
      const sources = voxelSources(header, found.unpacked);
      const tableFiles = tableFilesOf(header, found.unpacked);
      for (const source of [...sources, ...tableFiles.bval, ...tableFiles.bvec]) dataFiles.add(source.path);
      return [{ ...(await labSeries(header, sources, scratch, options)), tableFiles }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { path: header.source.path, reason: error.message };
    }
  });
  const skipped = [
    ...failures.filter((file) => !dataFiles.has(file.path)),
    ...volumes.filter((volume) => 'reason' in volume),
    ...copies,
  ];
  const all = [...stacks.map(dicomSeries), ...volumes.filter((volume) => Array.isArray(volume)).flat()];
  const [series, attachments] = [withoutCopies(all, skipped), withoutCopies(found.attachments, skipped)];
  const angled = findAngledStacks(series.map(({ info }) => info));
  for (const { info } of series) if (angled.has(info.id)) info.stack = angled.get(info.id);
  notePartial(series, found);
  if (series.length + attachments.length === 0) throw nothingFound(paths, skipped);
  const meshes = found.attachments.filter(({ info }) => info.kind === 'mesh').map(({ file }) => file);
  // A damaged archive is among the failures, though some of its files may have been read.
  const unread = new Set([...failures.map((file) => file.path), ...meshes]);
  for (const { file } of found.archives) unread.delete(file);
  const sourceFiles = [...listing.files.filter((file) => !unread.has(file)), ...dataFiles];
  return {
    series: series.sort(inListOrder),
    attachments,
    skipped,
    objects: found.objects,
    sourceFiles,
    dispose: () => scratch.dispose(),
  };
}

async function withScratch(use: (scratch: Scratch) => Promise<Scan>): Promise<Scan> {
  const scratch = new Scratch();
  try {
    return await use(scratch);
  } catch (error) {
    await scratch.dispose();
    throw error;
  }
}

/** Finds the series in folders, files and archives, from their headers alone. */
export const scan = (paths: string[], options: ScanOptions): Promise<Scan> =>
  withScratch(async (scratch) => {
    const listing = await listFiles(paths, options.signal);
    const files = listing.files.map((file) => ({ file, path: file }));
    const found = options.raw ? rawFindings(paths, files, options.raw) : await survey(files, scratch, options);
    return assemble(paths, { listing, found }, scratch, options);
  });

/** The same from headers that were read before. `paths` are for messages. */
export function scanFindings(paths: string[], findings: Findings, work: Work): Promise<Scan> {
  const files = [...findings.objects, ...findings.volumes.map(({ source }) => source)].map(({ file }) => file);
  const surveyed = { listing: { files, skipped: [] }, found: { ...findings, unpacked: new Map<string, string>() } };
  return withScratch((scratch) => assemble(paths, surveyed, scratch, work));
}
