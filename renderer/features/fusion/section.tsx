import { useEffect, useRef } from 'react';
import { useShallow } from 'zustand/shallow';
import { changeView } from '@core/case/views';
import { displayName, type SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { defaultFusion } from '@core/view/fusion';
import { seriesName } from '@core/view/labels';
import type { Fusion } from '@core/view/view';
import { shareSpace } from '@core/view/warnings';
import { bringInto } from '@renderer/case/join';
import { edit, isDatabase, useCases } from '@renderer/case/store';
import { useVolume, withVolume } from '@renderer/data/volumes';
import { MappingControls } from '@renderer/panels/mapping-controls';
import { useMask } from '@renderer/state/identity';
import { runJob } from '@renderer/state/jobs';
import { Choice } from '@renderer/ui/choice';
import { Section } from '@renderer/ui/section';
import { LabelledSlider } from '@renderer/ui/slider';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { RegistrationControls } from './registration-controls';

function FusionControls({
  handle: { change },
  fusion,
  fused,
}: {
  handle: ViewHandle;
  fusion: Fusion;
  fused: SeriesInfo;
}) {
  const histogram = useVolume(fused, fusion.time)?.histogram;
  const set = (part: Partial<Fusion>): void => change({ fusion: { ...fusion, ...part } });
  return (
    <>
      {!fusion.checkerboard && (
        <LabelledSlider
          label="Opacity"
          value={fusion.opacity}
          low={0}
          high={1}
          onChange={(opacity) => set({ opacity })}
        />
      )}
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
    </>
  );
}

export function FusionSection({ handle }: { handle: ViewHandle }) {
  const mask = useMask();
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
      seriesName(mask(other)),
      other.studyId !== info.studyId && other.studyDate,
      other.patientKey !== info.patientKey && displayName(mask(other).patientName),
    ]
      .filter(Boolean)
      .join(', ');
  // A PET/CT seldom needs registering, so its window comes first.
  const aligned = fused && shareSpace(info, fused);
  return (
    <Section title="Fusion">
      <Choice
        label="Fuse with"
        value={fused?.id ?? ''}
        options={[['', 'Nothing'], ...others.map((other) => [other.id, nameOf(other)] as const)]}
        onChange={(id) => void choose(id)}
      />
      {!aligned && <RegistrationControls handle={handle} />}
      {view.fusion && fused && <FusionControls handle={handle} fusion={view.fusion} fused={fused} />}
      {aligned && <RegistrationControls handle={handle} />}
    </Section>
  );
}
