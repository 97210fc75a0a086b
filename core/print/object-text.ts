import type { SceneObject } from '../illustration/scene';
import { formatValue } from '../numbers';
import type { SeriesInfo } from '../study/series';

/** What blanks the identity out of typed text, or false where the sheet names the patient. */
export type Redaction = ((text: string) => string) | false;

export function objectName({ name, recipe: { source } }: SceneObject, series: SeriesInfo[], redact: Redaction): string {
  // An object that is named after its file or its series may carry the patient's name.
  const borrowed =
    source.kind === 'mesh' || series.some(({ description }) => description && name.includes(description));
  return !redact ? name : borrowed ? 'Surface' : redact(name);
}

/** All that a sheet says of one object: its line in the legend or, with its `style`, its entry in a list. */
export function objectText(object: SceneObject, series: SeriesInfo[], redact: Redaction, style = ''): string {
  const { source } = object.recipe;
  const info = source.kind === 'threshold' ? series.find(({ id }) => id === source.seriesId) : undefined;
  const units = source.kind === 'threshold' && source.suv ? 'SUV' : (info?.units ?? '');
  const ends =
    source.kind === 'threshold'
      ? [
          source.low !== null && `from ${formatValue(source.low)}`,
          source.high !== null && `to ${formatValue(source.high)}`,
          units,
        ]
      : [];
  const facts = [ends.filter(Boolean).join(' '), style].filter(Boolean).join(', ');
  return objectName(object, series, redact) + (facts && ` (${facts})`);
}
