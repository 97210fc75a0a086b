// The coded terms of a measurement report (PS3.16).
import type { Amount } from '@core/results/result';
import { code, type Code } from '../dicom-values';

export const dcm = (value: string, meaning: string): Code => code(value, 'DCM', meaning);
export const sct = (value: string, meaning: string): Code => code(value, 'SCT', meaning);

/** For what the standard has no term for. */
export const OWN_SCHEME = '99HALFTONE';

/** CID 7470 to 7472, 7466, 7550 and 12119. */
const QUANTITIES: Record<Exclude<Amount['quantity'], 'Value' | 'Total'>, Code> = {
  Length: sct('410668003', 'Length'),
  'Path length': dcm('121211', 'Path length'),
  'Long axis': sct('103339001', 'Long axis'),
  'Short axis': sct('103340004', 'Short axis'),
  Diameter: sct('81827009', 'Diameter'),
  Angle: dcm('110859', 'Angle'),
  'Cobb angle': sct('285285000', 'Cobb angle'),
  Area: sct('42798000', 'Area'),
  Volume: sct('118565006', 'Volume'),
  'Segment volume': sct('118565006', 'Volume'),
  'Metabolic volume': dcm('126032', 'Metabolic Volume'),
  Position: dcm('122337', 'Relative position'),
  'Lumen diameter': sct('397413000', 'Vessel lumen diameter'),
  'Diameter by area': sct('397413000', 'Vessel lumen diameter'),
  'Lumen area': sct('397415007', 'Vessel lumen cross-sectional area'),
  'Diameter stenosis': sct('408715008', 'Lumen Diameter Stenosis'),
  'Area stenosis': sct('408714007', 'Lumen Area Stenosis'),
};

export const METHODS: Partial<Record<Amount['quantity'], Code>> = {
  'Segment volume': dcm('126030', 'Sum of segmented voxel method for volume'),
  'Diameter by area': dcm('122473', 'Circular method'),
};

/** CID 7464. */
export const STATISTICS: Record<NonNullable<Amount['statistic']>, Code> = {
  Mean: sct('373098007', 'Mean'),
  SD: sct('386136009', 'Standard Deviation'),
  Min: sct('255605001', 'Minimum'),
  Max: sct('56851009', 'Maximum'),
  Peak: dcm('126031', 'Peak Value Within ROI'),
};

/** By the unit as it is shown: its UCUM code and meaning and, for the voxels' units, what they measure (CID 7180). */
const UNITS = new Map<string, [ucum: string, meaning: string, quantity?: Code]>([
  ['', ['1', 'no units']],
  ['mm', ['mm', 'mm']],
  ['mm²', ['mm2', 'square millimeter']],
  ['mm³', ['mm3', 'cubic millimeter']],
  ['ml', ['ml', 'milliliter']],
  ['px', ['{pixels}', 'pixels']],
  ['px²', ['{square_pixels}', 'square pixels']],
  ['px³', ['{cubic_pixels}', 'cubic pixels']],
  ['°', ['deg', 'Degree']],
  ['%', ['%', 'Percent']],
  ['g', ['g', 'gram']],
  ['Bq', ['Bq', 'becquerel']],
  ['HU', ["[hnsf'U]", 'Hounsfield unit', dcm('112031', 'Attenuation Coefficient')]],
  ['Gy', ['Gy', 'Gy', dcm('128513', 'Absorbed Dose')]],
  ['Bq/ml', ['Bq/ml', 'Becquerels/milliliter', dcm('110821', 'Nuclear Medicine Tomographic Activity')]],
  ['SUV', ['g/ml{SUVbw}', 'Standardized Uptake Value body weight', dcm('126401', 'SUVbw')]],
  ['SUL', ['g/ml{SUVlbm(Janma)}', 'Standardized Uptake Value lean body mass (Janma)', dcm('126405', 'SUVlbm(Janma)')]],
]);

/** A unit that a file names in its own words becomes an annotation, to which UCUM gives no dimension. */
export function unitCode(unit: string): Code {
  const [ucum, meaning] = UNITS.get(unit) ?? [`{${unit.replace(/[^!-[\]-z]/g, '_').slice(0, 60)}}`, unit];
  return code(ucum, 'UCUM', meaning);
}

export function quantityCode({ quantity, unit }: Amount): Code {
  if (quantity === 'Value') return UNITS.get(unit)?.[2] ?? code('VALUE', OWN_SCHEME, 'Voxel value');
  if (quantity !== 'Total') return QUANTITIES[quantity];
  return unit === 'g' ? dcm('126033', 'Total Lesion Glycolysis') : code('TOTAL', OWN_SCHEME, 'Mean times volume');
}
