// A presentation state's way from stored values to greys (PS3.4 N.2.1), as a mapping of the series' own values.
import type { Presented } from '@core/documents/presentation';
import { clamp } from '@core/numbers';
import type { SeriesInfo } from '@core/study/series';
import type { VoiWindow } from '@core/study/voi';
import { curveOf, greyOf } from '@core/tone/curve';
import { windowBetween } from '@core/tone/defaults';
import { makeMapping } from '@core/tone/mapping';
import { lookUp } from '@main/study/dicom/colour';
import type { Dataset } from '@main/study/dicom/dataset';
import type { LookupTable } from '@main/study/dicom/image';
import { tableOfItem } from '@main/study/dicom/tables';
import { readWindows } from '@main/study/dicom/value-scale';
import type { Rescale } from '@main/study/samples';
import type { StoredImage } from '@main/study/stored-image';
import { readReferences, type Reference } from './references';

interface Voi {
  references: Reference[];
  window?: VoiWindow;
  table?: LookupTable;
}

export interface Greyscale {
  rescale?: Rescale;
  modalityTable?: LookupTable;
  windows: Voi[];
  inverse: boolean;
  presentationTable?: LookupTable;
}

/** A table's first value is read as unsigned, until the image says whether its values can be negative. */
function tableIn(dataset: Dataset, sequence: string): LookupTable | undefined {
  const item = dataset.item(sequence);
  return item && tableOfItem(item, false);
}

export function readGreyscale(state: Dataset): Greyscale {
  const slope = state.number('RescaleSlope');
  return {
    rescale: slope ? { slope, intercept: state.number('RescaleIntercept') ?? 0 } : undefined,
    modalityTable: tableIn(state, 'ModalityLUTSequence'),
    windows: state.allItems('SoftcopyVOILUTSequence').map((item) => ({
      references: readReferences(item.allItems('ReferencedImageSequence')),
      window: readWindows(item).at(0),
      table: tableIn(item, 'VOILUTSequence'),
    })),
    inverse: state.text('PresentationLUTShape') === 'INVERSE',
    presentationTable: tableIn(state, 'PresentationLUTSequence'),
  };
}

const signedAs = (table: LookupTable | undefined, lowest: number): LookupTable | undefined =>
  table && lowest < 0 ? { ...table, first: (table.first << 16) >> 16 } : table;

const levelIn = (table: LookupTable, input: number): number => lookUp(table, Math.round(input)) / (2 ** table.bits - 1);

const applied = ({ slope, intercept }: Rescale, value: number): number => value * slope + intercept;

/** A mapping's table has an entry for each whole value. With fewer than the first, it would be too coarse. */
const [FEWEST_ENTRIES, MOST_ENTRIES] = [64, 65536];

type Mapped = { mapping: Presented['mapping']; warning?: string };

export function mappingOfState(greys: Greyscale, voi: Voi | undefined, info: SeriesInfo, image: StoredImage): Mapped {
  const { toValue, storedRange } = image;
  // An image's own modality LUT has been applied to its voxels, and a state that has one repeats it.
  const fits = !image.table || (image.table === 'modality' && greys.modalityTable);
  if (!fits || toValue.slope === 0 || info.layout.type === 'rgba')
    return { mapping: null, warning: 'The presentation state’s window does not fit these values' };
  const modalityTable = image.table ? undefined : signedAs(greys.modalityTable, storedRange[0]);
  const rescale = greys.rescale ?? { slope: 1, intercept: 0 };
  const inputs = modalityTable ? [0, 2 ** modalityTable.bits - 1] : storedRange.map((end) => applied(rescale, end));
  const [lowest, highest] = [Math.min(...inputs), Math.max(...inputs)];
  const table = signedAs(voi?.table, lowest);
  const window = table
    ? windowBetween(table.first, table.first + table.entries.length - 1)
    : (voi?.window ?? windowBetween(lowest, highest));
  const gain = toValue.slope / rescale.slope;
  const toSeries = { slope: gain, intercept: toValue.intercept - gain * rescale.intercept };
  const curve = curveOf(makeMapping({ operator: 'linear', window }), null);
  const ends = modalityTable
    ? storedRange.map((end) => applied(toValue, end))
    : [curve.low, curve.low + curve.span].map((end) => applied(toSeries, end));
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const same = !modalityTable && gain === 1 && toSeries.intercept === 0;
  const { center, width } = same ? window : windowBetween(low, high);
  const shape = same || window.function === 'SIGMOID' ? window.function : 'LINEAR_EXACT';
  const invert = greys.inverse !== info.inverted;
  const mapping = { window: { center, width, function: shape }, voiTable: null, invert: invert !== gain < 0 };
  const { presentationTable } = greys;
  // The image's own rescale does not count, though some writers mean it to.
  const unscaled = voi && !greys.rescale && !greys.modalityTable && info.units === 'HU' && !same;
  const warning = unscaled ? 'The presentation state has no rescale, so its window is not in HU' : undefined;
  if (!table && !modalityTable && !presentationTable) return { mapping, warning };

  const [first, count] = [Math.floor(low), Math.ceil(high) - Math.floor(low) + 1];
  if (!(count <= MOST_ENTRIES) || (count < FEWEST_ENTRIES && Math.abs(toValue.slope) < 1))
    return { mapping, warning: 'The presentation state’s lookup table is shown as a plain window' };
  const levels = Array.from({ length: count }, (_, n) => {
    const stored = (first + n - toValue.intercept) / toValue.slope;
    const input = modalityTable ? lookUp(modalityTable, Math.round(stored)) : applied(rescale, stored);
    const grey = table ? levelIn(table, input) : greyOf(curve, input);
    return clamp(presentationTable ? levelIn(presentationTable, grey * (presentationTable.entries.length - 1)) : grey);
  });
  return {
    mapping: { ...mapping, invert, voiTable: { first, greys: levels, name: 'of the presentation state' } },
    warning,
  };
}
