import { Button, Typography } from '@mui/material';
import { Fragment } from 'react';
import { sceneOf, shownFrame } from '@core/case/scenes';
import {
  ATTRIBUTES,
  CHOICES,
  onGround,
  PARAMETERS,
  SHADING_PRESETS,
  withPreset,
  type AttributeName,
  type ChoiceName,
  type ParameterName,
  type Shading,
  type ShadingPreset,
} from '@core/illustration/shading';
import { isSame } from '@core/memo';
import { activeCase, editActive, useCase } from '@renderer/case/store';
import { withUsualShading } from '@renderer/case/surfaces';
import { runCommand } from '@renderer/commands/registry';
import { Choice } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import { editScene } from './store';

const NAMES = Object.keys(PARAMETERS) as ParameterName[];

function setAttribute(name: AttributeName, value: number): void {
  const { attributes, shading } = sceneOf(activeCase());
  editScene({
    attributes: { ...attributes, [name]: value },
    shading: { ...shading, ...ATTRIBUTES[name].sets(value, shading.ground) },
  });
}

function AttributeSlider({ name }: { name: AttributeName }) {
  const value = useCase((doc) => sceneOf(doc).attributes[name]);
  return (
    <LabelledSlider
      label={ATTRIBUTES[name].label}
      value={value}
      low={0}
      high={1}
      step={0.01}
      onChange={(next) => setAttribute(name, next)}
    />
  );
}

function ParameterSlider({ name }: { name: ParameterName }) {
  const value = useCase((doc) => sceneOf(doc).shading[name]);
  const parameter = PARAMETERS[name];
  return (
    <LabelledSlider
      label={'unit' in parameter ? `${parameter.label} (${parameter.unit})` : parameter.label}
      value={value}
      low={parameter.min}
      high={parameter.max}
      onChange={(next) => editScene({ shading: { ...sceneOf(activeCase()).shading, [name]: next } })}
    />
  );
}

function ShadingChoice({ name }: { name: ChoiceName }) {
  const value = useCase((doc) => sceneOf(doc).shading[name]);
  const choose = (option: string): void => {
    const { shading, attributes } = sceneOf(activeCase());
    const chosen: Shading = { ...shading, [name]: option };
    editScene({ shading: name === 'ground' ? onGround(shading, chosen.ground, attributes) : chosen });
  };
  return <Choice<string> {...CHOICES[name]} value={value} onChange={choose} />;
}

const PRESETS = Object.keys(SHADING_PRESETS) as ShadingPreset[];

function PresetChoice() {
  const shading = useCase((doc) => sceneOf(doc).shading);
  return (
    <Choice
      label="Preset"
      value={PRESETS.find((preset) => isSame(withPreset(shading, preset), shading)) ?? ''}
      placeholder="Your own"
      options={PRESETS.map((preset) => [preset, SHADING_PRESETS[preset].label] as const)}
      onChange={(preset) => runCommand(`illustrate.shading.${preset}`)}
    />
  );
}

export function ShadingSection() {
  return (
    <Section title="Shading">
      {(Object.keys(ATTRIBUTES) as AttributeName[]).map((name) => (
        <AttributeSlider key={name} name={name} />
      ))}
      <PresetChoice />
      <ShadingChoice name="ground" />
      <Section nested folded title="Advanced">
        <ShadingChoice name="edgeFilter" />
        <ShadingChoice name="equations" />
        {NAMES.map((name, at) => (
          <Fragment key={name}>
            {(at === 0 || PARAMETERS[NAMES[at - 1]].group !== PARAMETERS[name].group) && (
              <Typography sx={{ fontSize: 12, fontWeight: 600, mt: 0.5 }}>{PARAMETERS[name].group}</Typography>
            )}
            <ParameterSlider name={name} />
          </Fragment>
        ))}
        <Button onClick={() => editActive((doc) => withUsualShading(doc, shownFrame(doc)), 'resetting the shading')}>
          Reset the shading
        </Button>
      </Section>
    </Section>
  );
}
