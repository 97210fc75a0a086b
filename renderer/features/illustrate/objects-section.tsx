import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import VisibleIcon from '@mui/icons-material/Visibility';
import HiddenIcon from '@mui/icons-material/VisibilityOff';
import { Box, Button, ButtonBase } from '@mui/material';
import { remove, seriesOf } from '@core/case/case';
import { objectsOf, sceneOf, selectedObject } from '@core/case/scenes';
import { screenOf, select } from '@core/case/screen';
import { isInked, MARK_NAMES, MARKS, withMarks } from '@core/illustration/marks';
import type { SceneObject } from '@core/illustration/scene';
import { sourceText, volumeText } from '@core/print/object-text';
import { presetAmong, PRESETS } from '@core/segment/presets';
import { editActive, useCase } from '@renderer/case/store';
import { remakeMesh, useMeshesOf } from '@renderer/data/meshes';
import { Choice, Toggle } from '@renderer/ui/choice';
import { TextEntry } from '@renderer/ui/fields';
import { Hint, Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import { ToolButton } from '@renderer/ui/tool-button';
import { serialOf } from '@renderer/views/cast/embedded-geometry';
import { RecipeControls } from './recipe-controls';
import { Sources } from './sources';
import { editObject, STYLE_NAMES } from './store';

const CHANNEL_NAMES = { brightness: 'Brightness', saturation: 'Saturation', hue: 'Hue', transparency: 'Transparency' };

function ObjectRow({ object, selected }: { object: SceneObject; selected: boolean }) {
  const { id, name, colour, visible } = object;
  const [built] = useMeshesOf([object]);
  return (
    <Box
      role="listitem"
      sx={{
        display: 'flex',
        alignItems: 'center',
        pl: 0.5,
        borderRadius: 1,
        bgcolor: selected ? 'action.selected' : undefined,
      }}
    >
      <input
        type="color"
        aria-label={`Colour of ${name}`}
        value={colour}
        onChange={(event) => editObject(object, { colour: event.target.value })}
        style={{ width: 24, height: 24, padding: 0, border: 0, background: 'none', flex: 'none' }}
      />
      <ButtonBase
        aria-label={`Select ${name}`}
        aria-pressed={selected}
        onClick={() => editActive((doc) => select(doc, { object: id }))}
        sx={{
          flex: 1,
          minWidth: 0,
          display: 'block',
          p: 0.75,
          font: 'inherit',
          textAlign: 'left',
          overflow: 'hidden',
          textOverflow: 'ellipsis',
          whiteSpace: 'nowrap',
        }}
      >
        {name}
      </ButtonBase>
      {built === null && <Button onClick={() => remakeMesh(object)}>Make again</Button>}
      <ToolButton
        label={`${visible ? 'Hide' : 'Show'} ${name}`}
        icon={visible ? <VisibleIcon /> : <HiddenIcon />}
        onClick={() => editObject(object, { visible: !visible })}
      />
      <ToolButton
        label={`Remove ${name}`}
        icon={<DeleteIcon />}
        onClick={() => editActive((doc) => remove(doc, 'scene-object', id), `removing ${name}`)}
      />
    </Box>
  );
}

export function ObjectsSection() {
  const objects = useCase(objectsOf);
  const selected = useCase(selectedObject);
  if (objects.length === 0) return null;
  return (
    <Section title="Objects">
      <Box role="list" sx={{ maxHeight: 190, overflowY: 'auto' }}>
        {objects.map((object) => (
          <ObjectRow key={object.id} object={object} selected={object === selected} />
        ))}
      </Box>
      <Sources />
    </Section>
  );
}

function MarkChoice({ object }: { object: SceneObject }) {
  const [objects, distinct] = [useCase(objectsOf), useCase((doc) => sceneOf(doc).distinctMarks)];
  const unchosen = objects.map((other) => (other.id === object.id ? { ...other, mark: null } : other));
  const given = withMarks(unchosen, distinct).find(({ id }) => id === object.id)?.mark ?? 'dots';
  return (
    <Choice
      label="Mark"
      value={object.mark ?? 'automatic'}
      options={[
        ['automatic', `Automatic: ${MARKS[given].label.toLowerCase()}`],
        ...MARK_NAMES.map((mark) => [mark, MARKS[mark].label] as const),
      ]}
      onChange={(mark) => editObject(object, { mark: mark === 'automatic' ? null : mark })}
    />
  );
}

export function SelectedSection({ object }: { object: SceneObject }) {
  const change = (patch: Partial<SceneObject>): void => editObject(object, patch);
  const { surface, millilitres } = useMeshesOf([object])[0] ?? {};
  const origin = useCase((doc) => sourceText(object, doc, false));
  const scaled = useCase((doc) => seriesOf(doc, screenOf(doc).focusId)?.calibration !== 'none');
  const preset = presetAmong((object.recipe.source.kind === 'mask' && object.recipe.source.origin?.methods) || []);
  return (
    <Section title="Selected object">
      <TextEntry bare label="Name" value={object.name} onChange={(name) => name.trim() && change({ name })} />
      <Choice label="Style" value={object.style} options={STYLE_NAMES} onChange={(style) => change({ style })} />
      {isInked(object) && <MarkChoice object={object} />}
      {object.style === 'colour' && (
        <Choice
          label="Shading sets"
          value={object.channel}
          options={CHANNEL_NAMES}
          onChange={(channel) => change({ channel })}
        />
      )}
      <LabelledSlider
        label="Opacity"
        value={object.opacity}
        low={0}
        high={1}
        step={0.01}
        onChange={(opacity) => change({ opacity })}
      />
      <LabelledSlider
        label="Importance"
        value={object.importance}
        low={0}
        high={1}
        step={0.01}
        onChange={(importance) => change({ importance })}
      />
      <Toggle label="Outline on the slices" checked={object.onSlices} onChange={(onSlices) => change({ onSlices })} />
      <Hint>{[scaled && volumeText(millilitres), `From ${origin}`].filter(Boolean).join(' · ')}</Hint>
      {preset && <Hint>{PRESETS[preset].caveat}</Hint>}
      {surface && (
        <Hint warning={!surface.closed}>
          {(surface.indices.length / 3).toLocaleString('en')} triangles
          {surface.closed ? '' : '; the mesh is not closed'}
        </Hint>
      )}
      <RecipeControls key={`${object.id} ${serialOf(object.recipe)}`} object={object} />
    </Section>
  );
}
