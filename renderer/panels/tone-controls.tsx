import { Button } from '@mui/material';
import { useMemo } from 'react';
import { formatValue } from '@core/numbers';
import { basisOf, sceneOf } from '@core/tone/curve';
import { makeMapping, operatorOf, type Mapping, type ToneControls } from '@core/tone/mapping';
import { windowOf, withWindow } from '@core/tone/windowing';
import { useUnits } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { MappingProps } from './mapping-props';

/** The chosen operator's own controls. */
export function OperatorControls({ info, histogram, mapping, onChange }: MappingProps) {
  const { controls } = mapping;
  const { sliders, toggles, choices } = operatorOf(mapping);
  const { statistics } = basisOf(histogram, mapping);
  const setter = (control: keyof ToneControls) => (value: number | boolean | string) =>
    onChange({ ...mapping, controls: { ...controls, [control]: value } });
  return (
    <>
      {sliders.map(({ control, label, low, high, logarithmic, computed }) => (
        <LabelledSlider
          key={control}
          {...{ label, low, high, logarithmic }}
          value={controls[control] ?? computed?.(statistics, sceneOf(histogram, info, mapping.signed)) ?? low}
          onChange={setter(control)}
        />
      ))}
      {toggles?.map(({ control, label }) => (
        <Toggle key={control} label={label} checked={controls[control]} onChange={setter(control)} />
      ))}
      {choices?.map(({ control, label, options }) => (
        <Choice key={control} label={label} value={controls[control]} options={options} onChange={setter(control)} />
      ))}
    </>
  );
}

function reset(mapping: Mapping): Mapping {
  const { controls, gain, shift, range, average } = makeMapping({ operator: mapping.operator, window: mapping.window });
  return { ...mapping, controls, gain, shift, range, average };
}

/** A local operator has another window in each place. */
export function LocalWindow({ mapping, onChange }: MappingProps) {
  return (
    <>
      <Hint>A slice shows the window that acts under the pointer.</Hint>
      <Row>
        <CommandButtons place="local window" />
        <Button onClick={() => onChange(reset(mapping))}>Reset</Button>
      </Row>
    </>
  );
}

/** The window nearest to the curve, which gives a radiologist the same picture in familiar terms. */
export function FittedWindow({ info, histogram, mapping, onChange }: MappingProps) {
  const { name, factor } = useUnits(info);
  const fit = useMemo(() => windowOf(mapping, histogram, info), [mapping, histogram, info]);
  return (
    <>
      <Hint>
        <span data-fit>
          {`Nearest window: W ${formatValue(fit.width * factor)}, L ${formatValue(fit.center * factor)} ${name}`.trim()}
          , off by {(255 * fit.error).toFixed(1)} greys (RMS)
        </span>
      </Hint>
      <Row>
        <Button variant="outlined" onClick={() => onChange(withWindow(mapping, fit))}>
          Use as window
        </Button>
        <Button onClick={() => onChange(reset(mapping))}>Reset the curve</Button>
      </Row>
    </>
  );
}
