import DeleteIcon from '@mui/icons-material/DeleteOutlined';
import ActiveIcon from '@mui/icons-material/Visibility';
import InactiveIcon from '@mui/icons-material/VisibilityOff';
import { Box } from '@mui/material';
import { useMemo } from 'react';
import { objectsOf } from '@core/case/scenes';
import { dot } from '@core/geometry/vector';
import type { Cutaway, CutPlane } from '@core/illustration/cuts';
import { anglesOf, deepened, normalAt } from '@core/illustration/move-plane';
import { isSeen } from '@core/illustration/scene';
import { extentAlong } from '@core/surface/mesh';
import { useCase } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useBuiltObjects } from '@renderer/data/meshes';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row, Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import { ToolButton } from '@renderer/ui/tool-button';
import { chosenIndex, cutsOf, editCuts, editPlane, removePlane, useChosenPlane } from './cut-store';

interface CutObjectsProps {
  label: string;
  spared: string[];
  except?: string;
  onChange(spared: string[]): void;
}

function CutObjects({ label, spared, except, onChange }: CutObjectsProps) {
  const objects = useCase(objectsOf).filter(({ id }) => id !== except);
  return (
    <Box role="group" aria-label={label} sx={{ maxHeight: 120, overflow: 'hidden auto', pl: 0.5 }}>
      <Hint>{label}</Hint>
      {objects.map(({ id, name }) => (
        <Toggle
          key={id}
          label={name}
          checked={!spared.includes(id)}
          onChange={(cut) => onChange(cut ? spared.filter((other) => other !== id) : [...spared, id])}
        />
      ))}
    </Box>
  );
}

function PlaneControls({ planes, index }: { planes: CutPlane[]; index: number }) {
  const { point, normal, active, spared } = planes[index];
  const objects = useBuiltObjects(useCase(objectsOf));
  const [low, high] = useMemo(
    () =>
      extentAlong(
        objects.map(({ surface }) => surface),
        normal,
        4,
      ),
    [objects, normal],
  );
  // From where the plane first touches the scene.
  const depth = high - dot(point, normal);
  const [azimuth, elevation] = anglesOf(planes[index]).map((angle) => Math.round(10 * angle) / 10);
  const turn = (...angles: [number, number]): void => editPlane((plane) => ({ ...plane, normal: normalAt(...angles) }));
  return (
    <>
      <Row>
        <Box sx={{ flex: 1 }}>
          <Choice
            bare
            label="Plane"
            value={String(index)}
            options={planes.map((plane, n) => [String(n), `Plane ${n + 1}${plane.active ? '' : ' (off)'}`] as const)}
            onChange={(n) => useChosenPlane.setState({ index: Number(n), handles: true })}
          />
        </Box>
        <Box sx={{ display: 'flex' }}>
          <ToolButton
            label={`Turn the plane ${active ? 'off' : 'on'}`}
            icon={active ? <ActiveIcon /> : <InactiveIcon />}
            onClick={() => editPlane((plane) => ({ ...plane, active: !active }), 'change of a cut plane')}
          />
          <ToolButton label="Remove the plane" icon={<DeleteIcon />} onClick={() => removePlane(index)} />
        </Box>
      </Row>
      {high > low && (
        <LabelledSlider
          label="Depth (mm)"
          value={Math.round(10 * depth) / 10}
          low={0}
          high={Math.ceil(high - low)}
          step={0.5}
          onChange={(next) => editPlane((plane) => deepened(plane, next - high + dot(plane.point, plane.normal)))}
        />
      )}
      <LabelledSlider
        label="Turn (°)"
        value={azimuth}
        low={-180}
        high={180}
        step={1}
        onChange={(next) => turn(next, elevation)}
      />
      <LabelledSlider
        label="Tilt (°)"
        value={elevation}
        low={-90}
        high={90}
        step={1}
        onChange={(next) => turn(azimuth, next)}
      />
      <Row wrap>
        <CommandButtons place="plane" />
      </Row>
      <CutObjects
        label="The plane cuts"
        spared={spared}
        onChange={(next) => editPlane((plane) => ({ ...plane, spared: next }), 'change of a cut plane')}
      />
    </>
  );
}

function WindowControls({ cutaway }: { cutaway: Cutaway }) {
  const objects = useCase(objectsOf);
  const change = (patch: Partial<Cutaway>): void =>
    editCuts({ cutaway: { ...cutaway, ...patch } }, 'change of the window');
  return (
    <>
      <Row>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Choice
            label="Window onto"
            value={cutaway.focusId}
            options={objects.map(({ id, name }) => [id, name] as const)}
            onChange={(focusId) => change({ focusId })}
          />
        </Box>
        <ToolButton
          label="Close the window"
          icon={<DeleteIcon />}
          onClick={() => editCuts({ cutaway: null }, 'closing the window')}
        />
      </Row>
      {!objects.some((object) => object.id === cutaway.focusId && isSeen(object)) && (
        <Hint warning>The window is shut while its object is not shown.</Hint>
      )}
      <LabelledSlider
        label="Margin (mm)"
        value={cutaway.margin}
        low={0}
        high={60}
        step={1}
        onChange={(margin) => change({ margin })}
      />
      <CutObjects
        label="The window cuts"
        spared={cutaway.spared}
        except={cutaway.focusId}
        onChange={(spared) => change({ spared })}
      />
    </>
  );
}

/** It comes with the first cut, which the tool bar makes. */
export function CutsSection() {
  const [{ planes, cutaway }, chosen] = [useCase(cutsOf), useChosenPlane()];
  const index = useCase((doc) => chosenIndex(doc, chosen));
  if (index < 0 && !cutaway) return null;
  return (
    <Section title="Cuts">
      {index >= 0 && <PlaneControls planes={planes} index={index} />}
      {cutaway && <WindowControls cutaway={cutaway} />}
    </Section>
  );
}
