import { formatValue } from '../numbers';
import { operatorOf, type Mapping, type Operator } from './mapping';
import type { Statistics } from './statistics';

export interface Variant {
  caption: string;
  mapping: Mapping;
}

function variantsOf(mapping: Mapping, statistics: Statistics): Variant[] {
  const operator = operatorOf(mapping);
  const { window, controls } = mapping;
  if (operator.isWindow) {
    // The bottom of the window stays, which suits PET and does no harm elsewhere.
    return operator.galleryWidths.map((factor) => {
      const width = window.width * factor;
      const center = window.center - window.width / 2 + width / 2;
      return {
        caption: `width × ${factor}`,
        mapping: { ...mapping, voiTable: null, window: { ...window, center, width } },
      };
    });
  }
  const { control, caption, values } = operator.gallery;
  return values(statistics).map((exact) => {
    const value = Number(exact.toPrecision(2));
    return {
      caption: `${caption} ${formatValue(value)}`,
      mapping: { ...mapping, shift: null, controls: { ...controls, [control]: value } },
    };
  });
}

/** For each operator, five settings of its main control, from dark to bright around the default. */
export const galleryOf = (
  operators: readonly Operator[],
  mapping: Mapping,
  statistics: Statistics,
): [Operator, Variant[]][] => operators.map((operator) => [operator, variantsOf({ ...mapping, operator }, statistics)]);
