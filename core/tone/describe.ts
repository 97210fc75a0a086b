import { formatValue } from '../numbers';
import { operatorOf, type Mapping } from './mapping';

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
    gain !== 1 && `gain ${formatValue(gain)}`,
    average !== 'foreground' && `average of the ${average}`,
    range && `range ${range.map(formatValue).join(' to ')}`,
    shift && `values × ${formatValue(shift.scale)} + ${formatValue(shift.offset)}`,
  ];
  return [...own, ...others].filter(Boolean).join(', ');
}
