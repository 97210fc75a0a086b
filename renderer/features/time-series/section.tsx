import { useEffect, useEffectEvent, useState } from 'react';
import type { Annotation } from '@core/annotations/annotation';
import { uptakeRule, USUAL_UPTAKE } from '@core/annotations/uptake-settings';
import { getTimeCurve } from '@core/api/time-series';
import { seriesOf } from '@core/case/case';
import { canSubtract, subtractionOf, wantedSubtraction } from '@core/case/subtractions';
import type { Curve } from '@core/time/curve';
import { timeName } from '@core/view/labels';
import { call } from '@renderer/api';
import { useCase, useScreen } from '@renderer/case/store';
import { CommandButtons } from '@renderer/commands/controls';
import { CommandTarget, useAsTarget } from '@renderer/commands/registry';
import { useRegions } from '@renderer/data/region-statistics';
import { runJob } from '@renderer/state/jobs';
import { Choice } from '@renderer/ui/choice';
import { Hint, Row, Section } from '@renderer/ui/section';
import type { ViewHandle } from '@renderer/views/viewport/handle';
import { CurvePlot } from './curve-plot';
import { chooseSubtraction } from './subtractions';

export const shownCurve = new CommandTarget<Curve>();

/** A curve reads every time point, so it waits for a drag to pause. */
const PAUSE_MILLISECONDS = 200;

/** Undefined while it is measured, and null where that has failed or was cancelled. It is never that of an earlier shape. */
function useStatistics(region: Annotation): Curve['statistics'] | null | undefined {
  const { points } = region;
  const [found, setFound] = useState<{ points: Annotation['points']; statistics: Curve['statistics'] | null }>();
  const measure = useEffectEvent(async (stale: AbortSignal) => {
    const statistics = await runJob(`Measuring ${region.label} over time`, ({ signal, onProgress }) =>
      call(getTimeCurve, region, { signal: AbortSignal.any([signal, stale]), onProgress }),
    );
    if (!stale.aborted) setFound({ points, statistics: statistics ?? null });
  });
  useEffect(() => {
    const stale = new AbortController();
    const timer = setTimeout(() => void measure(stale.signal), PAUSE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [points]);
  return found?.points === points ? found.statistics : undefined;
}

function RegionCurve({ handle: { info, view, change }, region }: { handle: ViewHandle; region: Annotation }) {
  const statistics = useStatistics(region);
  const preferSuv = useScreen((screen) => screen.preferSuv);
  const { units } = uptakeRule(region.uptake ?? USUAL_UPTAKE, info, preferSuv);
  const curve = statistics ? { label: region.label, info, units, statistics } : null;
  useAsTarget(shownCurve, curve);
  if (!curve)
    return (
      <Hint>{statistics === null ? 'The curve was not measured. Move the region to try again.' : 'Measuring…'}</Hint>
    );
  return (
    <>
      <CurvePlot curve={curve} time={view.time} onChoose={(time) => change({ time })} />
      {curve.statistics.some((some) => !some?.count) && <Hint warning>Time points without a value are left out.</Hint>}
      <Row wrap>
        <CommandButtons place="time curve" />
      </Row>
    </>
  );
}

/** The selected region's curve, or else the newest's, and the time point that is subtracted. */
export function TimeSection({ handle }: { handle: ViewHandle }) {
  const { info } = handle;
  const regions = useRegions(info.id);
  const selected = useScreen((screen) => screen.selected.annotation);
  const source = useCase((doc) => seriesOf(doc, info.subtraction?.seriesId) ?? info);
  const subtracted = useCase((doc) => wantedSubtraction(doc, source));
  const made = useCase((doc) => subtractionOf(doc, source.id));
  if (!canSubtract(source)) return null;
  const region = regions.find(({ id }) => id === selected) ?? regions.at(-1);
  const names = source.timeLabels.map((_, n) => [String(n), timeName(source, n).replace('time', 'Time')] as const);
  return (
    <Section title="Time series">
      <Choice
        label="Subtract"
        value={String(subtracted ?? '')}
        options={[['', 'Nothing'], ...names]}
        onChange={(time) => chooseSubtraction(source.id, time === '' ? null : Number(time))}
      />
      {subtracted !== null && source === info && (
        <Hint>This view is as acquired. The subtraction is {made ? 'in the list of series' : 'not ready'}.</Hint>
      )}
      {region ? (
        <RegionCurve handle={handle} region={region} />
      ) : (
        <Hint>Draw an ellipse, a polygon or a sphere to see its curve.</Hint>
      )}
    </Section>
  );
}
