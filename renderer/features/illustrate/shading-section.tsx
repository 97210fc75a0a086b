import { Button, Typography } from '@mui/material';
import { Fragment } from 'react';
import { sceneOf, shownFrame } from '@core/case/scenes';
import { ATTRIBUTES, PARAMETERS, type AttributeName, type ParameterName } from '@core/illustration/shading';
import { activeCase, editActive, useCase } from '@renderer/case/store';
import { withUsualShading } from '@renderer/case/surfaces';
import { Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import { editScene } from './store';

const NAMES = Object.keys(PARAMETERS) as ParameterName[];

function setAttribute(name: AttributeName, value: number): void {
  const { attributes, shading } = sceneOf(activeCase());
  editScene({ attributes: { ...attributes, [name]: value }, shading: { ...shading, ...ATTRIBUTES[name].sets(value) } });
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

export function ShadingSection() {
  return (
    <Section title="Shading">
      {(Object.keys(ATTRIBUTES) as AttributeName[]).map((name) => (
        <AttributeSlider key={name} name={name} />
      ))}
      <Section nested folded title="Advanced">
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
