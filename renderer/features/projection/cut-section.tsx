import { boundingSphere } from '@core/geometry/grid';
import { dot, subtract } from '@core/geometry/vector';
import { deepened } from '@core/illustration/move-plane';
import { WHOLE, withRange } from '@core/projection/crop';
import { TAKES_ANATOMY } from '@core/projection/ct-survey';
import { modeOf } from '@core/projection/projection';
import { lengthUnit } from '@core/view/units';
import { CommandButtons } from '@renderer/commands/controls';
import { useCtSurvey } from '@renderer/data/ct-surveys';
import { useVolume } from '@renderer/data/volumes';
import { Toggle } from '@renderer/ui/choice';
import { Hint, Row, Section } from '@renderer/ui/section';
import { LabelledSlider, RangeSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { canHideTable } from './commands';
import { changeProjection, facingClip, sideName } from './cutting';

/** Crop box, clip plane and the CT table. */
export function CutSection({ handle }: { handle: ViewHandle }) {
  const { view, info, change } = handle;
  const { clip } = view.projection;
  const data = useVolume(info, view.time);
  const held = data?.held ?? true;
  const table = useCtSurvey(view.hideTable || modeOf(view.projection).opaque ? data : null)?.table;
  const doubtful = table?.takesAnatomy && (table.found || view.hideTable);
  const crop = view.projection.crop ?? WHOLE;
  const { center, radius } = boundingSphere(info.layout.grid);
  const depth = clip ? dot(subtract(center, clip.point), clip.normal) : 0;
  return (
    <Section title="Crop and clip">
      {canHideTable(handle) && (
        <Toggle label="Remove the table" checked={view.hideTable} onChange={(hideTable) => change({ hideTable })} />
      )}
      {doubtful && <Hint>{TAKES_ANATOMY}</Hint>}
      <Row wrap>
        {held && <CommandButtons place="cutting" />}
        <CommandButtons place="crop" />
      </Row>
      {[0, 1, 2].map((axis) => {
        const [from, to] = [sideName(info, axis, 'low'), sideName(info, axis, 'high')];
        return (
          <RangeSlider
            key={axis}
            label={`${from} – ${to}`}
            names={[`Crop from ${from}`, `Crop from ${to}`]}
            value={[crop.low[axis], crop.high[axis]]}
            onChange={(range) => changeProjection(handle, { crop: withRange(crop, axis, range) })}
          />
        );
      })}
      <Toggle
        label="Clip plane"
        checked={clip !== null}
        onChange={(on) => changeProjection(handle, { clip: on ? facingClip(handle) : null })}
      />
      {clip && (
        <>
          <Row wrap>
            <CommandButtons place="clip" />
          </Row>
          <LabelledSlider
            label={`Clip depth (${lengthUnit(info)})`}
            value={depth}
            low={-Math.ceil(radius)}
            high={Math.ceil(radius)}
            step={1}
            onChange={(next) => changeProjection(handle, { clip: deepened(clip, next - depth) })}
          />
        </>
      )}
    </Section>
  );
}
