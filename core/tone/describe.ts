import { formatValue } from '../numbers';
import { operatorOf, takesTissues, usesStatistics, type Mapping } from './mapping';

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
      ({ name, center, width, share }) => `${name} L ${formatValue(center)} W ${formatValue(width)} share ${formatValue(share)}`,
    ),
    gain !== 1 && `gain ${formatValue(gain)}`,
    usesStatistics({ operator }) && average !== 'foreground' && `average of the ${average}`,
    usesStatistics({ operator }) && range && `range ${range.map(formatValue).join(' to ')}`,
    shift && `values × ${formatValue(shift.scale)} + ${formatValue(shift.offset)}`,
  ];
  return [...own, ...others].filter(Boolean).join(', ');
}
