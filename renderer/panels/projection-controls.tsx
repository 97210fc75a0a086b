import { LinearProgress } from '@mui/material';
import { boundingSphere } from '@core/geometry/grid';
import { maximumTransfer } from '@core/projection/presets';
import { isCinematic, modeOf, MODES, type DepthWeight, type Mode, type Projection } from '@core/projection/projection';
import { lengthUnit } from '@core/view/units';
import { useVolume } from '@renderer/data/volumes';
import { useUnits } from '@renderer/case/store';
import { Choice, Toggle } from '@renderer/ui/choice';
import { Hint, Row } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { TransferPresets } from './transfer/presets';
import { useModeChoice } from './use-mode-choice';

/** The modes that a view offers, with their names. A layer database has no voxels to cast rays through. */
function modeOptions(is3d: boolean, layersOnly: boolean): [Mode, string][] {
  return MODES.flatMap((mode) => {
    const { name, sliceViewName, thin, layerDefines } = modeOf({ mode });
    if (!is3d) return sliceViewName ? [[mode, sliceViewName]] : [];
    return thin || (layersOnly && !layerDefines) ? [] : [[mode, name]];
  });
}

function DepthControls({ weight, onChange }: { weight: DepthWeight; onChange(weight: DepthWeight): void }) {
  const { shape, start, end, density } = weight;
  const set = (part: Partial<DepthWeight>): void => onChange({ ...weight, ...part });
  return (
    <>
      <Choice
        label="Weighting"
        value={shape}
        options={{ linear: 'Linear', exp: 'Exponential', exp2: 'Exponential, squared' }}
        onChange={(next) => set({ shape: next })}
      />
      {shape === 'linear' ? (
        <>
          <LabelledSlider
            label="Fading starts at depth"
            value={start}
            low={0}
            high={1}
            onChange={(next) => set({ start: next, end: Math.max(end, next + 0.01) })}
          />
          <LabelledSlider
            label="Fading ends at depth"
            value={end}
            low={0.01}
            high={3}
            onChange={(next) => set({ end: next, start: Math.min(start, next - 0.01) })}
          />
        </>
      ) : (
        <LabelledSlider label="Density" value={density} low={0} high={5} onChange={(next) => set({ density: next })} />
      )}
    </>
  );
}

/** The mode, and the controls that this mode has. */
export function ProjectionControls({ handle }: { handle: ViewHandle }) {
  const { view, info, change } = handle;
  const { projection, plane } = view;
  const { slab, transfer } = projection;
  const mode = modeOf(projection);
  const data = useVolume(info, view.time);
  const histogram = data?.complete ? data.histogram : null;
  const units = useUnits(info);
  const set = (part: Partial<Projection>): void => change({ projection: { ...projection, ...part } });
  const { awaited, choose } = useModeChoice(handle, data);
  const options = modeOptions(plane === '3d', Boolean(data?.database));
  return (
    <>
      <Choice
        label="Mode"
        value={awaited ?? projection.mode}
        options={options}
        disabled={!histogram}
        onChange={(next) => void choose(next)}
      />
      {awaited && (
        <div role="status" data-state="moving">
          <Hint>Measuring blood and bone, and looking for the table…</Hint>
          <LinearProgress aria-label="Measuring" />
        </div>
      )}
      {plane === '3d' && mode.hint && <Hint>{mode.hint}</Hint>}
      {slab !== null && (
        <LabelledSlider
          label={`Slab thickness (${lengthUnit(info)})`}
          value={slab}
          low={1}
          high={Math.max(20, Math.ceil(boundingSphere(info.layout.grid).radius))}
          step={1}
          onChange={(next) => set({ slab: next })}
        />
      )}
      {mode.takesDepthWeight && (
        <DepthControls weight={projection.depthWeight} onChange={(depthWeight) => set({ depthWeight })} />
      )}
      {histogram && mode.takesThreshold && (
        <LabelledSlider
          label={units.name ? `Threshold (${units.name})` : 'Threshold'}
          value={projection.threshold * units.factor}
          low={histogram.minimum * units.factor}
          high={histogram.maximum * units.factor}
          onChange={(next) => set({ threshold: next / units.factor })}
        />
      )}
      {histogram && plane === '3d' && mode.transfer === 'optional' && (
        <Toggle
          label="Classify by a transfer function"
          checked={transfer !== null}
          onChange={(on) => set({ toneFirst: false, transfer: on ? maximumTransfer(info, histogram) : null })}
        />
      )}
      {histogram && transfer && <TransferPresets handle={handle} histogram={histogram} />}
      {mode.takesLighting && (
        <Row>
          <Toggle label="Lighting" checked={projection.lighting} onChange={(lighting) => set({ lighting })} />
          <Toggle
            label="Cinematic"
            checked={isCinematic(projection)}
            onChange={(cinematic) => set({ lighting: true, cinematic })}
          />
        </Row>
      )}
    </>
  );
}
