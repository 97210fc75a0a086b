import { Option, type Command } from 'commander';
import { InputError } from '@core/errors';
import { slabGrid } from '@core/geometry/grid';
import type { Vec3 } from '@core/geometry/vector';
import { holdsVoxel, nearestVoxel, voxelValue } from '@core/volume/sample';
import { layoutFor } from '@core/volume/selection';
import { sliceBytes, volumeOver } from '@core/volume/volume';
import type { Selection, Series, Work } from '@main/study/series';
import { integer, triple } from '../arguments';
import { printable, withInputOptions, withSeries, wrongUsage, type InputOptions } from '../input';

interface Place {
  kind: 'at' | 'pixel';
  point: Vec3;
}

type Reading = number | Vec3 | null;

/** Reads only the slices that are asked for, each once. */
async function readValues(series: Series, selection: Selection, places: Place[], work: Work): Promise<Reading[]> {
  const layout = layoutFor(series.info, selection);
  const voxels = places.map(({ kind, point }) => {
    if (kind === 'pixel') return holdsVoxel(layout, point) ? point : null;
    if (series.info.positioned || series.info.format !== 'dicom') return nearestVoxel(layout, point);
    throw new InputError(`${series.info.path}: the images have no position in the patient. Use --pixel.`);
  });
  const slice = volumeOver({ ...layout, grid: slabGrid(layout.grid, 0, 1) }, new SharedArrayBuffer(sliceBytes(layout)));
  const values: Reading[] = voxels.map(() => null);
  for (const first of new Set(voxels.flatMap((voxel) => voxel?.[2] ?? []))) {
    const [problem] = await series.read(slice.voxels, { ...selection, first }, work);
    if (problem) throw new InputError(problem);
    voxels.forEach((voxel, n) => {
      if (voxel?.[2] === first) values[n] = voxelValue(slice, [voxel[0], voxel[1], 0]);
    });
  }
  return values;
}

function describe(value: Reading, units: string): string {
  if (value === null) return 'outside';
  return typeof value === 'number' ? `${Number(value.toPrecision(8))} ${units}`.trim() : `RGB ${value.join(', ')}`;
}

export default function (program: Command): void {
  // One list for both options keeps the values in the order in which they were asked for.
  const places: Place[] = [];
  const collect = (kind: Place['kind'], parse: (text: string) => Vec3) => (text: string) =>
    places.push({ kind, point: parse(text) });
  withInputOptions(
    program
      .command('probe')
      .description('print the values of voxels')
      .argument('<path>', 'a folder, a file or an archive')
      .option('--at <x,y,z>', 'a point in patient space (LPS, mm); may be repeated', collect('at', triple()))
      .option(
        '--pixel <column,row,slice>',
        'a voxel by its indices, from 0; may be repeated',
        collect('pixel', triple(integer(-(2 ** 31)))),
      )
      .addOption(new Option('--units <units>', "body-weight SUV instead of the series' own units").choices(['suv']))
      .option('--json', 'print JSON'),
  ).action(async (path: string, options: InputOptions & { json?: boolean }) => {
    if (places.length === 0) throw wrongUsage('Give at least one --at=X,Y,Z or --pixel=COLUMN,ROW,SLICE.');
    await withSeries(path, options, async ({ series, selection, work }) => {
      const values = await readValues(series, selection, places, work);
      const units = selection.suv ? 'SUV' : printable(series.info.units);
      const lines = values.map((value, n) => `${places[n].point.join(', ')}: ${describe(value, units)}`);
      console.log(options.json ? JSON.stringify({ values }) : lines.join('\n'));
    });
  });
}
