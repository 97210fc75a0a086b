import { valuesOf, type Case } from '@core/case/case';
import { visibleViews } from '@core/case/screen';
import { viewOf } from '@core/case/views';
import { resultsOf } from '@core/results/of-case';
import type { CallOptions } from '@renderer/api';
import { entriesOf } from '@renderer/data/table-entries';
import { activeView } from './viewport/active-view';

/** A case's measurements for reports, with the numbers that the views show. */
export async function shownResults(doc: Case, options: Required<CallOptions>): Promise<ReturnType<typeof resultsOf>> {
  const views = [activeView.current?.handle?.view, ...visibleViews(doc).map((key) => viewOf(doc, key))].flatMap(
    (view) => view ?? [],
  );
  // A fused view comes first, as it has the numbers of both series.
  const shown = [...views.filter(({ fusion }) => fusion), ...views];
  return resultsOf(doc, await entriesOf(valuesOf(doc, 'annotation'), shown, options));
}
