import type { Command } from 'commander';
import { spacingOf } from '@core/geometry/grid';
import { formatValue } from '@core/numbers';
import { displayName, type SeriesInfo, type Skipped } from '@core/study/series';
import type { StructureSize } from '@main/surface/measure-structures.task';
import { printable, withRawOptions, withScan, type RawOptions } from '../input';

const ATTACHMENT_REASONS = {
  rtstruct: 'contours (RTSTRUCT), not an image series',
  seg: 'a segmentation (DICOM SEG), not an image series',
  mesh: 'a mesh, not an image series',
  report: 'a structured report, which the app shows',
  pdf: 'an encapsulated PDF, which the app shows',
  'key-objects': 'a key object selection, which the app shows',
  presentation: 'a presentation state, which the app shows',
};

/** Millimetres, or null along an axis of which the files do not say. */
function knownSpacing({ layout, calibration, positioned, format }: SeriesInfo): (number | null)[] {
  const known = calibration === 'none' ? 0 : format === 'dicom' && !positioned ? 2 : 3;
  return spacingOf(layout.grid).map((size, axis) => (axis < known ? Number(size.toPrecision(10)) : null));
}

function summary(info: SeriesInfo) {
  const { id, modality, description, patientName, timepoints, units, warnings } = info;
  const { dimensions } = info.layout.grid;
  return {
    id,
    modality,
    description,
    patientName,
    dimensions,
    timepoints,
    spacing: knownSpacing(info),
    units,
    warnings,
  };
}

function rowOf(info: SeriesInfo): string[] {
  const size =
    info.layout.grid.dimensions.join(' × ') + (info.timepoints > 1 ? `, ${info.timepoints} time points` : '');
  const spacing = knownSpacing(info).flatMap((step) => (step === null ? [] : formatValue(step)));
  const description = info.description + (info.localizer ? ' (localizer)' : '');
  return [info.id, info.modality, size, spacing.join(' × ') || 'unknown', info.units, description].map(printable);
}

function table(series: SeriesInfo[], skipped: Skipped[]): string[] {
  const heading = ['Series', 'Modality', 'Size', 'Spacing (mm)', 'Units', 'Description'];
  const rows = series.map(rowOf);
  const widths = heading.map((title, n) => rows.reduce((width, row) => Math.max(width, row[n].length), title.length));
  const line = (row: string[]): string => `  ${row.map((cell, n) => cell.padEnd(widths[n])).join('  ')}`.trimEnd();
  const lines = series.flatMap((info, n) => {
    const study = [displayName(info.patientName), info.patientId, info.studyDate, info.studyDescription].filter(
      Boolean,
    );
    const start = info.studyId === series[n - 1]?.studyId ? [] : ['', study.join(' · ') || info.path, line(heading)];
    return [...start, line(rows[n]), ...info.warnings.map((warning) => `    Warning: ${warning}`)];
  });
  const passed = skipped.map(({ path, reason }) => `  ${path}: ${reason}`);
  return [...lines, ...(passed.length > 0 ? ['', 'Skipped', ...passed] : [])].slice(1).map(printable);
}

function structureLines(sizes: StructureSize[]): string[] {
  const lines = sizes.map(({ name, millilitres, voxels }) => {
    const parts = [millilitres !== null && `${formatValue(millilitres)} ml`, voxels !== null && `${voxels} voxels`];
    return printable(`  ${name}: ${parts.filter(Boolean).join(', ') || 'not measured'}`);
  });
  return ['', 'Structures', ...(lines.length > 0 ? lines : ['  none'])];
}

export default function (program: Command): void {
  withRawOptions(
    program
      .command('info')
      .description('list the series in a folder, file or zip, and the files that were skipped')
      .argument('<path>', 'a folder, a file or an archive')
      .option('--structures', 'also measure the structures of every SEG, RTSTRUCT and label map')
      .option('--json', 'print JSON'),
  ).action((path: string, options: RawOptions & { json?: boolean; structures?: boolean }) =>
    withScan(path, options, async (found, work) => {
      const series = found.series.map(({ info }) => info);
      const attached = found.attachments.map(({ info }) => ({
        path: info.path,
        reason: ATTACHMENT_REASONS[info.kind],
      }));
      const skipped = [...found.skipped, ...attached];
      const structures = options.structures && (await (await import('../structure-sizes')).structureSizes(found, work));
      console.log(
        options.json
          ? JSON.stringify({ series: series.map(summary), skipped, structures }, null, 2)
          : [...table(series, skipped), ...(structures ? structureLines(structures) : [])].join('\n'),
      );
    }),
  );
}
