import { Button } from '@mui/material';
import { useEffect, useRef } from 'react';
import { useShallow } from 'zustand/shallow';
import { register, registrationOf, type LandmarkFit } from '@core/case/registrations';
import { changeView } from '@core/case/views';
import { displayName, type SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { defaultFusion } from '@core/view/fusion';
import { seriesName } from '@core/view/labels';
import type { Fusion } from '@core/view/view';
import { shareSpace } from '@core/view/warnings';
import { bringInto } from '@renderer/case/join';
import { edit, isDatabase, useCase, useCases } from '@renderer/case/store';
import { useVolume, withVolume } from '@renderer/data/volumes';
import { MappingControls } from '@renderer/panels/mapping-controls';
import { showDialog } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { Choice } from '@renderer/ui/choice';
import { WhenShown } from '@renderer/ui/named-dialog';
import { Hint, Row, Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { RegistrationDialog } from './registration-dialog';

function FusionControls({
  handle: { info, change },
  fusion,
  fused,
}: {
  handle: ViewHandle;
  fusion: Fusion;
  fused: SeriesInfo;
}) {
  const histogram = useVolume(fused, fusion.time)?.histogram;
  const registration = useCase((doc) => registrationOf(doc, info.id, fused.id));
  const set = (part: Partial<Fusion>): void => change({ fusion: { ...fusion, ...part } });
  const setFit = (found: LandmarkFit | null): void =>
    edit(
      info.id,
      (doc) => register(doc, info.id, fused.id, found),
      found ? 'registration' : 'forgetting the registration',
    );
  const aligned = shareSpace(info, fused);
  return (
    <>
      <LabelledSlider
        label="Opacity"
        value={fusion.opacity}
        low={0}
        high={1}
        onChange={(opacity) => set({ opacity })}
      />
      {fused.timepoints > 1 && (
        <LabelledSlider
          label="Its time point"
          value={fusion.time + 1}
          low={1}
          high={fused.timepoints}
          step={1}
          onChange={(time) => set({ time: time - 1 })}
        />
      )}
      {histogram && (
        <MappingControls
          info={fused}
          time={fusion.time}
          histogram={histogram}
          mapping={fusion.mapping}
          onChange={(mapping) => set({ mapping })}
        />
      )}
      <Hint warning={!aligned && !registration}>
        {registration
          ? `Registered from ${registration.pairs.length} landmark pairs, with a residual of ${registration.residual.toFixed(2)} mm.`
          : aligned
            ? 'The two series share a frame of reference.'
            : 'The files do not say that these series share their coordinates.'}
      </Hint>
      <Row>
        <Button variant="outlined" onClick={() => showDialog('registration')}>
          Register by landmarks
        </Button>
        {registration && <Button onClick={() => setFit(null)}>Forget it</Button>}
      </Row>
      <WhenShown name="registration">
        <RegistrationDialog fixed={info} moving={fused} earlier={registration} onRegister={setFit} />
      </WhenShown>
    </>
  );
}

export function FusionSection({ handle }: { handle: ViewHandle }) {
  const { view, info, key, change } = handle;
  // Those of other cases too: choosing one brings it into this case.
  const series = useCases(useShallow(({ cases }) => cases.flatMap((doc) => (isDatabase(doc) ? [] : doc.series))));
  const others = series.filter((other) => other.id !== info.id && isVolume(other) && other.layout.type !== 'rgba');
  const fused = others.find(({ id }) => id === view.fusion?.seriesId);
  // The last choice counts, whichever series loads first.
  const chosen = useRef('');
  useEffect(() => () => void (chosen.current = ''), []);
  if (!key || key.group === 'compare' || others.length === 0 || !isVolume(info)) return null;

  const choose = async (id: string): Promise<void> => {
    chosen.current = id;
    const other = others.find((candidate) => candidate.id === id);
    if (!other) return change({ fusion: null });
    const fusion = await runJob(`Loading ${seriesName(other)}`, async ({ signal }) => {
      const loaded = await withVolume(other, 0, ({ histogram }) => defaultFusion(other, histogram!));
      return signal.aborted ? undefined : loaded;
    });
    const name = `fusing ${seriesName(other)}`;
    const gesture = fusion && chosen.current === id && (await bringInto(info.id, id, name));
    if (gesture) edit(info.id, (doc) => changeView(doc, key, { fusion }), name, gesture);
  };
  const nameOf = (other: SeriesInfo): string =>
    [
      seriesName(other),
      other.studyId !== info.studyId && other.studyDate,
      other.patientKey !== info.patientKey && displayName(other.patientName),
    ]
      .filter(Boolean)
      .join(', ');
  return (
    <Section title="Fusion">
      <Choice
        label="Fuse with"
        value={fused?.id ?? ''}
        options={[['', 'Nothing'], ...others.map((other) => [other.id, nameOf(other)] as const)]}
        onChange={(id) => void choose(id)}
      />
      {view.fusion && fused && <FusionControls handle={handle} fusion={view.fusion} fused={fused} />}
    </Section>
  );
}
