import { formatValue } from '../numbers';
import type { SeriesInfo } from '../study/series';

/** How a volume's values are shown: multiplied by `factor`, and followed by `name`. */
export interface Units {
  name: string;
  factor: number;
}

/** A PET whose SUV is no single multiple of its values is held as SUV, and so has no other units. */
export const isHeldAsSuv = ({ suv }: SeriesInfo): boolean => suv?.available === true && suv.factor === null;

export function unitsOf({ suv, units }: SeriesInfo, preferSuv = true): Units {
  if (suv?.available && (preferSuv || suv.factor === null)) return { name: 'SUV', factor: suv.factor ?? 1 };
  return { name: units, factor: 1 };
}

export const withUnits = (value: number, { name, factor }: Units): string =>
  `${formatValue(value * factor)} ${name}`.trim();

/** The unit of the series' lengths. */
export const lengthUnit = ({ calibration }: SeriesInfo): 'mm' | 'px' => (calibration === 'none' ? 'px' : 'mm');
