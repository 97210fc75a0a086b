import { magnitudeWindow, windowBetween } from '@core/tone/defaults';
import { localPartOf, operatorOf, usesStatistics, type Mapping } from '@core/tone/mapping';
import { windowOf } from '@core/tone/windowing';
import { useUnits } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { Row } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { MappingProps } from './mapping-props';
import { RegionFit } from './region-fit';

/** What few need: the curve's range and average, a threshold, and signed values. */
export function MoreControls(props: MappingProps) {
  const { info, histogram, mapping, onChange } = props;
  const { name, factor } = useUnits(info);
  const { range, threshold, signed } = mapping;
  const set = (part: Partial<Mapping>): void => onChange({ ...mapping, ...part });
  const magnitude = Math.max(-histogram.minimum, histogram.maximum);
  const [lowest, highest] = signed ? [0, magnitude] : [histogram.minimum, histogram.maximum];
  const unit = name && ` (${name})`;

  const confine = (): void => {
    const { center, width } = windowOf(mapping, histogram, info);
    const [low, high] = [Math.max(lowest, center - width), Math.min(highest, center + width)];
    set({ shift: null, range: high > low ? [low, high] : [lowest, highest] });
  };
  const setSigned = (on: boolean): void =>
    set({
      signed: on,
      range: null,
      shift: null,
      threshold: on ? magnitude / 4 : null,
      voiTable: null,
      colourMap: on ? 'diverging' : 'grey',
      window: on ? magnitudeWindow(histogram) : windowBetween(histogram.minimum, histogram.maximum),
    });

  return (
    <>
      {!operatorOf(mapping).isWindow && (
        <LabelledSlider
          label="Gain"
          value={mapping.gain}
          low={0.25}
          high={4}
          logarithmic
          onChange={(gain) => set({ gain })}
        />
      )}
      {usesStatistics(mapping) && (
        <>
          <Choice
            label="Average of"
            value={mapping.average}
            options={{
              foreground: 'The foreground',
              volume: 'The whole volume',
              ...(mapping.regionAverage !== null && { region: 'The fitted region' }),
            }}
            onChange={(average) => set({ average })}
          />
          <RegionFit {...props} />
          <Toggle
            label="Confine the curve to a range"
            checked={range !== null}
            onChange={(on) => (on ? confine() : set({ range: null }))}
          />
          {range && (
            <Row>
              <NumberField
                label={`From${unit}`}
                value={range[0] * factor}
                onChange={(low) => set({ range: [low / factor, range[1]] })}
              />
              <NumberField
                label={`To${unit}`}
                value={range[1] * factor}
                onChange={(high) => set({ range: [range[0], high / factor] })}
              />
            </Row>
          )}
        </>
      )}
      {(histogram.minimum < 0 || signed) && !localPartOf(mapping) && (
        <Toggle label="Signed values, around zero" checked={signed} onChange={setSigned} />
      )}
      <Toggle
        label="Hide values under a threshold"
        checked={threshold !== null}
        onChange={(on) => set({ threshold: on ? lowest + (highest - lowest) / 4 : null })}
      />
      {threshold !== null && (
        <LabelledSlider
          label={`Hide under${unit}`}
          value={threshold * factor}
          low={lowest * factor}
          high={highest * factor}
          onChange={(value) => set({ threshold: value / factor })}
        />
      )}
    </>
  );
}
