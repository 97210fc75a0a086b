import { InputError } from '@core/errors';
import { cross, normalize, vectorOf, type Vec3 } from '@core/geometry/vector';
import type { Bytes, SourceFile } from '../file-bytes';
import { sampleBytes, type SampleType } from '../samples';
import { fieldRows, scaledGrid, unplaced, type Placement, type VolumeHeader, type VoxelData } from './header';
import { slicerSegments } from './slicer-segments';
import { dataNames, Fields, headerLines, isNumber, linesOf } from './text-header';

// The format is defined at https://teem.sourceforge.net/nrrd/format.html.

const TYPES: [RegExp, SampleType][] = [
  [/^(signed char|int8(_t)?)$/, 'int8'],
  [/^(uchar|unsigned char|uint8(_t)?)$/, 'uint8'],
  [/^((signed )?short( int)?|int16(_t)?)$/, 'int16'],
  [/^(ushort|unsigned short( int)?|uint16(_t)?)$/, 'uint16'],
  [/^((signed )?int|int32(_t)?)$/, 'int32'],
  [/^(uint|unsigned int|uint32(_t)?)$/, 'uint32'],
  [/^(longlong|(signed )?long long( int)?|int64(_t)?)$/, 'int64'],
  [/^(ulonglong|unsigned long long( int)?|uint64(_t)?)$/, 'uint64'],
  [/^float$/, 'float32'],
  [/^double$/, 'float64'],
];

const ENCODINGS: [RegExp, VoxelData['encoding']][] = [
  [/^raw$/, 'raw'],
  [/^gz(ip)?$/, 'deflate'],
  [/^(te?xt|ascii)$/, 'text'],
];

/** The signs that lead to LPS; none for a space that is not the patient's. */
const SPACES: [RegExp, Vec3 | null][] = [
  [/^(left.?posterior.?superior|lps)(.?time|t)?$/, [1, 1, 1]],
  [/^(right.?anterior.?superior|ras)(.?time|t)?$/, [-1, -1, 1]],
  [/^(left.?anterior.?superior|las)(.?time|t)?$/, [1, -1, 1]],
  [/^(scanner.?xyz|3d.?(left|right).?handed)(.?time)?$/, null],
];

const MILLIMETRES = new Map(
  Object.entries({
    '': 1,
    mm: 1,
    millimeter: 1,
    millimeters: 1,
    cm: 10,
    m: 1000,
    um: 1e-3,
    µm: 1e-3,
    micron: 1e-3,
    microns: 1e-3,
    nm: 1e-6,
  }),
);

function choose<Value>(fields: Fields, name: string, choices: [RegExp, Value][], expected: string): Value {
  const text = fields.needed(name).toLowerCase().replace(/\s+/g, ' ');
  const choice = choices.find(([pattern]) => pattern.test(text));
  if (!choice) throw fields.invalid(name, expected);
  return choice[1];
}

/** Such as `(1,0,0) none`. */
function vectors(fields: Fields, name: string, count: number): (Vec3 | null)[] | undefined {
  const words = fields.text(name)?.match(/\([^()]*\)|[^\s(]+|\(/g);
  if (!words) return undefined;
  const size = fields.number('space dimension') ?? (/(time|[as]st|pst)$/i.test(fields.text('space') ?? '') ? 4 : 3);
  const invalid = fields.invalid(name, `${count} of the form (x,y,z), with decimal points`);
  if (words.length !== count) throw invalid;
  return words.map((word) => {
    if (/^(none|\((\s*nan\s*[,)])+)$/i.test(word)) return null;
    const parts = word
      .slice(1, -1)
      .split(',')
      .map((part) => part.trim());
    if (word[0] !== '(' || parts.length !== size || !parts.every(isNumber)) throw invalid;
    return vectorOf((axis) => Number(parts[axis] ?? 0));
  });
}

function millimetres(fields: Fields, name: string, axes: number[]): number {
  const units = fields.text(name)?.match(/"[^"]*"|\S+/g) ?? [];
  const factors = axes.map((axis) =>
    MILLIMETRES.get((units[axis] ?? units.at(-1) ?? '').replaceAll('"', '').toLowerCase()),
  );
  return factors.every((factor) => factor === factors[0]) ? (factors[0] ?? NaN) : NaN;
}

function placement(fields: Fields, rank: number, spatial: number[], dimensions: Vec3): Placement {
  const [i, j, k] = spatial.map((axis) => vectors(fields, 'space directions', rank)?.[axis]);
  if (!i || !j) {
    const spacings = fields.numbers('spacings', rank);
    return unplaced(
      dimensions,
      spatial.map((axis) => (spacings?.[axis] ?? NaN) * millimetres(fields, 'units', spatial)),
    );
  }
  const unit = millimetres(fields, 'space units', [0, 1, 2]);
  if (Number.isNaN(unit)) return unplaced(dimensions);
  const signs = fields.text('space')
    ? choose(fields, 'space', SPACES, 'a space such as left-posterior-superior')
    : null;
  const origin = vectors(fields, 'space origin', 1)?.[0];
  const grid = { dimensions, origin: origin ?? [0, 0, 0], axes: [i, j, k ?? normalize(cross(i, j))] } as const;
  return {
    grid: scaledGrid(grid, signs ?? [1, 1, 1], unit),
    calibration: signs ? 'patient' : 'calibrated',
    warning: signs && !origin ? 'The header gives no origin, so positions count from the first voxel.' : undefined,
  };
}

function readFields(file: Bytes): { fields: Fields; notes: [string, string][]; names: string[]; offset: number } {
  const fields = new Fields();
  const notes: [string, string][] = [];
  const lines = headerLines(file);
  let names: string[] = [];
  // A detached header ends with its file, so a stray empty line in it can be passed over.
  const detached = /^\s*data ?file:/im.test(Array.from(linesOf(file.read(0, 65536)), ({ text }) => text).join('\n'));
  for (const { text, end } of lines) {
    if (text === '' && !detached) return { fields, notes, names, offset: end };
    if (text === '' || /^(#|NRRD000)/.test(text)) continue;
    const colon = text.indexOf(':');
    if (colon < 1) throw new InputError(`the line "${text.slice(0, 40)}" of its header is no field`);
    const [name, value] = [text.slice(0, colon), text.slice(colon + 1)];
    if (value.startsWith('=')) notes.push([name, value.slice(1)]);
    else fields.add(name, value);
    if (/^data ?file$/i.test(name)) names = dataNames(value.trim(), lines);
  }
  if (names.length === 0) throw new InputError('its header is cut short, or names no data file');
  return { fields, notes, names, offset: 0 };
}

export function readNrrd(source: SourceFile, file: Bytes, head: Buffer): VolumeHeader | undefined {
  if (!linesOf(head).next().value?.text.startsWith('NRRD000')) {
    if (/\.(nrrd|nhdr)$/i.test(source.path)) throw new InputError('it does not start with the line NRRD000…');
    return undefined;
  }
  const { fields, notes, names, offset } = readFields(file);
  const rank = fields.number('dimension') ?? 0;
  if (![2, 3, 4, 5].includes(rank)) throw fields.invalid('dimension', 'from 2 to 5');
  const sizes = fields.numbers('sizes', rank);
  if (!sizes) throw fields.invalid('sizes', `${rank} numbers`);
  const kinds = fields.text('kinds')?.toLowerCase().split(/\s+/) ?? [];
  const directions = vectors(fields, 'space directions', rank);
  const isSpatial = (axis: number): boolean =>
    directions
      ? !!directions[axis]?.some(Boolean)
      : ['domain', 'space', '???', 'none'].includes(kinds[axis] ?? 'domain');
  const spatial = [...sizes.keys()].filter(isSpatial).slice(0, 3);
  const last = spatial[spatial.length - 1];
  if (spatial.length < 2 || last - spatial[0] >= spatial.length)
    throw new InputError('it needs two or three spatial axes next to each other');
  const product = (part: number[]): number => part.reduce((count, size) => count * size, 1);
  const channels = product(sizes.slice(0, spatial[0]));
  const type = choose(fields, 'type', TYPES, 'a number type such as short or float');
  const encoding = choose(fields, 'encoding', ENCODINGS, 'raw, gzip or text');
  const ordered = sampleBytes(type) > 1 && encoding !== 'text';
  return {
    source,
    format: 'nrrd',
    ...placement(
      fields,
      rank,
      spatial,
      vectorOf((axis) => sizes[spatial[axis]] ?? 1),
    ),
    slope: 1,
    intercept: 0,
    data: {
      names,
      offset,
      skipLines: fields.number('line skip') ?? 0,
      skipBytes: fields.number('byte skip') ?? 0,
      encoding,
      type,
      bigEndian:
        ordered &&
        choose(
          fields,
          'endian',
          [
            [/^little$/, false],
            [/^big$/, true],
          ],
          'little or big',
        ),
      channels,
      colour: type === 'uint8' && [3, 4].includes(channels) && /^(rgba?|[34])-color$|^vector$/.test(kinds[0] ?? ''),
      volumes: product(sizes.slice(last + 1)),
    },
    segments: slicerSegments(notes, channels * product(sizes.slice(last + 1))),
    fields: fieldRows([...fields.entries, ...notes]),
  };
}
