import { formatValue } from '../numbers';
import type { SeriesInfo } from '../study/series';
import { basisOf, sceneOf } from './curve';
import type { Histogram } from './histogram';
import { localPartOf, operatorOf, takesTissues, usesStatistics, type Mapping } from './mapping';
import { tissuesOf } from './operators/tissues';

/** The values of a tone curve's controls, so that a figure can be made again. Computed ones are left out. */
export function controlsText({ operator, controls, gain, average, range, shift }: Mapping): string {
  const { isWindow, sliders, toggles = [], choices = [] } = operatorOf({ operator });
  if (isWindow) return '';
  const own = sliders.flatMap(({ control, label }) => {
    const value = controls[control];
    return value === null ? [] : `${label.replace(/ \(.*/, '')} ${formatValue(Number(value.toPrecision(3)))}`;
  });
  const others = [
    ...toggles.map(({ control, caption }) => controls[control] && caption),
    ...choices.map(({ control, captions }) => captions[controls[control]]),
    ...((takesTissues({ operator }) && controls.tissues) || []).map(
      ({ name, center, width, share, ownWidth }) =>
        `${name} L ${formatValue(center)} W ${formatValue(width)} share ${formatValue(share)}${localPartOf({ operator }) ? ` detail W ${formatValue(ownWidth)}` : ''}`,
    ),
    gain !== 1 && `gain ${formatValue(gain)}`,
    usesStatistics({ operator }) && average !== 'foreground' && `average of the ${average}`,
    usesStatistics({ operator }) && range && `range ${range.map(formatValue).join(' to ')}`,
    shift && `values × ${formatValue(shift.scale)} + ${formatValue(shift.offset)}`,
  ];
  return [...own, ...others].filter(Boolean).join(', ');
}

/** As `controlsText`, with the computed values, and the statistics that the curve rests on. */
export function parametersText(mapping: Mapping, histogram: Histogram, info: SeriesInfo): string {
  const [{ statistics }, scene] = [basisOf(histogram, mapping), sceneOf(histogram, info, mapping.signed)];
  const computed = operatorOf(mapping).sliders.map(({ control, computed: of }): [string, number | undefined] => [
    control,
    mapping.controls[control] ?? of?.(statistics, scene),
  ]);
  const controls = {
    ...mapping.controls,
    ...Object.fromEntries(computed),
    tissues: tissuesOf(mapping.controls, scene),
  };
  const { minimum, maximum, range, logAverage } = statistics;
  return [
    controlsText({ ...mapping, controls }),
    usesStatistics(mapping) &&
      `values ${formatValue(minimum)} to ${formatValue(maximum)} as R ${formatValue(range)}, log average ${formatValue(logAverage)}`,
    mapping.colourMap !== 'grey' && `colours ${mapping.colourMap}`,
  ]
    .filter(Boolean)
    .join(', ');
}
