import { formatValue } from '../numbers';
import type { SeriesInfo } from '../study/series';
import type { Units } from '../view/units';
import type { Annotation } from './annotation';
import type { RegionStatistics } from './region-statistics';
import { isUnnamed, isWhole, SHAPES, type Quantity } from './shapes';
import { stretched, type Stretch } from './ultrasound';

export type Calibration = SeriesInfo['calibration'] | 'region';

/** What an annotation's numbers are computed from. A region's `statistics` are null until they are known. */
export interface Reading {
  calibration: Calibration;
  /** With the calibration `region`. */
  stretch?: Stretch;
  units: Units;
  statistics: RegionStatistics | null;
}

export interface Figure {
  name: Quantity | 'Mean' | 'SD' | 'Min' | 'Max';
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

function valueText(value: number, unit: string): string {
  if (unit === 'HU') return rounded(value, 0);
  return unit === 'SUV' ? rounded(value, 2) : formatValue(value);
}

/** An annotation's numbers: its sizes, then what its voxels hold. */
export function figuresOf(annotation: Annotation, { calibration, stretch, units, statistics }: Reading): Figure[] {
  const measured = stretch ? stretched(annotation, stretch) : annotation;
  const found = isWhole(annotation) ? SHAPES[annotation.kind].sizes?.(measured) : undefined;
  const sizes = Object.entries(found ?? {}).map(([name, size]) => sizeFigure(name as Quantity, size, calibration));
  if (!statistics || statistics.count === 0) return sizes;
  const { mean, deviation, minimum, maximum } = statistics;
  const values = (['Mean', 'SD', 'Min', 'Max'] as const).map((name, n) => ({
    name,
    value: valueText([mean, deviation, minimum, maximum][n] * units.factor, units.name),
    unit: units.name,
  }));
  return [...sizes, ...values];
}

const signed = ({ value }: Figure): string => value.replace(/^-/, '−');

const amountOf = (figure: Figure): string => `${signed(figure)}${figure.unit === '°' ? '' : ' '}${figure.unit}`.trim();

/** Its numbers in at most three short lines: sizes, mean ± deviation, and minimum to maximum. */
export function figureLines(annotation: Annotation, reading: Reading): string[] {
  const figures = figuresOf(annotation, reading);
  const first = figures.findIndex(({ name }) => name === 'Mean');
  const sizes = first < 0 ? figures : figures.slice(0, first);
  if (sizes.length === 0) return [];
  const basis = sizes[0].name === 'Angle' ? '' : SPACING_BASES[reading.calibration].short;
  const amounts = sizes.map((size) => (size.name === 'Diameter' ? 'Ø ' : '') + amountOf(size));
  const sizeLine = `${amounts.join(', ')} ${basis}`.trim();
  if (first < 0) return [sizeLine];
  const [mean, deviation, minimum, maximum] = figures.slice(first);
  return [sizeLine, `${signed(mean)} ± ${amountOf(deviation)}`, `${signed(minimum)} to ${signed(maximum)}`];
}

/**
 * What stands beside it on the picture. A region shows its name, as other panels offer it by that; a `brief` one then
 * keeps to its mean and deviation.
 */
export function tagLines(annotation: Annotation, reading: Reading, brief = false): string[] {
  const { kind, label } = annotation;
  const named = !isUnnamed(annotation) || SHAPES[kind].region || kind === 'label' || kind === 'text';
  const lines = figureLines(annotation, reading);
  return [...(named && label ? [label] : []), ...(brief && lines.length > 1 ? [lines[1]] : lines)];
}
