import { Button } from '@mui/material';
import { useState } from 'react';
import { seriesOf } from '@core/case/case';
import type { SceneObject } from '@core/illustration/scene';
import type { SeriesInfo } from '@core/study/series';
import { formatValue } from '@core/numbers';
import { MOST_TRIANGLES, type Recipe, type ThresholdSource } from '@core/surface/recipe';
import { readViewOf } from '@renderer/case/segments';
import { useCase, useUnits } from '@renderer/case/store';
import { remakeSurface } from '@renderer/case/surfaces';
import { useIsCt } from '@renderer/data/is-ct';
import { useMeshesOf } from '@renderer/data/meshes';
import { Choice, Toggle } from '@renderer/ui/choice';
import { NumberField, TextEntry } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';

const REGIONS = {
  all: 'Everything',
  patient: 'Without the table',
  interior: 'Inside the body',
  body: 'Body as a solid',
};
const PARTS = { all: 'All', large: 'No specks or cavities', largest: 'The largest' };

interface ThresholdProps {
  info: SeriesInfo;
  source: ThresholdSource;
  onChange(source: ThresholdSource): void;
}

function ThresholdControls({ info, source, onChange }: ThresholdProps) {
  const { name, factor } = useUnits(info);
  const isCt = useIsCt(info);
  const change = (patch: Partial<ThresholdSource>): void => onChange({ ...source, ...patch });
  const crop = useCase((doc) => readViewOf(doc, info.id).crop) ?? source.crop;
  /** An empty field sets no bound. */
  const bound = (part: 'low' | 'high' | 'core', label: string) => (
    <TextEntry
      label={name ? `${label} (${name})` : label}
      value={source[part] === null ? '' : formatValue(source[part] * factor)}
      onChange={(text) => {
        const value = Number(text.replace(',', '.').replace('−', '-')) / factor;
        if (Number.isFinite(value)) change({ [part]: text.trim() ? value : null });
      }}
    />
  );
  return (
    <>
      <Row>
        {bound('low', 'From')}
        {bound('high', 'To')}
      </Row>
      {source.low !== null && source.high !== null && (
        <LabelledSlider
          label="Margin round higher values (mm)"
          value={source.margin}
          low={0}
          high={5}
          step={0.5}
          onChange={(margin) => change({ margin })}
        />
      )}
      {source.margin > 0 && source.high !== null && (
        <Hint warning>
          A vessel that is brighter than this range, or lies beside bone or calcium, looks cut or narrowed.
        </Hint>
      )}
      {bound('core', 'Only close to values above')}
      {isCt && (
        <Choice label="Region" value={source.region} options={REGIONS} onChange={(region) => change({ region })} />
      )}
      <Toggle
        label="Crop box of the 3D view"
        disabled={!crop}
        checked={source.crop !== null}
        onChange={(on) => change({ crop: on ? crop : null })}
      />
      <LabelledSlider
        label="Denoise (mm)"
        value={source.denoise}
        low={0}
        high={2}
        step={0.1}
        onChange={(denoise) => change({ denoise })}
      />
      <LabelledSlider
        label="Close pores (mm)"
        value={source.closing}
        low={0}
        high={6}
        step={0.5}
        onChange={(closing) => change({ closing })}
      />
    </>
  );
}

/** How the mesh is made. Changes wait for Apply, since making one takes seconds. */
export function RecipeControls({ object }: { object: SceneObject }) {
  const [draft, setDraft] = useState<Recipe | null>(null);
  const recipe = draft ?? object.recipe;
  const { source, keep, without } = recipe;
  const change = (patch: Partial<Recipe>): void => setDraft({ ...recipe, ...patch });
  const info = useCase((doc) => (source.kind === 'threshold' ? seriesOf(doc, source.seriesId) : undefined));
  const applied = useMeshesOf([object])[0]?.smoothing ?? 0;
  const changed = draft !== null && JSON.stringify(draft) !== JSON.stringify(object.recipe);
  return (
    <Section nested title="Surface">
      {info && source.kind === 'threshold' && (
        <ThresholdControls info={info} source={source} onChange={(next) => change({ source: next })} />
      )}
      <Choice
        label="Parts"
        placeholder="The clicked one"
        value={typeof keep === 'string' ? keep : ''}
        options={PARTS}
        onChange={(next) => change({ keep: next })}
      />
      {without.length > 0 && (
        <Button onClick={() => void remakeSurface(object, { ...recipe, without: [] })}>
          Restore the removed parts
        </Button>
      )}
      <LabelledSlider
        label="Smoothing (mm)"
        value={recipe.smoothing ?? applied}
        low={0}
        high={10}
        step={0.1}
        onChange={(smoothing) => change({ smoothing })}
      />
      <NumberField
        label="Triangles, at most about"
        value={recipe.triangles ?? MOST_TRIANGLES}
        low={100}
        high={MOST_TRIANGLES}
        onChange={(triangles) => change({ triangles: Math.round(triangles) })}
      />
      <Row>
        <Button variant="contained" disabled={!changed} onClick={() => void remakeSurface(object, recipe)}>
          Apply
        </Button>
        <Button disabled={!changed} onClick={() => setDraft(null)}>
          Revert
        </Button>
      </Row>
    </Section>
  );
}
