import type { SeriesInfo } from './series';

/** A file that names no modality. */
export const mayBeCt = ({ format, layout }: SeriesInfo): boolean =>
  format !== 'dicom' && layout.type !== 'rgba' && layout.grid.dimensions[2] > 1;

/** Such files count as CT where they hold air. `minimum` is the lowest value. */
export const holdsAir = (info: SeriesInfo, minimum: number): boolean =>
  mayBeCt(info) && minimum <= -900 && minimum >= -4000;

/** Whether the values are Hounsfield units. A CT's derived maps and localizers need not be. */
export const isHounsfield = (info: SeriesInfo, minimum: number): boolean =>
  info.units === 'HU' || holdsAir(info, minimum);
