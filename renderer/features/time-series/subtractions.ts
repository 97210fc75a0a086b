import { setSubtraction } from '@core/api/time-series';
import { seriesOf } from '@core/case/case';
import { showInstead, subtract, subtractionOf, wantedSubtraction } from '@core/case/subtractions';
import { call } from '@renderer/api';
import { setCatalogue } from '@renderer/case/catalogue';
import { caseOf, edit, useCases } from '@renderer/case/store';
import { runJob } from '@renderer/state/jobs';

export const chooseSubtraction = (seriesId: string, time: number | null): void =>
  edit(seriesId, (doc) => subtract(doc, seriesId, time), time === null ? 'ending the subtraction' : 'subtraction');

async function renew(seriesId: string, time: number | null, shows: boolean): Promise<void> {
  const catalogue = await runJob('Subtracting', (options) => call(setSubtraction, { seriesId, time }, options));
  if (!catalogue || !seriesOf(caseOf(seriesId), seriesId)) return;
  // The viewports are handed back before the old one goes, so that the layout outlasts it.
  const old = subtractionOf(caseOf(seriesId), seriesId);
  if (old) edit(seriesId, (doc) => showInstead(doc, old.id, seriesId));
  await setCatalogue(catalogue, [], () => {
    const made = subtractionOf(caseOf(seriesId), seriesId);
    if (made && shows) edit(seriesId, (doc) => showInstead(doc, seriesId, made.id));
  });
}

/**
 * Keeps the host's derived series as the cases want them. So undo, redo and opening a study again all work as they do
 * for other work. One that comes back with its study is listed, and does not take the acquired series' place.
 */
export function followSubtractions(): void {
  /** By series: what was last asked for. A failure is not tried again until the wish changes. */
  let asked = new Map<string, number | null>();
  let busy = false;
  const look = (): void => {
    if (busy) return;
    const before = asked;
    asked = new Map();
    const due: Parameters<typeof renew>[] = [];
    for (const doc of useCases.getState().cases) {
      for (const info of doc.series.filter(({ timepoints }) => timepoints > 1)) {
        const [wanted, made] = [wantedSubtraction(doc, info), subtractionOf(doc, info.id)?.subtraction?.time ?? null];
        asked.set(info.id, wanted);
        if (wanted !== made && wanted !== before.get(info.id)) due.push([info.id, wanted, before.has(info.id)]);
      }
    }
    if (due.length === 0) return;
    busy = true;
    void (async () => {
      for (const one of due) await renew(...one);
      busy = false;
      look();
    })();
  };
  useCases.subscribe(look);
}
