import { useEffect } from 'react';
import { useShallow } from 'zustand/shallow';
import { registrationObstacle } from '@core/api/register';
import { seriesOf, type Case } from '@core/case/case';
import { isPrior } from '@core/case/priors';
import { registrationBetween } from '@core/case/registrations';
import { screenOf, visibleViews } from '@core/case/screen';
import type { SeriesInfo } from '@core/study/series';
import { shareSpace } from '@core/view/warnings';
import { useCase } from '@renderer/case/store';
import { reportError } from '@renderer/state/messages';
import { registerPair } from './commands';

/** Pairs that have been tried while they are open. A fit that the user cancels or takes back is not made again. */
const tried = new WeakMap<SeriesInfo, Set<string>>();

function hungPair(doc: Case): SeriesInfo[] {
  const { layout, workspace } = screenOf(doc);
  if (!layout.protocol || workspace !== 'read') return [];
  const shown = visibleViews(doc).flatMap(({ seriesId }) => seriesOf(doc, seriesId) ?? []);
  const current = shown.find((info) => !isPrior(shown, info));
  const prior = shown.find((info) => isPrior(shown, info) && info.patientKey === current?.patientKey);
  const canRegister = current && prior && !registrationObstacle(current) && !registrationObstacle(prior);
  return canRegister && !shareSpace(current, prior) ? [current, prior] : [];
}

/** A prior that a hanging protocol puts beside a volume is registered, as it would otherwise show another level. */
export function RegisterPrior(): null {
  const [current, prior]: (SeriesInfo | undefined)[] = useCase(useShallow(hungPair));
  const isKnown = useCase((doc) => current && prior && registrationBetween(doc, current.id, prior.id) !== null);
  useEffect(() => {
    if (!current || !prior || tried.get(current)?.has(prior.id)) return;
    tried.set(current, new Set(tried.get(current)).add(prior.id));
    if (!isKnown) registerPair(current, prior, 0).catch(reportError);
  }, [current, prior, isKnown]);
  return null;
}
