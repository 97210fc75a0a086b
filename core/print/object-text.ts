import type { SceneObject } from '../illustration/scene';
import { isSame } from '../memo';
import { formatValue } from '../numbers';
import type { AttachmentInfo, SeriesInfo } from '../study/series';
import type { MaskSource } from '../surface/recipe';
import { seriesName } from '../view/labels';
import { regularLayout } from '../volume/regular-layout';

/** What blanks the identity out of typed text, or false where the sheet names the patient. */
export type Redaction = ((text: string) => string) | false;

export function objectName({ name, recipe: { source } }: SceneObject, series: SeriesInfo[], redact: Redaction): string {
  // An object that is named after its file or its series may carry the patient's name.
  const borrowed =
    source.kind === 'mesh' || series.some(({ description }) => description && name.includes(description));
  return !redact ? name : borrowed ? 'Surface' : redact(name);
}

/** The members of the sheet's case. Nothing else can be printed on it. */
export interface Open {
  series: SeriesInfo[];
  attachments: AttachmentInfo[];
}

const FILE_KINDS: Partial<Record<AttachmentInfo['kind'], string>> = {
  rtstruct: 'RTSTRUCT',
  seg: 'DICOM SEG',
  mesh: 'mesh file',
};

/** A mask of release 0.1.0 names no series, but has its grid. */
function seriesOfMask({ origin, grid }: MaskSource, series: SeriesInfo[]): SeriesInfo | undefined {
  const found = series.filter((info) =>
    origin ? info.id === origin.seriesId : isSame(regularLayout(info.layout).grid, grid),
  );
  return found.length === 1 ? found[0] : undefined;
}

/** What an object is made from, and how. */
export function sourceText(
  { recipe: { source } }: SceneObject,
  { series, attachments }: Open,
  redact: Redaction,
): string {
  const nameOf = (info?: SeriesInfo): string =>
    info ? seriesName(redact ? { ...info, description: '' } : info) : 'an unknown series';
  if (source.kind === 'mask') {
    const methods = source.origin?.methods ?? [];
    const how = methods.length > 0 ? methods.map((method) => (redact ? redact(method) : method)) : ['segment'];
    return [nameOf(seriesOfMask(source, series)), ...how].join(', ');
  }
  if ('attachmentId' in source) {
    const file = attachments.find(({ id }) => id === source.attachmentId);
    return [(file && FILE_KINDS[file.kind]) ?? 'a file', !redact && file?.description].filter(Boolean).join(' ');
  }
  const info = series.find(({ id }) => id === source.seriesId);
  if (source.kind === 'label') return `label map ${nameOf(info)}`;
  const ends = [
    source.low !== null && `from ${formatValue(source.low)}`,
    source.high !== null && `to ${formatValue(source.high)}`,
    source.suv ? 'SUV' : info?.units,
  ];
  return `${nameOf(info)}, ${ends.filter(Boolean).join(' ')}`;
}

/** Volumes are of whole objects, before any cut. Null where there is none, as for an open mesh or images without a scale. */
export const volumeText = (millilitres: number | null | undefined): string =>
  typeof millilitres === 'number' ? `${Number(millilitres.toPrecision(3))} ml` : '';

/** All that a sheet says of one object. */
export function objectText(object: SceneObject, open: Open, redact: Redaction, millilitres?: number | null): string {
  const name = [objectName(object, open.series, redact), volumeText(millilitres)].filter(Boolean).join(', ');
  return `${name} (${object.recipe.mirror ? 'mirrored from ' : ''}${sourceText(object, open, redact)})`;
}
