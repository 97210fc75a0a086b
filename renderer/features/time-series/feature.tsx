import { seriesOf } from '@core/case/case';
import { canSubtract, wantedSubtraction } from '@core/case/subtractions';
import { curveAsCsv, curveTable } from '@core/time/curve';
import { addToSheet } from '@renderer/case/add-table';
import type { Context } from '@renderer/commands/command';
import type { Feature } from '@renderer/feature';
import { download } from '@renderer/ui/download';
import { activeView } from '@renderer/views/viewport/active-view';
import { shownCurve, TimeSection } from './section';
import { chooseSubtraction, followSubtractions } from './subtractions';

/** The acquired series of the active view, where that has time points to subtract. */
function sourceOf({ doc }: Context) {
  const info = activeView.current?.handle?.info;
  const source = seriesOf(doc, info?.subtraction?.seriesId) ?? info;
  return source && canSubtract(source) ? source : undefined;
}

const onCurve = { category: 'Time curve', places: ['time curve'], when: () => shownCurve.current };

export default {
  order: 24,
  start: followSubtractions,
  commands: [
    {
      id: 'time.subtract',
      label: 'Subtract this time point',
      when: sourceOf,
      run: (context) => chooseSubtraction(sourceOf(context)!.id, activeView.current!.stage.time),
    },
    {
      id: 'time.end-subtraction',
      label: 'End the subtraction',
      when: (context) => sourceOf(context) && wantedSubtraction(context.doc, sourceOf(context)!) !== null,
      run: (context) => chooseSubtraction(sourceOf(context)!.id, null),
    },
    {
      ...onCurve,
      id: 'time.export',
      label: 'Export the curve',
      run: () => download(curveAsCsv(shownCurve.current!), 'Time curve', 'csv'),
    },
    {
      ...onCurve,
      id: 'time.print',
      label: 'Add it to the sheet',
      run: () => addToSheet(shownCurve.current!.info.id, curveTable(shownCurve.current!)),
    },
  ],
  InspectorSection: TimeSection,
} satisfies Feature;
