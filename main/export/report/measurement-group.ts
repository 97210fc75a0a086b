// One result as a Measurement Group: PS3.16 TID 1410 for a flat region, 1411 for a sphere, and else 1501.
import type { Amount, Result } from '@core/results/result';
import { idOf } from '@main/study/identity';
import { dcm, METHODS, quantityCode, sct, STATISTICS, unitCode } from './codes';
import { coded, container, item, text, uidRef, withChildren, type Item, type Value } from './content-items';
import { coordinatesOf, type Coordinates } from './coordinates';
import type { SourceImages } from './source-images';

const SOURCE = dcm('121112', 'Source of Measurement');

const allOf = ({ onImage, inPatient, images }: Coordinates): Value[] => [onImage ?? [], inPatient ?? [], images].flat();

/** TID 300. */
function measurement(amount: Amount, sources: Value[]): Item {
  const { quantity, statistic, value, unit, wording } = amount;
  const method = METHODS[quantity];
  const children = [
    method && item('HAS CONCEPT MOD', sct('370129005', 'Measurement Method'), coded(method)),
    statistic && item('HAS CONCEPT MOD', dcm('121401', 'Derivation'), coded(STATISTICS[statistic])),
    ...sources.map((source) => item('INFERRED FROM', SOURCE, source)),
    wording && item('HAS CONCEPT MOD', dcm('121050', 'Equivalent Meaning of Concept Name'), text(wording)),
  ].filter((child) => typeof child === 'object');
  const MeasuredValueSequence = [{ NumericValue: value, MeasurementUnitsCodeSequence: unitCode(unit) }];
  return item('CONTAINS', quantityCode(amount), withChildren({ ValueType: 'NUM', MeasuredValueSequence }, children));
}

/** The items that give a region. Its templates take it in one form, so the others are `spare`. */
function regionOf({ region, time }: Result, source: SourceImages): { template: string; items: Item[]; spare: Value[] } {
  if (!region) return { template: '1501', items: [], spare: [] };
  const found = coordinatesOf(region, source, time);
  const [first, ...spare] = allOf(found);
  if (region.kind === 'point' || !(found.onImage ?? found.inPatient)) {
    const name = region.kind === 'point' ? dcm('111010', 'Center') : SOURCE;
    const items = allOf(found).map((value) => item('CONTAINS', value.ValueType === 'IMAGE' ? SOURCE : name, value));
    return { template: '1501', items, spare: [] };
  }
  if (region.kind !== 'ellipsoid')
    return { template: '1410', items: [item('CONTAINS', dcm('111030', 'Image Region'), first)], spare };
  const sources =
    spare.length > 0
      ? spare.map((image) => item('CONTAINS', dcm('121233', 'Source image for segmentation'), image))
      : [item('CONTAINS', dcm('121232', 'Source series for segmentation'), uidRef(source.series.info.seriesUid))];
  return { template: '1411', items: [item('CONTAINS', dcm('121231', 'Volume Surface'), first), ...sources], spare: [] };
}

/** The same for an item in every export, so that a later report can be matched with an earlier one. */
const trackingUid = (studyId: string, id: string): string => `2.25.${BigInt(`0x${idOf(studyId, id)}${idOf(id)}`)}`;

export function measurementGroup(result: Result, source: SourceImages): Item {
  const { id, name, time, finding, amounts, notes } = result;
  const { template, items, spare } = regionOf(result, source);
  const measurements = amounts.map((amount, n) => {
    const along = amount.outlines?.map((outline) => allOf(coordinatesOf(outline, source, time))) ?? [];
    // TID 320 takes one form for a measurement, so the others stand in the group.
    const isAlike = new Set(along.map((forms) => forms.at(0)?.ValueType)).size === 1;
    const own = isAlike ? along.flatMap((forms) => forms.splice(0, 1)) : [];
    items.push(...along.flat().map((form) => item('CONTAINS', SOURCE, form)));
    // A file may call its values so without saying what they are standardised by.
    const isUnsure = ['SUV', 'SUL'].includes(amount.unit) && !source.series.info.suv?.available;
    return measurement(
      isUnsure ? { ...amount, unit: `${amount.unit} as stored` } : amount,
      n === 0 ? [...own, ...spare] : own,
    );
  });
  const children = [
    item('HAS OBS CONTEXT', dcm('112039', 'Tracking Identifier'), text(name)),
    item(
      'HAS OBS CONTEXT',
      dcm('112040', 'Tracking Unique Identifier'),
      uidRef(trackingUid(source.series.info.studyId, id)),
    ),
    finding && item('CONTAINS', dcm('121071', 'Finding'), coded(sct('52988006', 'Lesion'))),
    finding === 'node' &&
      item('HAS CONCEPT MOD', sct('363698007', 'Finding Site'), coded(sct('59441001', 'Lymph node'))),
    ...(template === '1501' ? [...measurements, ...items] : [...items, ...measurements]),
    ...notes.map((note) => item('CONTAINS', dcm('121106', 'Comment'), text(note))),
  ].filter((child) => typeof child === 'object');
  return item('CONTAINS', dcm('125007', 'Measurement Group'), container(children, template));
}
