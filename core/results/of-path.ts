import type { Grid } from '../geometry/grid';
import { lineOf, stationAt, stationIndex } from '../vessel/line';
import { findingsOf, outlineOf, type Place } from '../vessel/lumen';
import type { Path } from '../vessel/path';
import { isWider, lesionName, LUMEN_METHOD, stenosisText, vesselCautions } from '../vessel/report';
import type { Amount, Numbers } from './result';

const tenths = (quantity: Amount['quantity'], value: number, rest: Partial<Amount> = {}): Amount => ({
  ...{ quantity, value: value.toFixed(1), unit: 'mm' },
  ...rest,
});

/** Of a path that has a line: its lengths, and the lumen at the lesion and at the reference. */
export function pathNumbers(path: Path, grid: Grid): Numbers[] {
  const { id, name, points, sections } = path;
  const [line, { length, span, lesion, reference, stenosis }] = [lineOf(points), findingsOf(path)];
  const cautions = vesselCautions(path, grid);
  const stenosisNotes = [stenosisText(path) ?? []].flat();

  const lengthFrom = (from: number, to: number, value: number): Amount => {
    const inner = points.filter((_, n) => n * line.step > from && n * line.step < to);
    const course = [stationAt(line, from).point, ...inner, stationAt(line, to).point];
    return tenths('Path length', value, { outlines: [{ kind: 'polyline', points: course }] });
  };

  function lumenAt(place: Place | null, role: string, more: Amount[], notes: string[]): Numbers[] {
    if (!place?.lumen) return [];
    const { at, lumen } = place;
    const index = stationIndex(line, at);
    return [
      {
        id: `${id} ${role}`,
        name: `${name}, ${role}`,
        region: { kind: 'polygon', points: outlineOf(line.stations[index], sections[index]) },
        amounts: [
          tenths('Lumen area', lumen.area, { unit: 'mm²' }),
          tenths('Lumen diameter', lumen.least, { statistic: 'Min' }),
          tenths('Lumen diameter', lumen.greatest, { statistic: 'Max' }),
          tenths('Diameter by area', lumen.diameter, { wording: 'Diameter of a circle of the lumen’s area' }),
          tenths('Position', at, { wording: 'Along the line, from its start' }),
          ...more,
        ],
        notes: [...notes, LUMEN_METHOD, ...cautions],
      },
    ];
  }

  const percent = (quantity: Amount['quantity'], share: number): Amount => ({
    ...{ quantity, unit: '%' },
    value: String(Math.round(100 * share)),
  });
  const narrowing =
    stenosis && !isWider(stenosis)
      ? [percent('Diameter stenosis', stenosis.diameter), percent('Area stenosis', stenosis.area)]
      : [];
  const whole = tenths('Path length', length, { outlines: [{ kind: 'polyline', points }] });
  const marked = span && lengthFrom(Math.min(span.from, span.to), Math.max(span.from, span.to), span.length);
  return [
    { id, name, amounts: [whole], notes: cautions },
    ...(marked ? [{ id: `${id} marked`, name: `${name}, marked`, amounts: [marked], notes: cautions }] : []),
    ...lumenAt(lesion, lesionName(path).toLowerCase(), narrowing, stenosisNotes),
    ...lumenAt(reference, 'reference', [], []),
  ];
}
