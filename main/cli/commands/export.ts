import { Option, type Command } from 'commander';
import type { Deidentification, ExportReport } from '@core/api/share';
import { InputError } from '@core/errors';
import { counted } from '@core/text';
import {
  printable,
  printWarnings,
  withInputOptions,
  withScan,
  withSeries,
  wrongUsage,
  type InputOptions,
} from '../input';

interface Options extends InputOptions, Partial<Deidentification> {
  out: string;
  deidentify?: boolean;
  json?: boolean;
}

function exportStudies(path: string, options: Options): Promise<ExportReport> {
  const { out, deidentify, shiftDates = false, keepCharacteristics = false } = options;
  const { keepDescriptions = false, keepSafePrivate = false } = options;
  const profile = { shiftDates, keepCharacteristics, keepDescriptions, keepSafePrivate };
  if (!deidentify && Object.values(profile).includes(true))
    throw wrongUsage('--shift-dates and --keep-… go with --deidentify.');
  if ([options.series, options.modality, options.time, options.units].some((given) => given !== undefined))
    throw wrongUsage('--series, --modality, --time and --units go with a .nii or .nii.gz file.');
  return withScan(path, options, async (found, work) => {
    const { objects, series } = found;
    if (objects.length === 0)
      throw new InputError(`${path}: it holds no DICOM files. Other volumes can be exported as .nii.gz.`);
    const [{ exportDicom }, { leftOutLines, notTaken }] = await Promise.all([
      import('@main/share/export'),
      import('@main/share/report'),
    ]);
    const report = await exportDicom(
      { objects, series: series.map(({ info }) => info) },
      out,
      deidentify ? profile : undefined,
      work,
    );
    return { ...report, warnings: [...leftOutLines(notTaken(found)), ...report.warnings] };
  });
}

function exportSeries(path: string, options: Options, command: Command): Promise<ExportReport> {
  const stray = command.options.find(
    (option) => option.helpGroupHeading === PROFILE && option.attributeName() in options,
  );
  if (stray)
    throw wrongUsage(`${stray.long} goes with DICOM. A NIfTI file gets no name or date, but keeps every pixel.`);
  return withSeries(path, options, async ({ series, selection, work }) => {
    const { exportNifti } = await import('@main/share/nifti');
    const report = await exportNifti(series, { ...selection, time: options.time }, options.out, work);
    return { ...report, warnings: report.warnings.filter((warning) => !series.info.warnings.includes(warning)) };
  });
}

async function run(path: string, options: Options, command: Command): Promise<void> {
  const report = await (/\.nii(\.gz)?$/i.test(options.out) ? exportSeries : exportStudies)(path, options, command);
  printWarnings(report.warnings);
  const lines = [
    `Wrote ${counted(report.files, 'file')} to ${report.out}`,
    ...report.pseudonyms.map(({ patient, pseudonym }) => `${patient} is now ${pseudonym}.`),
    ...report.kept.map((line) => `Kept: ${line}`),
  ];
  console.log(options.json ? JSON.stringify(report) : lines.map(printable).join('\n'));
}

const PROFILE = 'De-identification:';

export default function (program: Command): void {
  withInputOptions(program.command('export'))
    .description('write studies as DICOM files with a DICOMDIR, de-identified or not, or a series as NIfTI')
    .argument('<path>', 'a folder, a file or an archive')
    .requiredOption('--out <place>', 'a folder or a .zip for DICOM; a .nii or .nii.gz file for one series')
    .addOption(new Option('--units <units>', 'write body-weight SUV into the NIfTI file').choices(['suv']))
    .option('--json', 'print JSON')
    .optionsGroup(PROFILE)
    .option('--deidentify', 'follow the Basic Profile of DICOM PS3.15 annex E')
    .option('--shift-dates', 'move dates in place of removing them, so that intervals and SUV hold')
    .option('--keep-characteristics', 'keep sex, age, height and weight')
    .option('--keep-descriptions', 'keep descriptions of studies, series and contours that hold no name, ID or date')
    .option('--keep-safe-private', 'keep the vendors’ numbers for mosaics, diffusion and PET')
    .action(run);
}
