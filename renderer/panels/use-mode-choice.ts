import { useRef, useState } from 'react';
import { viewOf } from '@core/case/views';
import type { CtSurvey } from '@core/projection/ct-survey';
import { modeOf, type Mode } from '@core/projection/projection';
import { hidesTableIn, withMode } from '@core/view/defaults';
import { mappingForMode } from '@core/view/mode-mapping';
import type { View } from '@core/view/view';
import { caseOf } from '@renderer/case/store';
import { canSurvey, surveyCt } from '@renderer/data/ct-surveys';
import type { VolumeData } from '@renderer/data/volume-data';
import type { ViewHandle } from '@renderer/views/viewport/handle';

function changeForMode(view: View, mode: Mode, data: VolumeData, survey: CtSurvey | null): Partial<View> {
  const { info, histogram } = data;
  if (!histogram) return {};
  const mapping = mappingForMode(view, mode, info, histogram, data);
  return {
    projection: withMode(view, mode, info, histogram, survey?.levels),
    hideTable: hidesTableIn(view, mode, survey?.table),
    ...(mapping !== view.mapping && { mapping }),
  };
}

/**
 * Changes a view's mode, in one step. A mode that shows a surface first waits for a CT's table and tissues to be
 * found, and is `awaited` until then.
 */
export function useModeChoice(
  { id, view, key, change }: ViewHandle,
  data: VolumeData | null,
): { awaited: Mode | null; choose(mode: Mode): Promise<void> } {
  const [waiting, setWaiting] = useState<{ id: string; mode: Mode } | null>(null);
  /** By view. A later choice overtakes one that waits. */
  const lastChosen = useRef(new Map<string, Mode>());
  async function choose(mode: Mode): Promise<void> {
    if (!data) return;
    lastChosen.current.set(id, mode);
    const waits = key && modeOf({ mode }).opaque && canSurvey(data);
    const own = waits ? { id, mode } : null;
    setWaiting(own);
    if (!waits) return change(changeForMode(view, mode, data, null));
    const survey = await surveyCt(data);
    const now = viewOf(caseOf(view.seriesId), key);
    if (now && lastChosen.current.get(id) === mode) change(changeForMode(now, mode, data, survey));
    setWaiting((last) => (last === own ? null : last));
  }
  return { awaited: waiting?.id === id ? waiting.mode : null, choose };
}
