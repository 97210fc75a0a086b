import { changeScreen } from '@core/case/screen';
import { givesColour, isClassified, modeOf } from '@core/projection/projection';
import { withSliceWindows } from '@core/study/series';
import { sliceStack } from '@core/view/slices';
import { editActive, useScreen } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { useVolume } from '@renderer/data/volumes';
import { Toggle } from '@renderer/ui/choice';
import { Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { MappingControls } from './mapping-controls';

export function DisplaySection({ handle: { view, info, change } }: { handle: ViewHandle }) {
  const histogram = useVolume(info, view.time)?.histogram;
  const preferSuv = useScreen((screen) => screen.preferSuv);
  const { projection } = view;
  const acts = !givesColour(projection)
    ? 'values'
    : projection.toneFirst && isClassified(projection)
      ? 'samples'
      : 'colour';
  const more = (
    <>
      {modeOf(projection).thin && (
        <Toggle label="Interpolate between voxels" checked={view.smooth} onChange={(smooth) => change({ smooth })} />
      )}
      {info.suv?.available && info.suv.factor !== null && (
        <Toggle
          label="Show values as SUV"
          checked={preferSuv}
          onChange={(on) => editActive((doc) => changeScreen(doc, { preferSuv: on }))}
        />
      )}
      <Row>
        <CommandButtons place="mapping file" />
      </Row>
    </>
  );
  return (
    <Section title="Display">
      {histogram && (
        <MappingControls
          {...{ histogram, acts, more }}
          info={withSliceWindows(info, sliceStack(info.layout, view.camera).index)}
          time={view.time}
          mapping={view.mapping}
          onChange={(mapping) => change({ mapping })}
        />
      )}
    </Section>
  );
}
