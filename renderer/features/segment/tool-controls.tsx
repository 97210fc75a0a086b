import { Button } from '@mui/material';
import { useShallow } from 'zustand/shallow';
import { chosenSegment } from '@core/case/segments';
import type { Range } from '@core/process/steps';
import { lengthUnit } from '@core/view/units';
import { useCase, useUnits } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useVolume } from '@renderer/data/volumes';
import { useApp } from '@renderer/state/app';
import { reportError } from '@renderer/state/messages';
import { Toggle } from '@renderer/ui/choice';
import { NumberField } from '@renderer/ui/fields';
import { Hint, Row } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { retune, startGrowth } from './grow';
import { takeSingleBone } from './operations';
import { addCorner, closeOutline, dab } from './paint';
import { crosshairOf, stop, useSegmenting } from './store';
import { addStroke } from './strokes';

const MOST_MARGIN = 10;

function RangeControls({ handle }: { handle: ViewHandle }) {
  const { view, info } = handle;
  const { range, margin = 0 } = useCase((doc) => chosenSegment(doc, info.id)) ?? {};
  const [autoRange, running] = useSegmenting(useShallow((state) => [state.autoRange, state.running !== null]));
  const histogram = useVolume(info, view.time)?.histogram;
  const { name, factor } = useUnits(info);
  if (!histogram) return null;
  const [low, high] = [range?.low ?? histogram.minimum, range?.high ?? histogram.maximum];
  const setRange = (end: keyof Range, shown: number): void => {
    const value = shown / factor;
    // An end that passes the other opens it, so that a new range can be typed in either order.
    const passed = end === 'low' ? value > high && { high: null } : value < low && { low: null };
    useSegmenting.setState({ autoRange: false });
    retune(info, (segment) => ({ range: { low: null, high: null, ...segment.range, ...passed, [end]: value } })).catch(
      reportError,
    );
  };
  const inUnits = name && ` (${name})`;
  return (
    <>
      <Row>
        <NumberField label={`From${inUnits}`} value={low * factor} onChange={(value) => setRange('low', value)} />
        <NumberField label={`To${inUnits}`} value={high * factor} onChange={(value) => setRange('high', value)} />
        <NumberField
          label="± voxels"
          value={margin}
          low={-MOST_MARGIN}
          high={MOST_MARGIN}
          step={1}
          onChange={(voxels) => void retune(info, () => ({ margin: Math.round(voxels) })).catch(reportError)}
        />
      </Row>
      <Toggle
        label="Take the range from the seed"
        checked={autoRange}
        onChange={(on) => useSegmenting.setState({ autoRange: on })}
      />
      <Row wrap>
        {/* One button for both, so that the keyboard's focus is on Stop while it grows. */}
        <Button
          color={running ? 'warning' : 'primary'}
          onClick={running ? stop : () => void startGrowth(info, view.time, crosshairOf(handle)).catch(reportError)}
        >
          {running ? 'Stop' : 'Seed at the crosshair'}
        </Button>
        <Button disabled={!range || running} onClick={() => void startGrowth(info, view.time, null).catch(reportError)}>
          All in range
        </Button>
      </Row>
    </>
  );
}

function BrushControls({ handle }: { handle: ViewHandle }) {
  const [radius, flat] = useSegmenting(useShallow((state) => [state.radius, state.flat]));
  return (
    <>
      <LabelledSlider
        label={`Brush radius (${lengthUnit(handle.info)})`}
        value={radius}
        low={0.5}
        high={60}
        logarithmic
        onChange={(next) => useSegmenting.setState({ radius: next })}
      />
      <Toggle
        label="Paint only the shown slice"
        checked={flat}
        onChange={(on) => useSegmenting.setState({ flat: on })}
      />
      <Row>
        <Button onClick={() => dab(handle, crosshairOf(handle))}>Paint at the crosshair</Button>
      </Row>
    </>
  );
}

function ScissorsControls({ handle }: { handle: ViewHandle }) {
  const corners = useSegmenting(({ outline }) => (outline?.viewId === handle.id ? outline.corners.length : 0));
  return (
    <>
      <Hint>Draw an outline in a 3D view, or pan it with Shift and the arrows and add corners at its middle.</Hint>
      <Row wrap>
        <Button disabled={handle.view.plane !== '3d'} onClick={() => addCorner(handle)}>
          Add a corner
        </Button>
        <Button disabled={corners < 3} onClick={() => closeOutline(handle)}>
          Close the outline
        </Button>
      </Row>
    </>
  );
}

function StrokeControls({ handle }: { handle: ViewHandle }) {
  const inside = useApp(({ tool }) => tool === 'inside');
  return (
    <>
      <Hint>Click or draw inside the organ or tumour, and then outside wherever the result takes too much.</Hint>
      <Row>
        <Button onClick={() => addStroke(handle, { inside, points: [crosshairOf(handle)] })}>
          Mark at the crosshair
        </Button>
      </Row>
    </>
  );
}

function SplitControls({ handle }: { handle: ViewHandle }) {
  return (
    <>
      <Hint>Click on a bone. Where it takes too little or too much, mend it with Mark inside and Mark outside.</Hint>
      <Row>
        <Button onClick={() => void takeSingleBone(handle, crosshairOf(handle)).catch(reportError)}>
          Split at the crosshair
        </Button>
      </Row>
    </>
  );
}

const CONTROLS: Partial<Record<string, typeof RangeControls | typeof BrushControls>> = {
  inside: StrokeControls,
  outside: StrokeControls,
  'single-bone': SplitControls,
  brush: BrushControls,
  scissors: ScissorsControls,
};

export function ToolControls({ handle }: { handle: ViewHandle }) {
  const tool = useApp((state) => state.tool);
  const Controls = CONTROLS[tool] ?? RangeControls;
  return (
    <>
      <Row wrap>
        <CommandButtons place="segment" />
      </Row>
      <Controls handle={handle} />
    </>
  );
}
