import { fitText, registerSeries, registrationObstacle } from '@core/api/register';
import { seriesOf, type Case } from '@core/case/case';
import { moveCrosshair, positionOf } from '@core/case/position';
import { register, registrationBetween, type Fit } from '@core/case/registrations';
import { visibleViews } from '@core/case/screen';
import type { ViewKey } from '@core/case/screen-schema';
import { changeView, viewOf } from '@core/case/views';
import type { SeriesInfo } from '@core/study/series';
import { isVolume } from '@core/view/defaults';
import { defaultFusion, withCheckerboard, withoutCheckerboard } from '@core/view/fusion';
import { seriesName } from '@core/view/labels';
import { shareSpace } from '@core/view/warnings';
import { call } from '@renderer/api';
import { caseOf, edit } from '@renderer/case/store';
import type { Command, Context } from '@renderer/commands/command';
import { withVolume } from '@renderer/data/volumes';
import { showDialog } from '@renderer/state/app';
import { runJob } from '@renderer/state/jobs';
import { report } from '@renderer/state/messages';
import { activeView } from '@renderer/views/viewport/active-view';
import type { ViewHandle } from '@renderer/views/viewport/handle';

/** What a view's series is registered with: the fused series, or else one on the screen of another study or frame. */
export function partnerOf(doc: Case, { view, info, key }: ViewHandle): SeriesInfo | undefined {
  if (!key || key.group === 'compare' || !isVolume(info)) return undefined;
  const shown = visibleViews(doc).flatMap(({ seriesId }) => seriesOf(doc, seriesId) ?? []);
  const isApart = (other: SeriesInfo): boolean =>
    (other.studyId !== info.studyId || !shareSpace(info, other)) && !registrationObstacle(other);
  return seriesOf(doc, view.fusion?.seriesId) ?? shown.find(isApart);
}

function pairOf({ doc }: Context) {
  const handle = activeView.current?.handle;
  const other = handle && partnerOf(doc, handle);
  return (
    handle && other && { ...handle, key: handle.key!, other, link: registrationBetween(doc, handle.info.id, other.id) }
  );
}

/** Linked series go to the same place at once. */
export function applyFit(info: SeriesInfo, other: SeriesInfo, group: ViewKey['group'], fit: Fit): void {
  const change = (before: Case): Case => {
    if (!seriesOf(before, other.id)) return before;
    const doc = register(before, info.id, other.id, fit);
    return moveCrosshair(doc, info, group, positionOf(doc, info, group).crosshair);
  };
  edit(info.id, change, 'registration', crypto.randomUUID());
}

export async function registerPair(
  info: SeriesInfo,
  other: SeriesInfo,
  group: ViewKey['group'],
  time?: number,
): Promise<void> {
  const doc = caseOf(info.id);
  const [fixedTime, movingTime] = [positionOf(doc, info, group).time, time ?? positionOf(doc, other, 0).time];
  const request = { fixedId: info.id, movingId: other.id, fixedTime, movingTime };
  const found = await runJob(`Registering ${seriesName(other)}`, (options) => call(registerSeries, request, options));
  if (!found) return;
  const { transform, misfit, overlap, poor } = found;
  applyFit(info, other, group, { pairs: [], transform, residual: misfit, automatic: { overlap, poor } });
  report(poor ? fitText(found) : 'Registered. Check the fit with the checkerboard.', poor ? 'warning' : 'success');
}

function registerAutomatically(context: Context): Promise<void> {
  const { info, other, key, view } = pairOf(context)!;
  return registerPair(info, other, key.group, view.fusion?.time);
}

/** The fusion that it needs is made for it where there is none, and then goes with it. */
async function toggleCheckerboard(context: Context): Promise<void> {
  const { info, view, key, other } = pairOf(context)!;
  const time = view.fusion?.time ?? positionOf(context.doc, other, 0).time;
  const histogram = await runJob(`Loading ${seriesName(other)}`, async ({ signal }) => {
    const loaded = await withVolume(other, time, (data) => data.histogram);
    return signal.aborted ? null : loaded;
  });
  if (!histogram) return;
  const change = (doc: Case): Case => {
    const now = viewOf(doc, key);
    if (!now || !seriesOf(doc, other.id) || now.fusion?.seriesId !== view.fusion?.seriesId) return doc;
    const fusion = now.fusion ?? { ...defaultFusion(other, histogram), time };
    const next = fusion.checkerboard ? withoutCheckerboard(fusion) : withCheckerboard(fusion, now, info, other);
    return changeView(doc, key, { fusion: next });
  };
  edit(info.id, change, view.fusion?.checkerboard ? 'ending the checkerboard' : 'checkerboard');
}

const common = { category: 'Registration', places: ['registration'], when: pairOf };

export const REGISTRATION_COMMANDS: Command[] = [
  {
    ...common,
    id: 'registration.automatic',
    label: 'Register automatically',
    enabled: (context) => [pairOf(context)!.info, pairOf(context)!.other].every((info) => !registrationObstacle(info)),
    run: registerAutomatically,
  },
  {
    ...common,
    id: 'registration.checkerboard',
    label: 'Checkerboard',
    checked: (context) => Boolean(pairOf(context)?.view.fusion?.checkerboard),
    run: toggleCheckerboard,
  },
  {
    ...common,
    id: 'registration.landmarks',
    label: 'Register by landmarks',
    when: (context) => pairOf(context)?.view.fusion,
    run: () => showDialog('registration'),
  },
  {
    ...common,
    id: 'registration.forget',
    label: 'Forget it',
    when: (context) => pairOf(context)?.link,
    run(context) {
      const { fixedId, movingId } = pairOf(context)!.link!.registration;
      edit(fixedId, (doc) => register(doc, fixedId, movingId, null), 'forgetting the registration');
    },
  },
];
