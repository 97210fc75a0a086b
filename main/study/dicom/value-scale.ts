import { InputError } from '@core/errors';
import type { VoiWindow } from '@core/study/voi';
import type { Rescale } from '../samples';
import type { Dataset } from './dataset';
import type { Frame, LookupTable, PixelFormat } from './image';
import { petMapping } from './pet-tags';

/** How a frame's stored values become its true ones. */
export interface ValueScale extends Rescale, Pick<Frame, 'units' | 'windows' | 'warnings'> {
  /** A real-world value LUT, which takes the place of the slope and the intercept. */
  table?: LookupTable;
  /** Whether the values are other than those that the file's VOI LUTs expect. */
  remapped?: boolean;
}

const IDENTITY = { slope: 1, intercept: 0 };

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-5 * Math.max(Math.abs(a), Math.abs(b));
const sameRescale = (a: Rescale, b: Rescale): boolean => near(a.slope, b.slope) && near(a.intercept, b.intercept);

function readRescale(tags: Dataset, format: PixelFormat): Rescale {
  if (format.modalityTable) return IDENTITY;
  const mapping = tags.text('Modality') === 'PT' ? petMapping(tags) : undefined;
  if (mapping) return { slope: mapping.slope, intercept: mapping.intercept };
  const [slope, intercept] = ['RescaleSlope', 'RescaleIntercept'].map((keyword) => {
    const value = tags.number(keyword);
    if (tags.text(keyword) && !(Math.abs(value ?? NaN) < 1e30)) throw new InputError(`its ${keyword} is not a number`);
    return value;
  });
  // A slope of 0 stands for "none", except in PET, where an empty slice has one.
  if (slope === 0 && tags.text('Modality') === 'PT') return { slope, intercept: intercept ?? 0 };
  return { slope: slope || 1, intercept: intercept ?? 0 };
}

function readUnits(tags: Dataset, modality: string): string {
  const type = tags.item('ModalityLUTSequence')?.text('ModalityLUTType') ?? tags.text('RescaleType');
  if (modality === 'RTDOSE') return tags.text('DoseUnits') === 'GY' ? 'Gy' : '';
  if (modality === 'CT' && type === '') return tags.text('RescaleIntercept') ? 'HU' : '';
  return type === 'US' || type === 'normalized' ? '' : type;
}

export function readWindows(tags: Dataset): VoiWindow[] {
  const widths = tags.numbers('WindowWidth');
  const names = tags.values('WindowCenterWidthExplanation');
  const shape = tags.text('VOILUTFunction');
  return tags.numbers('WindowCenter').flatMap((center, n) => {
    if (!(widths[n] > 0)) return [];
    // LINEAR is meant for whole numbers, and is not defined for a width below 1.
    const linear = shape === 'LINEAR_EXACT' || widths[n] <= 1 ? 'LINEAR_EXACT' : 'LINEAR';
    return { center, width: widths[n], function: shape === 'SIGMOID' ? shape : linear, name: String(names[n] ?? '') };
  });
}

/** Puts another rescale in place of the file's. Its windows are moved, so that each shows the same stored values. */
function withRescale(scale: ValueScale, to: Rescale): ValueScale {
  if (sameRescale(scale, to)) return scale;
  const gain = to.slope / scale.slope;
  const windows = scale.windows.map((window): VoiWindow => {
    // LINEAR is LINEAR_EXACT about a centre that is half a step lower, and one step narrower (PS3.3 C.11.2.1.2).
    const step = Number(window.function === 'LINEAR');
    return {
      ...window,
      center: (window.center - step / 2 - scale.intercept) * gain + to.intercept,
      width: (window.width - step) * Math.abs(gain),
      function: step ? 'LINEAR_EXACT' : window.function,
    };
  });
  return { ...scale, ...to, windows, remapped: true };
}

/** Dose is the stored value times Dose Grid Scaling, whatever rescale the file has too (PS3.3 C.8.8.3). */
function withDoseScaling(scale: ValueScale, tags: Dataset): ValueScale {
  const slope = tags.number('DoseGridScaling') ?? NaN;
  if (!(slope > 0 && slope < 1e30)) throw new InputError('its DoseGridScaling is not a number above 0');
  const dose = { slope, intercept: 0 };
  const contradicts = !sameRescale(scale, IDENTITY) && !sameRescale(scale, dose);
  const warnings = contradicts ? ['Its rescale contradicts its Dose Grid Scaling, which is used.'] : [];
  return { ...withRescale(scale, dose), warnings };
}

/** UCUM codes that are not written as they are read. */
const UNIT_NAMES = new Map(Object.entries({ '1': '', 'g/ml{SUVbw}': 'SUV', '{counts}': 'counts' }));

function unitsOf(mapping: Dataset): string {
  const item = mapping.item('MeasurementUnitsCodeSequence');
  const code = item?.text(item.text('CodingSchemeDesignator') === 'UCUM' ? 'CodeValue' : 'CodeMeaning') ?? '';
  if (/hnsf|hounsfield/i.test(code)) return 'HU';
  return UNIT_NAMES.get(code) ?? (/^no units$/i.test(code) ? '' : code);
}

/** The first real-world value mapping, which starts from the stored values (PS3.3 C.7.6.16.2.11). */
function withRealWorldValues(scale: ValueScale, [mapping, ...others]: Dataset[], format: PixelFormat): ValueScale {
  const units = unitsOf(mapping);
  const notApplied = (why: string): ValueScale => ({
    ...scale,
    warnings: [`Its mapping to ${units || 'real-world values'} is not applied, since ${why}.`],
  });
  const slope = mapping.number('RealWorldValueSlope');
  const linear = { slope: slope ?? NaN, intercept: mapping.number('RealWorldValueIntercept') ?? 0 };
  const firstOf = (item: Dataset): number => item.number('RealWorldValueFirstValueMapped') ?? 0;
  if (others.some((other) => unitsOf(other) === units && firstOf(other) !== firstOf(mapping)))
    return notApplied('it comes in several pieces');
  if (!format.modalityTable && sameRescale(scale, linear)) return { ...scale, units: units || scale.units };
  if (format.modalityTable || (scale.units === 'HU' && !sameRescale(scale, IDENTITY)))
    return notApplied(`the image has its own scale${scale.units && `, in ${scale.units}`}`);
  const isUsable = (value: number): boolean => Math.abs(value) < 1e30;
  if (slope && isUsable(slope) && isUsable(linear.intercept)) return { ...withRescale(scale, linear), units };
  const entries = Float64Array.from(mapping.numbers('RealWorldValueLUTData'));
  if (entries.length === 0 || !entries.every(isUsable)) return notApplied('it is incomplete');
  const first = format.type.startsWith('int') ? (firstOf(mapping) << 16) >> 16 : firstOf(mapping) & 0xffff;
  return { ...IDENTITY, units, windows: [], warnings: [], table: { first, bits: 64, entries }, remapped: true };
}

export function readValueScale(tags: Dataset, format: PixelFormat, modality: string): ValueScale {
  const scale = {
    ...readRescale(tags, format),
    units: readUnits(tags, modality),
    windows: readWindows(tags),
    warnings: [],
  };
  if (tags.text('DoseGridScaling')) return withDoseScaling(scale, tags);
  // PET has its own rules for units, on which SUV rests.
  const mappings = modality === 'PT' ? [] : tags.items('RealWorldValueMappingSequence');
  return mappings.length > 0 ? withRealWorldValues(scale, mappings, format) : scale;
}
