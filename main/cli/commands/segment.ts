import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import type { Vec3 } from '@core/geometry/vector';
import { emptyMask, maskWhere, runsOf, type BitMask } from '@core/segment/bit-mask';
import { methodOf, MOST_MARGIN, MOST_SMOOTHING, type Operation } from '@core/segment/operations';
import { PRESET_NAMES, PRESETS, type PresetName } from '@core/segment/presets';
import { MESH_FORMATS } from '@core/surface/recipe';
import { nearestVoxel } from '@core/volume/sample';
import { number, positive, triple } from '../arguments';
import { printWarnings, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';
import { printNotices, writeOutput } from '../output';

interface Options extends InputOptions {
  preset?: PresetName;
  inside?: Vec3[];
  outside?: Vec3[];
  add?: string[];
  subtract?: string[];
  fillBetween?: boolean;
  fillHoles?: boolean;
  keep?: 'largest';
  keepAt?: Vec3;
  least?: number;
  smooth?: number;
  margin?: number;
  out: string;
}

const HELP = `
With --preset bone, --inside takes the one bone at that point, and --outside keeps a neighbour out of it.
The other options act in the order in which they are listed here.

Examples:
  halftone segment ct --preset bone --out bone.stl
  halftone segment ct --inside=88,-134,367 --outside=43,-98,385 --margin 5 --out kidney.nii.gz`;

const FORMATS = ['nii', 'nii.gz', 'dcm', ...MESH_FORMATS] as const;

/** The voxels of a file that are not 0. */
const maskIn = (path: string, { out }: Options): Promise<BitMask> =>
  withSeries(path, { out }, async ({ series, selection, work }) => {
    const { loadVolume, regularVolume } = await import('@main/study/load');
    const { grid, voxels, slope, intercept, type } = await regularVolume(
      (await loadVolume(series, selection, work)).volume,
      work,
    );
    if (type === 'rgba') throw new InputError(`${path}: colour images are no mask.`);
    return maskWhere(grid, (voxel) => Math.abs(voxels[voxel] * slope + intercept) > 0);
  });

async function editsOf(options: Options): Promise<Operation[]> {
  const { add = [], subtract = [], fillBetween, fillHoles, least, keepAt, keep = keepAt, smooth, margin } = options;
  const withMasks = async (op: 'union' | 'difference', paths: string[]): Promise<Operation[]> => {
    const edits: Operation[] = [];
    for (const path of paths) edits.push({ op, other: await maskIn(path, options), name: 'a mask' });
    return edits;
  };
  const edits: (Operation | false | undefined)[] = [
    ...(await withMasks('union', add)),
    fillBetween && { op: 'fill-between' },
    fillHoles && { op: 'fill-holes', withinSlices: false },
    least !== undefined && { op: 'islands', keep: least },
    keep && { op: 'islands', keep },
    smooth !== undefined && { op: 'smooth', millimetres: smooth },
    margin !== undefined && { op: 'margin', millimetres: margin },
    ...(await withMasks('difference', subtract)),
  ];
  return edits.filter((edit) => !!edit);
}

function checkUsage({ preset, inside, outside, add, keep, keepAt, smooth = 0, margin = 0 }: Options): void {
  if (!preset && !inside && !add) throw wrongUsage('Give --preset, --inside or --add.');
  if (outside && !inside) throw wrongUsage('--outside needs --inside.');
  if (inside && preset && preset !== 'bone') throw wrongUsage('Of the presets, only bone takes --inside.');
  if (keep && keepAt) throw wrongUsage('Give --keep or --keep-at, not both.');
  if (smooth > MOST_SMOOTHING) throw wrongUsage(`--smooth is at most ${MOST_SMOOTHING}.`);
  if (Math.abs(margin) > MOST_MARGIN) throw wrongUsage(`--margin is at most ${MOST_MARGIN} either way.`);
}

async function run(path: string, options: Options): Promise<void> {
  const { out, preset, inside = [], outside = [] } = options;
  const format = FORMATS.find((ending) => out.toLowerCase().endsWith(`.${ending}`));
  if (!format) throw wrongUsage('--out must end in .nii, .nii.gz, .dcm, .stl, .obj or .ply.');
  checkUsage(options);
  const edits = await editsOf(options);

  await withSeries(path, options, async ({ series, selection, work }) => {
    const [{ loadVolume, regularVolume }, { operate }, { maskFile, maskSummary }, { segSourceOf }] = await Promise.all([
      import('@main/study/load'),
      import('@main/segment/operate'),
      import('@main/process/process-file'),
      import('@main/segment/seg-source'),
    ]);
    const { info } = series;
    const stray = inside.find((point) => !nearestVoxel(info.layout, point));
    if (stray) throw new InputError(`${path}: the point ${stray.join(',')} lies outside the volume.`);
    const source = format === 'dcm' ? await segSourceOf(series, selection.time, work) : null;
    const loaded = await loadVolume(series, selection, work);
    printWarnings(loaded.warnings);
    const images = { info, volume: await regularVolume(loaded.volume, work), cache: {} };
    let mask = emptyMask(images.volume.grid);
    const strokes = [...outside, ...inside].map((point, n) => ({ inside: n >= outside.length, points: [point] }));
    const clicks: Operation = preset ? { op: 'single-bone', strokes, rest: mask } : { op: 'strokes', strokes };
    const operations = [
      ...(preset ? [{ op: 'preset', preset, crop: null } as const] : []),
      ...(inside.length > 0 ? [clicks] : []),
      ...edits,
    ];
    for (const operation of operations) {
      const made = await operate(images, mask, operation, work);
      printNotices(made.notices);
      mask = made.mask;
    }
    if (!mask.slices.some(Boolean)) throw new InputError(`${path}: nothing is left of the segment.`);

    if (format === 'nii' || format === 'nii.gz' || format === 'dcm') {
      const look = {
        name: operations.map(methodOf).join(', '),
        colour: preset ? PRESETS[preset].colour : '#e8604c',
        info,
        source,
      };
      const { parts, warnings, summary } = await maskFile(mask, look, format, [], work);
      printWarnings(warnings);
      await writeOutput(out, parts);
      return console.error(`Wrote ${summary}.`);
    }
    const [{ maskMesh, finishMesh, smoothingFor }, { encodeMeshes }] = await Promise.all([
      import('@main/surface/build'),
      import('@main/surface/mesh-files'),
    ]);
    if (!info.positioned) printWarnings(['The images have no place in the patient, so the mesh has none either.']);
    const { mesh: raw } = await maskMesh({ kind: 'mask', grid: mask.grid, runs: runsOf(mask) }, work);
    const mesh = await finishMesh(
      raw,
      {
        keep: 'all',
        without: [],
        smoothing: smoothingFor(info.layout),
        triangles: preset ? PRESETS[preset].triangles : 500_000,
      },
      work,
    );
    await writeOutput(out, encodeMeshes([mesh], format));
    console.error(`Wrote ${mesh.indices.length / 3} triangles round ${maskSummary(mask, info)}.`);
  });
}

const several =
  <Value>(parse: (text: string) => Value) =>
  (text: string, earlier: Value[] = []): Value[] => [...earlier, parse(text)];

export default function (program: Command): void {
  withInputOptions(
    program
      .command('segment')
      .description('find anatomy by a preset or from clicks, as a mask or a mesh')
      .argument('<path>', 'a folder, a file or an archive')
      .requiredOption('--out <file>', 'a .nii, .nii.gz, .dcm (DICOM SEG), .stl, .obj or .ply file')
      .addOption(new Option('--preset <name>', 'for CT').choices(PRESET_NAMES))
      .option('--inside <x,y,z>', 'a point in what is wanted (LPS, mm); may be repeated', several(triple()))
      .option('--outside <x,y,z>', 'a point beside it; may be repeated', several(triple()))
      .option('--add <mask>', 'add the voxels of this file that are not 0; may be repeated', several(String))
      .option('--fill-between', 'fill the empty slices between drawn ones')
      .option('--fill-holes', 'fill what the segment encloses')
      .option('--least <ml>', 'drop smaller islands', positive)
      .addOption(new Option('--keep <islands>', 'keep one island').choices(['largest']))
      .option('--keep-at <x,y,z>', 'keep the island at this point', triple())
      .option('--smooth <mm>', 'smooth away bumps of this size', positive)
      .option('--margin <mm>', 'grow by this much, or shrink by a negative number', number)
      .option('--subtract <mask>', 'take away the voxels of this file that are not 0; may be repeated', several(String))
      .addHelpText('after', HELP),
  ).action(run);
}
