import { formatValue } from '../numbers';
import type { SeriesInfo } from '../study/series';
import type { Units } from '../view/units';
import type { Annotation } from './annotation';
import type { RegionStatistics } from './region-statistics';
import { isUnnamed, isWhole, SHAPES, type Quantity } from './shapes';
import { stretched, type Stretch } from './ultrasound';
import type { Uptake } from './uptake';

export type Calibration = SeriesInfo['calibration'] | 'region';

/** What a region holds of one series. Its `statistics` are null until they are known. */
export interface SeriesReading {
  units: Units;
  statistics: RegionStatistics | null;
  /** Of a sphere in a PET. */
  uptake?: Uptake & { cutoffText: string };
}

/** What an annotation's numbers are computed from. */
export interface Reading extends SeriesReading {
  calibration: Calibration;
  /** With the calibration `region`. */
  stretch?: Stretch;
  /** Of a region on a fused view. `tag` stands before its numbers, and `doubt` says why they may be of another place. */
  fused?: SeriesReading & { series: string; time: number; tag: string; doubt: string | null };
}

export interface Figure {
  name: Quantity | 'Mean' | 'SD' | 'Min' | 'Max' | 'Peak' | 'Metabolic mean' | 'Metabolic volume' | 'Total';
  /** Rounded to the digits that mean something. */
  value: string;
  unit: string;
}

/** What lengths rest on, in full and as it follows a number. */
export const SPACING_BASES: Record<Calibration, { full: string; short: string }> = {
  patient: { full: 'Patient space', short: '' },
  calibrated: { full: 'The file’s calibrated pixel spacing, true at the calibrated depth', short: 'calibrated' },
  detector: { full: 'The detector’s pixel spacing: the patient is magnified', short: 'at the detector' },
  region: { full: 'The calibration of its ultrasound region', short: '' },
  none: { full: 'Pixels: the file gives no spacing', short: '' },
};

function rounded(value: number, decimals: number): string {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace('-', '') : text;
}

function sizeFigure(name: Quantity, size: number, calibration: Calibration): Figure {
  const unit = calibration === 'none' ? 'px' : 'mm';
  if (name === 'Angle') return { name, value: rounded(size, 1), unit: '°' };
  if (name === 'Area') return { name, value: rounded(size, size < 100 ? 1 : 0), unit: `${unit}²` };
  if (name !== 'Volume') return { name, value: rounded(size, size < 1 ? 2 : 1), unit };
  if (unit === 'px' || size < 100) return { name, value: rounded(size, size < 10 ? 1 : 0), unit: `${unit}³` };
  return { name, value: rounded(size / 1000, size < 1e4 ? 2 : size < 1e5 ? 1 : 0), unit: 'ml' };
}

const isStandardised = (unit: string): boolean => unit === 'SUV' || unit === 'SUL';

function valueText(value: number, unit: string): string {
  if (unit === 'HU') return rounded(value, 0);
  return isStandardised(unit) ? rounded(value, 2) : formatValue(value);
}

export function sizeFigures(annotation: Annotation, { calibration, stretch }: Reading): Figure[] {
  const measured = stretch ? stretched(annotation, stretch) : annotation;
  const found = isWhole(annotation) ? SHAPES[annotation.kind].sizes?.(measured) : undefined;
  return Object.entries(found ?? {}).map(([name, size]) => sizeFigure(name as Quantity, size, calibration));
}

const valueFigure = (name: Figure['name'], value: number, units: Units): Figure => ({
  name,
  value: valueText(value * units.factor, units.name),
  unit: units.name,
});

export function valueFigures({ units, statistics }: SeriesReading): Figure[] {
  if (!statistics || statistics.count === 0) return [];
  const { mean, deviation, minimum, maximum } = statistics;
  return (['Mean', 'SD', 'Min', 'Max'] as const).map((name, n) =>
    valueFigure(name, [mean, deviation, minimum, maximum][n], units),
  );
}

export function uptakeFigures({ units, uptake }: SeriesReading): Figure[] {
  if (!uptake) return [];
  const { maximum, peak, mean, volume } = uptake;
  const total = uptake.total * units.factor;
  const values = [
    ['Max', maximum],
    ['Peak', peak],
    ['Metabolic mean', mean],
  ] as const;
  // SUV is in g/ml, so its product with a volume is in grams.
  const unit = isStandardised(units.name) ? 'g' : units.name === 'Bq/ml' ? 'Bq' : `${units.name} × ml`.trim();
  return [
    ...values.flatMap(([name, value]) => (value === null ? [] : valueFigure(name, value, units))),
    { name: 'Metabolic volume', value: rounded(volume, volume < 10 ? 2 : 1), unit: 'ml' },
    { name: 'Total', value: isStandardised(units.name) ? rounded(total, 1) : formatValue(total), unit },
  ];
}

/** An annotation's numbers: its sizes, then what its own series' voxels hold. */
export const figuresOf = (annotation: Annotation, reading: Reading): Figure[] => [
  ...sizeFigures(annotation, reading),
  ...valueFigures(reading),
];

const signed = ({ value }: Figure): string => value.replace(/^-/, '−');

const amountOf = (figure: Figure): string => `${signed(figure)}${figure.unit === '°' ? '' : ' '}${figure.unit}`.trim();

function uptakeLines(reading: SeriesReading, brief: boolean): string[] {
  const { uptake, units } = reading;
  if (!uptake) return [];
  const figures = uptakeFigures(reading);
  const text = (name: Figure['name'], write = amountOf): string => {
    const figure = figures.find((some) => some.name === name);
    return figure ? write(figure) : 'none';
  };
  const highest = `Max ${text('Max', signed)}, peak ${text('Peak', signed)} ${units.name}`.trim();
  if (brief) return [highest];
  return [
    highest,
    `Mean ${text('Metabolic mean', signed)} from ${uptake.cutoffText}`,
    `MTV ${text('Metabolic volume')}, ${isStandardised(units.name) ? 'TLG' : 'total'} ${text('Total')}`,
    ...(uptake.truncated ? ['MTV is cut off at the edge'] : []),
  ];
}

function valueLines(reading: SeriesReading, brief: boolean, prefix = ''): string[] {
  const figures = valueFigures(reading);
  if (figures.length === 0) return [];
  const [mean, deviation, minimum, maximum] = figures;
  const range = brief ? [] : [`${signed(minimum)} to ${signed(maximum)}`];
  return [`${prefix}${signed(mean)} ± ${amountOf(deviation)}`, ...range, ...uptakeLines(reading, brief)];
}

/**
 * Its numbers in short lines: sizes, and then for each series mean ± deviation, minimum to maximum, and uptake. A
 * `brief` region keeps to its means and its highest uptake.
 */
export function figureLines(annotation: Annotation, reading: Reading, brief = false): string[] {
  const sizes = sizeFigures(annotation, reading);
  if (sizes.length === 0) return [];
  const basis = sizes[0].name === 'Angle' ? '' : SPACING_BASES[reading.calibration].short;
  const amounts = sizes.map((size) => (size.name === 'Diameter' ? 'Ø ' : '') + amountOf(size));
  const sizeLine = `${amounts.join(annotation.kind === 'axes' ? ' × ' : ', ')} ${basis}`.trim();
  const { fused } = reading;
  const values = [
    ...valueLines(reading, brief),
    ...(fused ? valueLines(fused, brief, `${fused.tag}${fused.doubt ? ` (${fused.doubt})` : ''}: `) : []),
  ];
  return brief && values.length > 0 ? values : [sizeLine, ...values];
}

/** What stands beside it on the picture. A region shows its name, as other panels offer it by that. */
export function tagLines(annotation: Annotation, reading: Reading, brief = false): string[] {
  const { kind, label } = annotation;
  const named = !isUnnamed(annotation) || SHAPES[kind].region || kind === 'label' || kind === 'text';
  return [...(named && label ? [label] : []), ...figureLines(annotation, reading, brief)];
}
