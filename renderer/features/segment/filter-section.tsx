import { Button } from '@mui/material';
import { create } from 'zustand';
import { showInRead } from '@core/case/layout';
import { messageOf } from '@core/errors';
import { parseSteps } from '@core/process/notation';
import type { Step } from '@core/process/steps';
import { isVolume } from '@core/view/defaults';
import { setCatalogue } from '@renderer/case/catalogue';
import { edit } from '@renderer/case/store';
import { volumeKeyOf } from '@renderer/data/volumes';
import { ExportDerived } from '@renderer/panels/export-derived';
import { processSeries } from '@renderer/process/process';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { Choice } from '@renderer/ui/choice';
import { TextEntry } from '@renderer/ui/fields';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { withPreview } from './filter-preview';
import { useSegmenting } from './store';

const PRESETS = [
  ['gauss3d(1)', 'Gaussian, 3D'],
  ['gauss2d(1)', 'Gaussian, in slices'],
  ['gradient3d', 'Gradient, 3D'],
  ['gradient2d', 'Gradient, in slices'],
  ['gauss3d(1) gradient3d', 'Smoothed edges'],
  ['erode', 'Erode'],
  ['dilate', 'Dilate'],
  ['threshold(300)', 'Threshold'],
  ['threshold(300) dilate*2 mask', 'Mask by a threshold'],
] as const;

const useTyped = create<{ text: string }>(() => ({ text: PRESETS[0][0] }));
const setText = (text: string): void => useTyped.setState({ text });

export function EngineChooser() {
  const engine = useSegmenting((state) => state.engine);
  return (
    <Choice
      label="Compute on"
      value={engine}
      options={{ auto: 'Whichever is faster', cpu: 'CPU', gpu: 'GPU' }}
      onChange={(next) => useSegmenting.setState({ engine: next })}
    />
  );
}

function faultOf(text: string): string | null {
  try {
    parseSteps(text);
    return null;
  } catch (error) {
    return messageOf(error);
  }
}

const enginesOf = (steps: Step[]): string =>
  [...new Set(steps.map(({ engine }) => engine?.toUpperCase()))].join(' and ');

async function applySteps({ view, info }: ViewHandle): Promise<void> {
  const { engine } = useSegmenting.getState();
  const made = await runJob('Filtering', (effort) => {
    const steps = parseSteps(useTyped.getState().text);
    return withPreview(view, effort, (watch) =>
      processSeries(
        { info, time: view.time, steps, engine, endsOnCpu: true, watch, ...effort },
        async (volume, session, planned) => ({
          ...(await session.publish(volume, steps, effort)),
          engines: enginesOf(planned),
        }),
      ),
    );
  });
  if (!made) return;
  await setCatalogue(made, made.opened, () => edit(info.id, (doc) => showInRead(doc, made.opened[0])));
  report(`Made a derived series on the ${made.engines}.`, 'success');
}

export function FilterSection({ handle }: { handle: ViewHandle }) {
  const { info } = handle;
  const text = useTyped((state) => state.text);
  // A stack with no positions is a row of pictures, which no filter may mix.
  if (info.layout.type === 'rgba' || (!isVolume(info) && info.layout.grid.dimensions[2] > 1)) return null;
  const fault = faultOf(text);
  const units = volumeKeyOf(info, 0).suv ? 'SUV' : info.units;
  return (
    <Section title="Filter" folded>
      <Choice<string> label="Filter" value={text} placeholder="Own steps" options={[...PRESETS]} onChange={setText} />
      <TextEntry label="Steps" value={text} onChange={setText} />
      <Hint warning={fault !== null}>
        {fault ?? `σ is in voxels${units && `, and values in ${units}`}. [a b]*3 repeats steps.`}
      </Hint>
      <EngineChooser />
      <Row wrap>
        <Button onClick={() => void applySteps(handle)}>Make a new series</Button>
        <ExportDerived handle={handle} />
      </Row>
    </Section>
  );
}
