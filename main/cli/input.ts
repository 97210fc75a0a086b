import { statSync, type BigIntStats } from 'node:fs';
import { CommanderError, Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { RAW_TYPES, type RawFormat } from '@core/study/series';
import type { Scan, Selection, Series, Work } from '@main/study/series';
import { createPool } from '@main/workers/create-pool';
import { integer, positive, triple } from './arguments';

export interface RawOptions {
  rawSize?: Vec3;
  rawType?: RawFormat['type'];
  rawSpacing?: Vec3;
  rawBigEndian?: boolean;
  rawOffset?: number;
}

export interface InputOptions extends RawOptions {
  series?: string;
  /** For messages, where it is not `--series`. */
  seriesFlag?: string;
  modality?: string;
  time?: number;
  /** `suv`, for the commands that offer `--units`. */
  units?: string;
  /** What the command will write. */
  out?: string;
}

export function withRawOptions(command: Command): Command {
  return command
    .option('--raw-size <columns,rows,slices>', 'read the file as bare voxels of this size', triple(integer(1)))
    .addOption(new Option('--raw-type <type>', 'their type').choices(RAW_TYPES))
    .option('--raw-spacing <x,y,z>', 'their spacing in millimetres', triple(positive))
    .option('--raw-big-endian', 'their most significant byte comes first')
    .option('--raw-offset <bytes>', 'bytes to pass over at the start', integer(0));
}

/** Adds the options that `withSeries` reads. */
export function withInputOptions(command: Command): Command {
  return withRawOptions(
    command
      .option('--series <id>', 'the series, where there are several; `halftone info` lists them')
      .option('--modality <code>', 'or the one series of this modality, such as PT, which suits many studies')
      .option('--time <n>', 'the time point, from 0', integer(0)),
  );
}

/** Says what is wrong, and gives the error that exits with 2. */
export function wrongUsage(message: string): CommanderError {
  console.error(`halftone: ${message}`);
  return new CommanderError(2, 'halftone.usage', message);
}

/** Text from a file, made safe for a terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`Warning: ${printable(warning)}`);
}

function rawFormatOf({ rawSize, rawType, rawSpacing, rawBigEndian, rawOffset }: RawOptions): RawFormat | undefined {
  if (rawSize && rawType) {
    return {
      dimensions: rawSize,
      type: rawType,
      spacing: rawSpacing,
      bigEndian: !!rawBigEndian,
      offset: rawOffset ?? 0,
    };
  }
  if (rawSize || rawType || rawSpacing || rawBigEndian || rawOffset)
    throw wrongUsage('A raw volume needs --raw-size and --raw-type.');
  return undefined;
}

/** Runs something with a pool of workers. */
export async function withWork<Result>(use: (work: Work) => Promise<Result>): Promise<Result> {
  const tasks = createPool();
  try {
    return await use({ tasks });
  } finally {
    await tasks.close();
  }
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** A signal would skip the exit handlers, which remove what was unpacked. A command may handle it itself instead. */
function exitInOrder(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) === 1) process.exit(signal === 'SIGINT' ? 130 : 143);
}

function statusOf(file: string): BigIntStats | null {
  try {
    return statSync(file, { bigint: true });
  } catch {
    return null;
  }
}

export function withScan<Result>(
  path: string,
  options: RawOptions,
  use: (found: Scan, work: Work) => Promise<Result>,
): Promise<Result> {
  const raw = rawFormatOf(options);
  return withWork(async (work) => {
    // A folder gives every worker headers to read, so each loads its DICOM parser while this thread lists the files.
    if (statusOf(path)?.isDirectory())
      for (let n = 0; n < work.tasks.size; n++) work.tasks.run('identify-files', []).catch(() => {});
    const { scan } = await import('@main/study/scan');
    let found: Scan | undefined;
    for (const signal of STOP_SIGNALS) process.on(signal, exitInOrder);
    try {
      found = await scan([path], { ...work, raw });
      return await use(found, work);
    } finally {
      await found?.dispose();
      for (const signal of STOP_SIGNALS) process.off(signal, exitInOrder);
    }
  });
}

function pickSeries(
  path: string,
  found: Series[],
  { series: id, seriesFlag = '--series', modality }: InputOptions,
): Series {
  if (found.length === 0)
    throw new InputError(`${path}: it holds documents, contours, a segmentation or a mesh, but no images.`);
  const all = found.filter(({ info }) => modality === undefined || info.modality === modality.toUpperCase());
  if (all.length === 0) throw new InputError(`${path}: it holds no ${modality} series.`);
  const proper = all.length === 1 ? all : all.filter(({ info }) => !info.localizer);
  const matches = id === undefined ? proper : all.filter(({ info }) => info.id === id);
  if (matches.length === 1) return matches[0];
  const lines = all.map(
    ({ info }) =>
      `\n  ${info.id}  ${printable(`${info.modality}  ${info.layout.grid.dimensions.join('×')}  ${info.description}`)}`,
  );
  const problem = id === undefined ? `holds ${all.length} series` : `has no series ${id}`;
  throw wrongUsage(`${path} ${problem}. Choose one with ${seriesFlag}:${lines.join('')}`);
}

/** Sources are only read. Files are compared by identity, which sees through links and through a name's case. */
function refuseOverwriting(out: string, sourceFiles: string[]): void {
  const target = statusOf(out);
  if (!target?.isFile()) return;
  for (const file of sourceFiles) {
    const source = statusOf(file);
    if (source?.ino === target.ino && source.dev === target.dev)
      throw wrongUsage(`--out would replace the source file ${file}, which is only read.`);
  }
}

const MOST_SKIPPED_SHOWN = 5;

/** Opens the series that a command's options name, and cleans up after `use`. Its `--out` may be none of the sources. */
export async function withSeries<Result>(
  path: string,
  options: InputOptions,
  use: (input: { series: Series; selection: Selection; work: Work }) => Promise<Result>,
): Promise<Result> {
  if (options.out) refuseOverwriting(options.out, [path]);
  return withScan(path, options, async ({ series: all, sourceFiles, ...found }, work) => {
    const skipped = found.skipped.filter(({ harmless }) => !harmless);
    if (options.out) refuseOverwriting(options.out, sourceFiles);
    const series = pickSeries(path, all, options);
    const selection = { time: options.time ?? 0, suv: options.units === 'suv' };
    const { checkSelection } = await import('@main/study/selection');
    checkSelection(series.info, selection);
    const unshown = skipped.length - MOST_SKIPPED_SHOWN;
    printWarnings([
      ...skipped.slice(0, MOST_SKIPPED_SHOWN).map((file) => `Skipped ${file.path}: ${file.reason}.`),
      ...(unshown > 0 ? [`Skipped ${unshown} more; \`halftone info\` lists them.`] : []),
      ...series.info.warnings,
    ]);
    return use({ series, selection, work });
  });
}
