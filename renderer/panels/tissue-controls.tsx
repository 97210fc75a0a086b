import { useState } from 'react';
import { sceneOf } from '@core/tone/curve';
import { localPartOf } from '@core/tone/mapping';
import { tissuesOf } from '@core/tone/operators/tissues';
import { shownRange, type Tissue } from '@core/tone/tissues';
import { useUnits } from '@renderer/case/store';
import { Choice } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { MappingProps } from './mapping-props';

/** The window and the share of one tissue at a time. */
export function TissueControls({ info, histogram, mapping, onChange }: MappingProps) {
  const { name, factor } = useUnits(info);
  const scene = sceneOf(histogram, info, mapping.signed);
  const tissues = tissuesOf(mapping.controls, scene);
  const [chosen, setChosen] = useState(1);
  const index = Math.min(chosen, tissues.length - 1);
  const tissue = tissues[index];
  const set = (part: Partial<Tissue>): void =>
    onChange({ ...mapping, controls: { ...mapping.controls, tissues: tissues.with(index, { ...tissue, ...part }) } });
  const [low, high] = shownRange(scene).map((value) => value * factor);
  const unit = name && ` (${name})`;
  const widthSlider = (label: string, part: 'width' | 'ownWidth') => (
    <LabelledSlider
      label={label + unit}
      value={tissue[part] * factor}
      low={(high - low) / 100}
      high={2 * (high - low)}
      logarithmic
      onChange={(width) => set({ [part]: width / factor })}
    />
  );
  return (
    <Section title="Tissues" nested folded={localPartOf(mapping) !== undefined}>
      <Choice
        label="Tissue"
        value={String(index)}
        options={tissues.map((each, n) => [String(n), each.name] as const)}
        onChange={(n) => setChosen(Number(n))}
      />
      <LabelledSlider
        label={`Tissue level${unit}`}
        value={tissue.center * factor}
        {...{ low, high }}
        onChange={(center) => set({ center: center / factor })}
      />
      {widthSlider('Tissue width', 'width')}
      <LabelledSlider
        label="Its share of the greys"
        value={tissue.share}
        low={0.01}
        high={1}
        onChange={(share) => set({ share })}
      />
      {localPartOf(mapping) && widthSlider('Width for its detail', 'ownWidth')}
    </Section>
  );
}
