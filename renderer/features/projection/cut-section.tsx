import { Button } from '@mui/material';
import { viewDirection } from '@core/geometry/camera';
import { boundingSphere } from '@core/geometry/grid';
import { directionLetters } from '@core/geometry/planes';
import { addScaled, dot, normalize, scale, subtract, vectorOf } from '@core/geometry/vector';
import type { Projection } from '@core/projection/projection';
import { lengthUnit } from '@core/view/units';
import { CommandButtons } from '@renderer/commands/controls';
import { useVolume } from '@renderer/data/volumes';
import { Toggle } from '@renderer/ui/choice';
import { Row, Section } from '@renderer/ui/section';
import { LabelledSlider, RangeSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';

const SIDES: Partial<Record<string, string>> = { L: 'Left', R: 'Right', A: 'Front', P: 'Back', S: 'Head', I: 'Feet' };
const WHOLE = { low: [0, 0, 0], high: [1, 1, 1] } as const;

/** Crop box, clip plane and the CT table. */
export function CutSection({ handle: { view, info, change } }: { handle: ViewHandle }) {
  const { projection } = view;
  const { clip } = projection;
  // Finding the table takes the whole volume in memory.
  const held = useVolume(info, view.time)?.held ?? true;
  const crop = projection.crop ?? WHOLE;
  const { grid } = info.layout;
  const { center, radius } = boundingSphere(grid);
  const set = (part: Partial<Projection>): void => change({ projection: { ...projection, ...part } });
  const facingView = { point: clip?.point ?? center, normal: scale(viewDirection(view.camera), -1) };
  const endsOf = (axis: number): [string, string] => {
    const side = (sense: number) =>
      info.positioned ? SIDES[directionLetters(normalize(scale(grid.axes[axis], sense)))[0]] : undefined;
    return [side(-1) ?? `${'XYZ'[axis]} low`, side(1) ?? 'high'];
  };
  const setCrop = (axis: number, [low, high]: [number, number]): void => {
    const next = {
      low: vectorOf((n) => (n === axis ? low : crop.low[n])),
      high: vectorOf((n) => (n === axis ? high : crop.high[n])),
    };
    set({ crop: JSON.stringify(next) === JSON.stringify(WHOLE) ? null : next });
  };
  return (
    <Section title="Crop and clip">
      {held && (info.units === 'HU' || info.modality === 'CT') && (
        <Toggle label="Remove the table" checked={view.hideTable} onChange={(hideTable) => change({ hideTable })} />
      )}
      {held && (
        <Row>
          <CommandButtons place="cutting" />
        </Row>
      )}
      {[0, 1, 2].map((axis) => {
        const [from, to] = endsOf(axis);
        return (
          <RangeSlider
            key={axis}
            label={`${from} – ${to}`}
            names={[`Crop from ${from}`, `Crop from ${to}`]}
            value={[crop.low[axis], crop.high[axis]]}
            onChange={(range) => setCrop(axis, range)}
          />
        );
      })}
      <Row>
        <Toggle label="Clip plane" checked={clip !== null} onChange={(on) => set({ clip: on ? facingView : null })} />
        {clip && <Button onClick={() => set({ clip: facingView })}>Face the view</Button>}
        {projection.crop && <Button onClick={() => set({ crop: null })}>Uncrop</Button>}
      </Row>
      {clip && (
        <LabelledSlider
          label={`Clip depth (${lengthUnit(info)})`}
          value={dot(subtract(center, clip.point), clip.normal)}
          low={-Math.ceil(radius)}
          high={Math.ceil(radius)}
          step={1}
          onChange={(depth) => set({ clip: { ...clip, point: addScaled(center, clip.normal, -depth) } })}
        />
      )}
    </Section>
  );
}
