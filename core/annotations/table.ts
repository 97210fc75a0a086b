import { toCsv } from '../csv';
import type { Fusion } from '../view/view';
import type { Annotation } from './annotation';
import { figuresOf, SPACING_BASES, uptakeFigures, valueFigures, type Figure, type Reading } from './figures';
import { SHAPES } from './shapes';

export interface TableEntry {
  annotation: Annotation;
  reading: Reading;
  series: string;
  /** The time point that its values are of. */
  time: number;
  /** Of the view that it was read in. */
  fusion?: Fusion | null;
}

const SIZES = ['Length', 'Diameter', 'Angle', 'Area', 'Volume'] as const;
const VALUES = ['Mean', 'SD', 'Min', 'Max'] as const;
const UPTAKE = ['Max', 'Peak', 'Metabolic mean'] as const;

type Cells = (string | number | null)[];

function byName(figures: Figure[]) {
  const find = (name: Figure['name']) => figures.find((figure) => figure.name === name);
  return {
    numberOf: (name: Figure['name']): number | null => (find(name) ? Number(find(name)!.value) : null),
    unitOf: (name: Figure['name']): string | null => find(name)?.unit ?? null,
  };
}

const FUSED_COLUMNS = ['series', 'time point', 'placement', 'mean', 'SD', 'min', 'max', 'value unit', 'voxels'];

function fusedCells({ fused }: Reading): Cells {
  if (!fused) return FUSED_COLUMNS.map(() => null);
  const { numberOf, unitOf } = byName(valueFigures(fused));
  const { series, time, doubt, statistics } = fused;
  return [series, time + 1, doubt, ...VALUES.map(numberOf), unitOf('Mean'), statistics?.count ?? null];
}

const UPTAKE_COLUMNS = [
  ...['Uptake of', 'Uptake max', 'Uptake peak', 'Uptake mean', 'Uptake unit', 'Uptake cutoff'],
  ...['MTV (ml)', 'TLG', 'TLG unit', 'MTV cut off at the edge'],
];

/** Of the annotation's own series where both are PET. */
function uptakeCells(reading: Reading, series: string): Cells {
  const pet = reading.uptake ? { ...reading, series } : reading.fused;
  if (!pet?.uptake) return UPTAKE_COLUMNS.map(() => null);
  const { numberOf, unitOf } = byName(uptakeFigures(pet));
  return [
    ...[pet.series, ...UPTAKE.map(numberOf), unitOf('Max'), pet.uptake.cutoffText],
    ...[numberOf('Metabolic volume'), numberOf('Total'), unitOf('Total'), pet.uptake.truncated ? 'yes' : 'no'],
  ];
}

function rowOf({ annotation, reading, series, time }: TableEntry): Cells {
  const { numberOf, unitOf } = byName(figuresOf(annotation, reading));
  return [
    annotation.label,
    SHAPES[annotation.kind].name,
    series,
    time + 1,
    ...SIZES.flatMap((name) => [numberOf(name), unitOf(name)]),
    ...VALUES.map(numberOf),
    unitOf('Mean'),
    reading.statistics?.count ?? null,
    SPACING_BASES[reading.calibration].full,
    annotation.points.map((point) => `(${point.map((part) => part.toFixed(2)).join(' ')})`).join(' '),
    ...fusedCells(reading),
    ...uptakeCells(reading, series),
    ...[numberOf('Long axis'), numberOf('Short axis'), unitOf('Long axis')],
  ];
}

/** A row for each annotation. It names the series but not the patient. */
export const annotationsAsCsv = (entries: TableEntry[]): string =>
  toCsv([
    [
      ...['Name', 'Kind', 'Series', 'Time point'],
      ...SIZES.flatMap((name) => [name, `${name} unit`]),
      ...[...VALUES, 'Value unit', 'Voxels', 'Lengths rest on', 'Points (LPS)'],
      ...FUSED_COLUMNS.map((name) => `Fused ${name}`),
      ...UPTAKE_COLUMNS,
      ...['Long axis', 'Short axis', 'Axis unit'],
    ],
    ...entries.map(rowOf),
  ]);
