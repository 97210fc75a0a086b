import type { Annotation } from '@core/annotations/annotation';
import type { TableEntry } from '@core/annotations/table';
import { seriesOf } from '@core/case/case';
import { viewOf } from '@core/case/views';
import { seriesName } from '@core/view/labels';
import type { View } from '@core/view/view';
import type { CallOptions } from '@renderer/api';
import { caseOf } from '@renderer/case/store';
import { fullReadingOf } from './region-statistics';

/** A series is measured as the first of its `shown` views has it, or else at the time point that was drawn on. */
export async function entriesOf(
  annotations: Annotation[],
  shown: Pick<View, 'seriesId' | 'time' | 'fusion'>[],
  { signal, onProgress }: Required<CallOptions>,
): Promise<TableEntry[]> {
  const entries: TableEntry[] = [];
  for (const annotation of annotations) {
    const { seriesId } = annotation;
    const info = seriesOf(caseOf(seriesId), seriesId);
    const { time, fusion } = shown.find((view) => view.seriesId === seriesId) ?? {
      time: annotation.time,
      fusion: viewOf(caseOf(seriesId), { seriesId, plane: 'axial', group: 0 })?.fusion,
    };
    const reading = await fullReadingOf(annotation, time, signal, fusion);
    entries.push({ annotation, reading, time, fusion, series: info ? seriesName(info) : 'Mesh' });
    onProgress(entries.length / annotations.length);
  }
  return entries;
}
