import { tagLines } from '@core/annotations/figures';
import type { Shown } from '@core/annotations/marks';
import { isInView } from '@core/annotations/view-transform';
import { valuesOf, type Case } from '@core/case/case';
import { fullReadingOf } from '@renderer/data/region-statistics';
import { hiddenPoints, type Stage } from './stage';

/** The annotations in a picture, with all their numbers. */
export async function annotationsOn(doc: Case, stage: Stage, signal: AbortSignal): Promise<Shown[]> {
  const shown: Shown[] = [];
  for (const annotation of valuesOf(doc, 'annotation')) {
    if (!stage.owners.includes(annotation.seriesId) || !isInView(annotation, stage)) continue;
    const text = tagLines(annotation, await fullReadingOf(annotation, stage.time, signal, stage.fusion));
    shown.push({ annotation, text, hidden: await hiddenPoints(annotation, stage) });
  }
  return shown;
}
